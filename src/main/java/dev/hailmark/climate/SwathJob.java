package dev.hailmark.climate;

import dev.hailmark.archive.Selection;
import dev.hailmark.climate.gis.TrackLines;
import dev.hailmark.climate.output.Notes;
import dev.hailmark.climate.output.OutputFolder;
import dev.hailmark.climate.output.SwathFiles;
import dev.hailmark.climate.output.SwathMap;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.climate.scans.ScanSequence;
import dev.hailmark.climate.scans.ScanSummary;
import dev.hailmark.events.HailScan;
import dev.hailmark.events.HailSwath;
import dev.hailmark.events.ObservedCells;
import dev.hailmark.events.SwathCell;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;

/** Writes where hail fell in the selected time. */
public final class SwathJob {
  /** {@code notes} are what a reader must know, the gravest first. */
  public record SwathResult(SwathMap map, long eventCount, List<String> notes) {}

  /** Of the widest events. More would hide the swaths. */
  private static final int TRACKS_DRAWN = 30;

  private final String location;
  private final Selection selection;
  private final SeasonTables store;
  private final HailRules rules;
  private final TableWriter writer;

  public SwathJob(
      SparkSession spark,
      String location,
      Selection selection,
      HailRules rules,
      OutputFolder output) {
    this.location = location;
    this.selection = selection;
    this.rules = rules;
    store = new SeasonTables(spark, location, selection, rules.calendar().dayStartHour());
    writer = new TableWriter(spark, output);
  }

  /** Replaces an earlier run's files with all but the picture. */
  public SwathResult run() throws IOException {
    JavaRDD<ScanSequence.ScanPart> parts =
        TrackingStages.parts(store.volumes(), store.hailCells(Double.POSITIVE_INFINITY));
    JavaRDD<HailScan> scans = TrackingStages.scans(parts, rules);
    ScanSummary scanSummary = TrackingStages.summary(scans);
    BitSet observed = observed(scans, rules);
    if (observed.isEmpty()) {
      throw new InputException(
          location
              + " has no volume that shows the surface within --max-range for the chosen sites and times. `hailmark status` lists what it holds");
    }
    JavaRDD<HailSwath> storms =
        TrackingStages.storms(TrackingStages.paths(scans, rules, store), rules.tracking())
            .persist(StorageLevel.MEMORY_AND_DISK());
    try {
      List<SwathCell> cells =
          storms
              .flatMap(storm -> storm.cells().iterator())
              .keyBy(SwathCell::key)
              .reduceByKey(SwathCell::and)
              .values()
              .collect()
              .stream()
              .sorted(Comparator.comparingInt(SwathCell::key))
              .toList();
      SwathMap map =
          new SwathMap(
              cells,
              storms.takeOrdered(TRACKS_DRAWN, new HailSwath.WidestFirst()).stream()
                  .flatMap(storm -> TrackLines.of(storm.track()).stream())
                  .toList(),
              observed,
              List.copyOf(scanSummary.sites().values()),
              scanSummary.firstSecond(),
              scanSummary.lastSecond(),
              rules.definition(),
              store.isSimulated());
      List<String> notes = notes(map, scanSummary);
      notes.addAll(CutStorms.notes(scans, selection, rules));
      notes.addAll(UncountedHail.notes(parts, rules, map));
      writer.folder().clear();
      writer.parquetAndCsv(SwathFiles.CELLS, cells);
      writer.events(storms, notes);
      writer.folder().publish(SwathFiles.TIFF, file -> SwathFiles.writeTiff(file, map));
      return new SwathResult(map, storms.count(), notes);
    } finally {
      storms.unpersist(false);
    }
  }

  private List<String> notes(SwathMap map, ScanSummary scanSummary) {
    List<String> notes = new ArrayList<>(map.simulated() ? List.of(Notes.SIMULATED) : List.of());
    notes.add(rules.definition().note());
    store.unsizedNote(rules.definition(), rules.maxRangeKm()).ifPresent(notes::add);
    store.methodNote().ifPresent(notes::add);
    scanSummary.gapNote().ifPresent(notes::add);
    long unsized = map.hail().stream().filter(cell -> Float.isNaN(cell.meshMm())).count();
    if (unsized > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "%,d of %,d cells with hail have no MESH, because too little of their column was scanned. They are no-data in %s; the table and the outlines have them.",
              unsized,
              map.hail().size(),
              SwathFiles.TIFF));
    }
    return notes;
  }

  private static BitSet observed(JavaRDD<HailScan> scans, HailRules rules) {
    BitSet observed = new BitSet();
    scans.mapPartitions(each -> observedBy(each, rules)).collect().forEach(observed::set);
    return observed;
  }

  private static Iterator<Integer> observedBy(Iterator<HailScan> scans, HailRules rules) {
    Set<Integer> observed = new HashSet<>();
    Set<Integer> tried = new HashSet<>();
    HailScan previous = null;
    while (scans.hasNext()) {
      HailScan scan = scans.next();
      if (previous == null || !scan.site().equals(previous.site())) {
        tried.clear();
      } else if (scan.footprint().equals(previous.footprint())) {
        continue;
      }
      new ObservedCells(scan.footprint())
          .keys()
          .filter(key -> tried.add(key) && rules.isInRange(scan.site(), key))
          .forEach(observed::add);
      previous = scan;
    }
    return observed.iterator();
  }
}

package dev.hailmark.climate;

import com.google.common.collect.Lists;
import dev.hailmark.climate.output.SwathMap;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.climate.scans.ScanSequence;
import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.events.HailScan;
import dev.hailmark.events.SwathCell;
import dev.hailmark.product.Cell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.radar.Place;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.apache.spark.api.java.JavaRDD;

/** Tells of hail that the store holds and a swath leaves out. */
final class UncountedHail {
  /** The hail of one cell, and how far it was from the nearest radar that saw it. */
  private record RangedHail(SwathCell cell, double rangeKm) implements Serializable {
    RangedHail and(RangedHail other) {
      return new RangedHail(cell.and(other.cell), Math.min(rangeKm, other.rangeKm));
    }
  }

  private UncountedHail() {}

  /** {@code parts} must reach to any range. */
  static List<String> notes(JavaRDD<ScanSequence.ScanPart> parts, HailRules rules, SwathMap map) {
    List<String> notes = new ArrayList<>();
    HailDefinition definition = rules.definition();
    List<RangedHail> beyond =
        hail(parts, rules.atAnyRange()).stream()
            .filter(
                hail ->
                    hail.rangeKm() > rules.maxRangeKm() && !map.observed().get(hail.cell().key()))
            .toList();
    float beyondMm = SwathCell.largestMm(Lists.transform(beyond, RangedHail::cell));
    if (!beyond.isEmpty()) {
      DoubleSummaryStatistics rangesKm =
          beyond.stream().mapToDouble(RangedHail::rangeKm).summaryStatistics();
      notes.add(
          String.format(
              Locale.ROOT,
              "Hail beyond --max-range is left out: %,.0f km² from %.0f km outwards%s. --max-range %.0f takes it in, but the beam is high there.",
              Math.ceil(beyond.stream().mapToDouble(hail -> hail.cell().areaKm2()).sum()),
              rangesKm.getMin(),
              beyondMm > 0
                  ? String.format(
                      Locale.ROOT, ", with %s up to %.0f mm", definition.fit().label(), beyondMm)
                  : "",
              Math.ceil(rangesKm.getMax() + 0.1)));
    }
    if (definition.by() != HailBy.MESH) {
      float toldMm = Cell.largerKnown(beyondMm, SwathCell.largestMm(map.hail()));
      hail(parts, rules.atAnyRange().by(HailBy.MESH)).stream()
          .filter(hail -> !(hail.cell().meshMm() <= toldMm))
          .max(
              Comparator.comparingDouble((RangedHail hail) -> hail.cell().meshMm())
                  .thenComparingInt(hail -> hail.cell().key()))
          .ifPresent(hail -> notes.add(aloft(hail, rules)));
    }
    return notes;
  }

  private static String aloft(RangedHail hail, HailRules rules) {
    return String.format(
        Locale.ROOT,
        "%s reaches %.0f mm at %.2f,%.2f, %.0f km from the radar, where the classes show too little hail near the surface or none. --hail-by mesh counts it%s.",
        rules.definition().fit().label(),
        hail.cell().meshMm(),
        CellGrid.latDeg(hail.cell().row()),
        CellGrid.lonDeg(hail.cell().column()),
        hail.rangeKm(),
        hail.rangeKm() > rules.maxRangeKm() ? ", with a longer --max-range" : "");
  }

  /** One for each cell, so it is sized by the map. */
  private static List<RangedHail> hail(JavaRDD<ScanSequence.ScanPart> parts, HailRules rules) {
    return TrackingStages.scans(parts, rules)
        .flatMap(
            scan ->
                rules.tracking().inCores(scan.hail()).stream()
                    .map(cell -> ranged(scan, cell))
                    .iterator())
        .keyBy(hail -> hail.cell().key())
        .reduceByKey(RangedHail::and)
        .values()
        .collect();
  }

  private static RangedHail ranged(HailScan scan, SwathCell cell) {
    Place centre = SwathCell.centreOf(cell.key());
    return new RangedHail(cell, Place.of(scan.site()).distanceM(centre) / 1000);
  }
}

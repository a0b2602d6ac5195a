package dev.hailmark.climate;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import dev.hailmark.archive.Selection;
import dev.hailmark.climate.history.AskedDays;
import dev.hailmark.climate.history.HistoryDay;
import dev.hailmark.climate.history.HistoryRow;
import dev.hailmark.climate.history.HistoryRow.HistoryScope;
import dev.hailmark.climate.history.HistoryRow.PlaceStatus;
import dev.hailmark.climate.history.HistoryRules;
import dev.hailmark.climate.history.HistoryTotals;
import dev.hailmark.climate.history.ObservedHours;
import dev.hailmark.climate.output.Notes;
import dev.hailmark.climate.places.Places;
import dev.hailmark.climate.places.Portfolio;
import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.climate.scans.ScanSummary;
import dev.hailmark.events.CoreId;
import dev.hailmark.events.CorePath;
import dev.hailmark.events.HailScan;
import dev.hailmark.job.NumberedPartitioner;
import dev.hailmark.text.Amounts;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * Finds when hail fell at some places or in some regions. The driver holds those, and sums for
 * each.
 */
public final class HistoryJob implements AutoCloseable {
  /** The rows are in the order of the places, and then of days. */
  public record HailHistory(Dataset<Row> rows, List<String> notes) {}

  private final SparkSession spark;
  private final JavaSparkContext context;
  private final Portfolio portfolio;
  private final HistoryRules rules;
  private @Nullable JavaPairRDD<Long, HistoryDay> kept;

  public HistoryJob(SparkSession spark, Portfolio portfolio, HistoryRules rules) {
    this.spark = spark;
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    this.portfolio = portfolio;
    this.rules = rules;
  }

  /** {@code eventScope} is where the events that hit a place may have begun. */
  public HailHistory run(String location, Selection chosen, Selection eventScope) {
    HailRules hail = rules.hail();
    Places places = portfolio.places();
    Selection selection = AskedDays.narrow(chosen, places, hail.calendar());
    Selection needed = AskedDays.withNeighbours(selection, hail);
    // The radius runs from a place anywhere in its cell to the edge of another.
    double reachKm = hail.maxRangeKm() + rules.radiusKm() + 4 + SitePositions.ROUNDING_KM;
    List<String> sites =
        SitePositions.sitesThat(
            radar -> portfolio.cover().anyWithin(reachKm, radar),
            new SeasonTables(spark, location, needed, hail.calendar().dayStartHour()).volumes());
    SeasonTables store =
        new SeasonTables(spark, location, needed.onlySites(sites), hail.calendar().dayStartHour());
    JavaRDD<HailScan> scans =
        TrackingStages.scans(
            TrackingStages.parts(store.volumes(), store.hailCells(hail.maxRangeKm())), hail);
    ScanSummary scanSummary = TrackingStages.summary(scans);
    long first =
        selection.from().equals(Selection.ALL.from())
            ? scanSummary.firstSecond()
            : selection.from().getEpochSecond();
    long end =
        selection.to().equals(Selection.ALL.to())
            ? scanSummary.endSecond()
            : selection.to().getEpochSecond() + 1;
    AskedDays asked = new AskedDays(rules, first, end);

    Broadcast<Portfolio> shared = context.broadcast(portfolio);
    JavaPairRDD<Long, HistoryDay> days =
        days(
                scans,
                TrackingStages.paths(scans, hail, store),
                context.parallelize(asked.ofAll(places)),
                shared,
                asked)
            .persist(StorageLevel.MEMORY_AND_DISK());
    kept = days;
    HistoryTotals totals =
        days.values()
            .map(HistoryDay::totals)
            .treeAggregate(
                HistoryTotals.none(places.size()), HistoryTotals::add, HistoryTotals::add);
    List<HistoryRow> withoutHail = totals.placesWithoutHail(portfolio, asked);
    List<HistoryRow> periodRows =
        withoutHail.stream().filter(row -> !row.hasDayRows(places, asked)).toList();
    List<Long> hailDays = days.filter(day -> day._2().hasHail()).keys().collect();
    JavaRDD<HistoryRow> rows =
        rowsOf(days, EventNames.around(hailDays, spark, location, eventScope, hail), shared, asked)
            .union(context.parallelize(periodRows));
    long rowCount = totals.dayRows(places, asked) + periodRows.size();
    Broadcast<HistoryScope> scope = context.broadcast(new HistoryScope(portfolio, totals, asked));

    List<String> notes =
        new ArrayList<>(store.isSimulated() ? List.of(Notes.SIMULATED) : List.of());
    notes.add(
        scanSummary.scans() == 0
            ? "No volume of the chosen sites and times lies within --max-range of any "
                + portfolio.kind().noun()
                + "."
            : read(scanSummary, first, end));
    notes.add(found(withoutHail));
    long dated =
        IntStream.range(0, places.size()).filter(place -> places.lossDate(place) != null).count();
    if (dated > 0) {
      notes.add(
          "Only the hail days that a row's date of loss touches count for it: "
              + Amounts.count(dated, "place")
              + ". --date-column none gives the whole period.");
    }
    if (asked.periodTime().cutDays() > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "--from or --to cuts a hail day, which starts at %02d:00 UTC, so hail cannot be ruled out for it. Give dates without a time to read whole days.",
              hail.calendar().dayStartHour()));
    }
    notes.add(hail.definition().note() + " " + Notes.SIZE_TO_QUOTE);
    store.unsizedNote(hail.definition(), hail.maxRangeKm()).ifPresent(notes::add);
    store.methodNote().ifPresent(notes::add);
    scanSummary.gapNote().ifPresent(notes::add);
    return new HailHistory(
        TableWriter.dataset(
            spark, HistoryRow.table(scope::value), inOrder(rows, places.size(), rowCount)),
        notes);
  }

  @Override
  public void close() {
    if (kept != null) {
      kept.unpersist(false);
    }
  }

  /** Also the days on which no radar was looking. */
  private static JavaPairRDD<Long, HistoryDay> days(
      JavaRDD<HailScan> scans,
      JavaRDD<List<CorePath>> paths,
      JavaRDD<Long> epochDays,
      Broadcast<Portfolio> portfolio,
      AskedDays asked) {
    HistoryRules rules = asked.rules();
    HailCalendar calendar = rules.hail().calendar();
    return epochDays
        .keyBy(day -> day)
        .cogroup(
            scans
                .mapPartitions(each -> ObservedHours.of(each, calendar))
                .keyBy(ObservedHours::epochDay),
            paths.flatMap(List::iterator).keyBy(path -> calendar.epochDayOf(path.start())),
            Math.max(scans.getNumPartitions(), epochDays.getNumPartitions()))
        .filter(day -> !Iterables.isEmpty(day._2()._1()))
        .mapValues(
            day ->
                new HistoryDay(
                    Iterables.getOnlyElement(day._1()),
                    day._2(),
                    day._3(),
                    portfolio.value(),
                    asked));
  }

  private static JavaRDD<HistoryRow> rowsOf(
      JavaPairRDD<Long, HistoryDay> days,
      JavaPairRDD<Long, EventNames.NamedCore> names,
      Broadcast<Portfolio> portfolio,
      AskedDays asked) {
    return days.cogroup(names, days.partitioner().get())
        .values()
        .filter(day -> !Iterables.isEmpty(day._1()))
        .flatMap(
            day -> {
              Map<CoreId, String> eventIds = new HashMap<>();
              day._2().forEach(named -> eventIds.put(named.core(), named.eventId()));
              return Iterables.getOnlyElement(day._1()).rows(portfolio.value(), asked, eventIds);
            });
  }

  private static JavaRDD<HistoryRow> inOrder(JavaRDD<HistoryRow> rows, int places, long rowCount) {
    int partitions = TableWriter.partitionsFor(rowCount);
    return rows.keyBy(HistoryRow::order)
        .repartitionAndSortWithinPartitions(
            new NumberedPartitioner<>(
                partitions,
                Long.class,
                order -> (int) ((long) HistoryRow.placeOf(order) * partitions / places)))
        .values();
  }

  private static String read(ScanSummary scanSummary, long first, long end) {
    Set<String> sites = scanSummary.sites().keySet();
    return "Read %s of %s. The period is %s to %s."
        .formatted(
            Amounts.count(scanSummary.scans(), "volume"),
            sites.size() > 6
                ? sites.size() + " radars"
                : Amounts.printable(String.join(", ", sites)),
            Instant.ofEpochSecond(first),
            Instant.ofEpochSecond(end));
  }

  private String found(List<HistoryRow> withoutHail) {
    Multiset<PlaceStatus> statuses =
        HashMultiset.create(Lists.transform(withoutHail, HistoryRow::status));
    return String.format(
        Locale.ROOT,
        "Of %s: %,d with hail, %,d with no hail, %,d with none seen but observed only in part, %,d not observed.",
        Amounts.count(portfolio.size(), portfolio.kind().noun()),
        portfolio.size() - withoutHail.size(),
        statuses.count(PlaceStatus.NO_HAIL),
        statuses.count(PlaceStatus.PARTLY_OBSERVED),
        statuses.count(PlaceStatus.NOT_OBSERVED));
  }
}

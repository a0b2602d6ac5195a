package dev.hailmark.verify;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.timestamp_seconds;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.hailmark.archive.Selection;
import dev.hailmark.climate.SeasonTables;
import dev.hailmark.radar.Place;
import dev.hailmark.verify.reports.GroundReport;
import dev.hailmark.verify.reports.ReportingPeriod;
import dev.hailmark.verify.reports.Reports;
import dev.hailmark.verify.scores.Outcomes;
import dev.hailmark.verify.scores.Scores;
import dev.hailmark.verify.scores.SkillTables;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Checks a store against reports. The driver holds one match per report, and counts by day. */
public final class VerifyJob {
  private final SparkSession spark;
  private final JavaSparkContext context;
  private final Selection selection;
  private final Reports reports;
  private final Criteria criteria;

  public VerifyJob(SparkSession spark, Selection selection, Reports reports, Criteria criteria) {
    this.spark = spark;
    this.context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    this.selection = selection;
    this.reports = reports;
    this.criteria = criteria;
  }

  public Verification run(String store) {
    SeasonTables tables =
        new SeasonTables(spark, store, withinReach(), ReportingPeriod.DAY_START_HOUR);
    Broadcast<Matching> matching = context.broadcast(new Matching(reports, criteria));
    Map<Integer, Match> seen = seen(tables.volumes(), matching);
    seen.keySet().removeIf(position -> !counts(reports.all().get(position)));
    JavaRDD<HailPatch> patches =
        patches(tables.hailCells(criteria.maxRangeKm()), matching)
            .persist(StorageLevel.MEMORY_AND_DISK());
    Map<Integer, Match> sightings = sightings(patches, matching);
    Map<Integer, Long> hits = hitsByThreshold(patches, matching);
    JavaRDD<RadarEvent> events = events(patches, matching);
    JavaRDD<RadarEvent> falseAlarms = events.filter(event -> !event.confirmed());

    List<Row> rows = new ArrayList<>();
    List<Outcomes.JudgedReport> judged = new ArrayList<>();
    seen.forEach(
        (position, look) -> {
          GroundReport report = reports.all().get(position);
          Match match = sightings.getOrDefault(position, look);
          rows.add(MatchRows.row(match, report));
          judged.add(
              new Outcomes.JudgedReport(
                  Outcomes.Occasion.of(report.epochSecond(), look.rangeKm()),
                  hits.getOrDefault(position, 0L),
                  report.sizeMm(),
                  match.echo() == null ? null : match.echo().meshMm()));
        });
    Outcomes outcomes =
        new Outcomes(
            criteria.thresholds(),
            judged,
            new HashMap<>(falseAlarms.map(RadarEvent::group).countByValue()));
    Scores scores = outcomes.scores(events.filter(event -> event.threshold() == 0).count());
    patches.unpersist();
    SkillTables skill = new SkillTables(outcomes, criteria.tuningYears());
    List<String> notes =
        new ArrayList<>(Remarks.on(scores, reports, criteria, tables.isSimulated()));
    tables.unsizedNote(criteria.definition(), criteria.maxRangeKm()).ifPresent(notes::add);
    tables.methodNote().ifPresent(notes::add);
    if (!criteria.tuningYears().isEmpty()) {
      notes.add(skill.tuningNote());
    }
    JavaRDD<Row> alarmRows =
        falseAlarms.filter(event -> event.threshold() == 0).map(MatchRows::falseAlarmRow);
    return new Verification(
        scores, table(context.parallelize(rows).union(alarmRows)), skill.byName(), notes);
  }

  /** The scores that {@link #run} would give a store of these volumes. */
  public Scores scores(JavaRDD<VolumeHail> volumes) {
    Broadcast<Matching> matching = context.broadcast(Matching.ofChosen(reports, criteria));
    Set<Integer> seen =
        nearest(volumes.flatMapToPair(volume -> pairs(volume.lookedAt(matching.value())))).keySet();
    seen.removeIf(position -> !counts(reports.all().get(position)));
    JavaRDD<HailPatch> patches =
        volumes.flatMap(volume -> volume.patches(matching.value()).iterator());
    int hits = Sets.intersection(seen, sightings(patches, matching).keySet()).size();
    Map<Boolean, Long> events = events(patches, matching).map(RadarEvent::confirmed).countByValue();
    long falseAlarms = events.getOrDefault(false, 0L);
    return new Scores(
        hits, seen.size() - hits, falseAlarms, falseAlarms + events.getOrDefault(true, 0L));
  }

  private boolean counts(GroundReport report) {
    Instant time = Instant.ofEpochSecond(report.epochSecond());
    return criteria.isLargeEnough(report)
        && !time.isBefore(selection.from())
        && !time.isAfter(selection.to())
        && selection
            .months()
            .contains(
                LocalDate.ofEpochDay(ReportingPeriod.reportDayOf(report.epochSecond())).getMonth());
  }

  /** Only the part of the store that the reports bear on is listed and read. */
  private Selection withinReach() {
    ReportingPeriod all =
        reports.periods().stream()
            .reduce(ReportingPeriod::spanning)
            .orElse(new ReportingPeriod(0, 0));
    long marginSeconds = Math.max(criteria.windowSeconds(), criteria.events().pauseSeconds());
    return selection
        .notBefore(Instant.ofEpochSecond(all.startSecond() - marginSeconds))
        .notAfter(Instant.ofEpochSecond(all.endSecond() + marginSeconds));
  }

  private static Map<Integer, Match> seen(Dataset<Row> volumes, Broadcast<Matching> matching) {
    return nearest(
        volumes
            .where(col("status").isin("ok", "partial").and(col("footprint").isNotNull()))
            .select(
                col("site"),
                col("volume_time").cast("long"),
                col("lat"),
                col("lon"),
                col("footprint"))
            .javaRDD()
            .flatMapToPair(
                row -> {
                  Place radar = new Place(row.getDouble(2), row.getDouble(3));
                  return pairs(
                      matching
                          .value()
                          .lookedAt(row.getString(0), row.getLong(1), radar, row.getString(4)));
                }));
  }

  private static JavaRDD<HailPatch> patches(Dataset<Row> hailCells, Broadcast<Matching> matching) {
    return hailCells
        .javaRDD()
        .mapToPair(
            row ->
                new Tuple2<>(
                    new Tuple2<>(row.getString(0), row.getLong(1)), SeasonTables.evidence(row)))
        .groupByKey()
        .flatMap(
            volume ->
                matching
                    .value()
                    .patchesOf(
                        volume._1()._1(), volume._1()._2(), ImmutableList.copyOf(volume._2()))
                    .iterator());
  }

  private static Map<Integer, Match> sightings(
      JavaRDD<HailPatch> patches, Broadcast<Matching> matching) {
    return nearest(
        patches
            .filter(patch -> (matching.value().thresholdsMetBy(patch) & 1) != 0)
            .flatMapToPair(patch -> pairs(matching.value().near(patch))));
  }

  /** For each report, a bit for each threshold that a patch near it meets. */
  private static Map<Integer, Long> hitsByThreshold(
      JavaRDD<HailPatch> patches, Broadcast<Matching> matching) {
    return new HashMap<>(
        patches
            .flatMapToPair(
                patch ->
                    pairs(
                        Maps.transformValues(
                            matching.value().near(patch),
                            match -> matching.value().thresholdsMetBy(patch))))
            .reduceByKey((one, other) -> one | other)
            .collectAsMap());
  }

  /**
   * Days are linked in parallel; then a task for each threshold joins the few events that touch 12
   * UTC.
   */
  private static JavaRDD<RadarEvent> events(
      JavaRDD<HailPatch> patches, Broadcast<Matching> matching) {
    JavaRDD<RadarEvent> byDay =
        patches
            .groupBy(
                patch ->
                    new Tuple2<>(
                        ReportingPeriod.reportDayOf(patch.epochSecond()), patch.definition()))
            .flatMap(
                day ->
                    RadarEvent.ofDay(ImmutableList.copyOf(day._2()), matching.value()).iterator())
            .persist(StorageLevel.MEMORY_AND_DISK());
    JavaRDD<RadarEvent> acrossDays =
        byDay
            .filter(event -> !event.openPatches().isEmpty())
            .groupBy(RadarEvent::threshold)
            .flatMap(
                open ->
                    RadarEvent.acrossDays(
                            ImmutableList.copyOf(open._2()), matching.value().criteria().events())
                        .iterator());
    return byDay
        .filter(event -> event.openPatches().isEmpty())
        .union(acrossDays)
        .filter(event -> matching.value().canJudge(event));
  }

  private Dataset<Row> table(JavaRDD<Row> rows) {
    Dataset<Row> table = spark.createDataFrame(rows, MatchRows.SCHEMA);
    for (String time : List.of("time", "volume_time", "end_time")) {
      table = table.withColumn(time, timestamp_seconds(col(time)));
    }
    return table.orderBy("time", "lat", "lon", "report_id");
  }

  private static Map<Integer, Match> nearest(JavaPairRDD<Integer, Match> matches) {
    return new TreeMap<>(matches.reduceByKey(Match::nearer).collectAsMap());
  }

  private static <T> Iterator<Tuple2<Integer, T>> pairs(Map<Integer, T> matches) {
    return matches.entrySet().stream()
        .map(entry -> new Tuple2<>(entry.getKey(), entry.getValue()))
        .iterator();
  }
}

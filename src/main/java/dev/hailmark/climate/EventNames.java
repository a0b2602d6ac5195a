package dev.hailmark.climate;

import dev.hailmark.archive.Selection;
import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.events.CoreId;
import dev.hailmark.events.HailScan;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * Tells which event each core of some days belongs to. A storm may have begun on the day before, or
 * under another radar, so all radars are tracked from a day before until a day after.
 */
final class EventNames {
  /** A core, and the {@code event_id} of its event. */
  record NamedCore(CoreId core, String eventId) implements Serializable {}

  private EventNames() {}

  /** By the hail day of the core. */
  static JavaPairRDD<Long, NamedCore> around(
      List<Long> epochDays,
      SparkSession spark,
      String location,
      Selection selection,
      HailRules rules) {
    if (epochDays.isEmpty()) {
      return JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelizePairs(List.of(), 1);
    }
    // A hail day touches two dates of UTC.
    NavigableSet<Long> dates = new TreeSet<>();
    epochDays.forEach(day -> LongStream.rangeClosed(day - 1, day + 2).forEach(dates::add));
    HailCalendar calendar = rules.calendar();
    SeasonTables store =
        new SeasonTables(
            spark,
            location,
            selection
                .notBefore(Instant.ofEpochSecond(dates.first() * HailCalendar.DAY_SECONDS))
                .notAfter(Instant.ofEpochSecond((dates.last() + 1) * HailCalendar.DAY_SECONDS - 1)),
            calendar.dayStartHour());
    Column onThoseDates = functions.expr("unix_date(date)").isInCollection(dates);
    JavaRDD<HailScan> scans =
        TrackingStages.scans(
            TrackingStages.parts(
                store.volumes().where(onThoseDates),
                store.hailCells(rules.maxRangeKm()).where(onThoseDates)),
            rules);
    return TrackingStages.storms(TrackingStages.paths(scans, rules, store), rules.tracking())
        .flatMap(
            storm ->
                storm.cores().stream()
                    .map(core -> new NamedCore(core.id(), storm.event().id()))
                    .iterator())
        .keyBy(named -> calendar.epochDayOf(named.core().second()));
  }
}

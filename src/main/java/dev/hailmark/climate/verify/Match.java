package dev.hailmark.climate.verify;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.io.Serializable;
import java.util.Comparator;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A volume that bears on a report.
 *
 * @param offsetSeconds the volume's time less the report's
 * @param echo null if the volume only looked at the report's place
 */
record Match(String site, long offsetSeconds, double distanceKm, @Nullable Echo echo)
    implements Serializable {

  /** The table of matches, with its times still as seconds. */
  static final StructType SCHEMA =
      new StructType()
          .add("outcome", StringType)
          .add("report_id", StringType)
          .add("time", LongType)
          .add("lat", DoubleType)
          .add("lon", DoubleType)
          .add("size_mm", DoubleType)
          .add("site", StringType)
          .add("volume_time", LongType)
          .add("distance_km", DoubleType)
          .add("hail_area_km2", DoubleType)
          .add("mesh_mm", DoubleType)
          .add("end_time", LongType);

  private static final Comparator<Match> NEAREST =
      Comparator.comparingDouble(Match::distanceKm)
          .thenComparingLong(match -> Math.abs(match.offsetSeconds))
          .thenComparingLong(Match::offsetSeconds)
          .thenComparing(Match::site)
          .thenComparing(Match::echo, Comparator.nullsLast(Echo.BY_AREA.reversed()));

  static Match nearer(Match a, Match b) {
    return NEAREST.compare(a, b) <= 0 ? a : b;
  }

  Row row(Report report) {
    return RowFactory.create(
        echo == null ? "miss" : "hit",
        report.id(),
        report.epochSecond(),
        report.latDeg(),
        report.lonDeg(),
        report.sizeMm(),
        site,
        report.epochSecond() + offsetSeconds,
        echo == null ? null : tenths(distanceKm),
        echo == null ? null : tenths(echo.areaKm2()),
        echo == null ? null : tenths(echo.meshMm()),
        null);
  }

  static Row falseAlarmRow(Event event) {
    Echo echo = event.largest();
    return RowFactory.create(
        "false_alarm",
        null,
        event.firstSecond(),
        echo.peak().centre().latDeg(),
        echo.peak().centre().lonDeg(),
        null,
        echo.site(),
        echo.peak().epochSecond(),
        null,
        tenths(echo.areaKm2()),
        tenths(echo.meshMm()),
        event.lastSecond());
  }

  private static @Nullable Double tenths(@Nullable Double value) {
    return value == null ? null : Math.round(value * 10) / 10.0;
  }
}

package dev.hailmark.verify;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import dev.hailmark.verify.reports.GroundReport;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Hits, misses and false alarms as rows for Spark. */
final class MatchRows {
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
          .add("end_time", LongType)
          .add("event_id", StringType);

  private MatchRows() {}

  static Row row(Match match, GroundReport report) {
    PatchFigures echo = match.echo();
    return RowFactory.create(
        echo == null ? "miss" : "hit",
        report.id(),
        report.epochSecond(),
        report.latDeg(),
        report.lonDeg(),
        report.sizeMm(),
        match.site(),
        report.epochSecond() + match.offsetSeconds(),
        echo == null ? null : tenths(match.distanceKm()),
        echo == null ? null : tenths(echo.areaKm2()),
        echo == null ? null : tenths(echo.meshMm()),
        null,
        null);
  }

  static Row falseAlarmRow(RadarEvent event) {
    PatchFigures echo = event.largest();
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
        event.lastSecond(),
        event.first().eventId());
  }

  private static @Nullable Double tenths(@Nullable Double value) {
    return value == null ? null : Math.round(value * 10) / 10.0;
  }
}

package dev.hailmark.climate;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.date_sub;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.month;

import dev.hailmark.archive.Selection;
import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.job.query.StoreTables;
import dev.hailmark.job.query.VolumeNotes;
import java.io.IOException;
import java.time.Month;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A store's tables with {@code --months} taken as months of hail days. With days from 12 UTC, June
 * runs from noon on 1 June to noon on 1 July, and so keeps its last evening.
 */
public final class SeasonTables {
  private final StoreTables store;
  private final HailCalendar calendar;

  public SeasonTables(SparkSession spark, String location, Selection selection, int dayStartHour) {
    calendar = new HailCalendar(dayStartHour, selection.months());
    Set<Month> touched = EnumSet.copyOf(selection.months());
    selection.months().forEach(each -> touched.add(each.plus(1)));
    store =
        StoreTables.open(
            spark,
            location,
            new Selection(selection.sites(), selection.from(), selection.to(), touched));
  }

  public Dataset<Row> volumes() {
    return inSeason(store.volumes());
  }

  public Dataset<Row> hailCells(double maxRangeKm) {
    return inSeason(store.cells())
        .where(col("hail_area_km2").gt(0f).and(col("range_km").leq((float) maxRangeKm)));
  }

  /** A column of floats as the science takes it, with NaN for NULL. */
  public static float floatOrNan(Row row, int column) {
    return row.isNullAt(column) ? Float.NaN : row.getFloat(column);
  }

  Optional<String> sweepsNote() {
    return store.sweepsNote();
  }

  /** By UTC date, so with days just outside the season too. */
  Dataset<Row> zdrOffsets() throws IOException {
    return store.zdrOffsets();
  }

  String root() {
    return store.root();
  }

  Dataset<Row> classes() {
    return store.classes();
  }

  Map<String, String> settings() {
    return store.settings();
  }

  /** What a reader must be told if an earlier method classified any of the volumes. */
  public Optional<String> methodNote() {
    return VolumeNotes.method(store.volumes());
  }

  /** The demo's files may have been classified by hand, into a store that is not marked. */
  public boolean isSimulated() {
    return settings().containsKey("simulated")
        || !volumes().where(col("format").contains("simulated")).isEmpty();
  }

  private Dataset<Row> inSeason(Dataset<Row> table) {
    if (calendar.months().size() == Month.values().length) {
      return table;
    }
    Column beforeDayStart =
        expr("pmod(unix_seconds(volume_time), 86400) < " + calendar.dayStartHour() * 3600);
    return table.where(
        month(date_sub(col("date"), beforeDayStart.cast("int")))
            .isin(calendar.months().stream().map(Month::getValue).toArray()));
  }
}

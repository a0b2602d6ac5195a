package dev.hailmark.climate;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.date_sub;
import static org.apache.spark.sql.functions.expr;

import dev.hailmark.archive.Selection;
import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.events.CellEvidence;
import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.job.query.StoreTables;
import dev.hailmark.job.query.VolumeNotes;
import dev.hailmark.job.query.WeightedViews;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.HailFall;
import dev.hailmark.product.HailSize;
import java.io.IOException;
import java.time.Duration;
import java.time.Month;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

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

  /** The cells that bear on hail within a range, in the columns that {@link #evidence} reads. */
  public Dataset<Row> hailCells(double maxRangeKm) {
    return inSeason(store.cells())
        .where(
            col("hail_area_km2")
                .gt(0f)
                .or(col("mesh_at_least_mm").gt(0f))
                .or(col("mesh_mm").gt(0f)))
        .where(col("range_km").leq((float) (maxRangeKm + HailFall.TILT_KM)))
        .selectExpr(
            "site",
            "unix_seconds(volume_time)",
            "lat",
            "lon",
            "range_km",
            "beam_height_m",
            "hail_area_km2",
            "hail_size",
            "mesh_mm",
            "mesh_at_least_mm");
  }

  /** From a row of {@link #hailCells}. */
  public static CellEvidence evidence(Row row) {
    return CellEvidence.of(
        CellGrid.row(row.getDouble(2)),
        CellGrid.column(row.getDouble(3)),
        row.getFloat(4),
        floatOrNan(row, 5),
        row.isNullAt(6) ? 0 : row.getFloat(6),
        row.isNullAt(7) ? null : HailSize.named(row.getString(7)),
        floatOrNan(row, 8),
        floatOrNan(row, 9));
  }

  /** A definition that asks for a size finds no hail where the radar could not measure one. */
  public Optional<String> unsizedNote(HailDefinition definition, double maxRangeKm) {
    if (definition.by() == HailBy.CLASSES) {
      return Optional.empty();
    }
    Map<Boolean, Long> cells =
        hailCells(maxRangeKm)
            .where(col("hail_area_km2").gt(0f).and(col("range_km").leq((float) maxRangeKm)))
            .javaRDD()
            .map(row -> evidence(row).seenInPart())
            .countByValue();
    long inPart = cells.getOrDefault(true, 0L);
    return inPart == 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "The radar saw only part of the column over %,d of %,d cells with a hail class near the surface. MESH is too low or unknown there, so --hail-by %s can miss their hail.",
                inPart,
                inPart + cells.getOrDefault(false, 0L),
                definition.by().optionValue()));
  }

  private static float floatOrNan(Row row, int column) {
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

  WeightedViews weightedViews(Duration maxGap) {
    return new WeightedViews(store, maxGap);
  }

  /** The month of a row's hail day. */
  Column month() {
    Column beforeDayStart =
        expr("pmod(unix_seconds(volume_time), 86400) < " + calendar.dayStartHour() * 3600);
    return functions.month(date_sub(col("date"), beforeDayStart.cast("int")));
  }

  Dataset<Row> inSeason(Dataset<Row> table) {
    return calendar.months().size() == Month.values().length
        ? table
        : table.where(month().isin(calendar.months().stream().map(Month::getValue).toArray()));
  }
}

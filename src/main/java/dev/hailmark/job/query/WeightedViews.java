package dev.hailmark.job.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.floor;

import dev.hailmark.product.ClassCount;
import dev.hailmark.product.profile.MomentBin;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.text.Amounts;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The one definition of a frequency: the ground that gates cover, times the hours that their volume
 * stands for. Every share of classes or bins is a share of {@code area_hours_km2}.
 */
public final class WeightedViews {
  static final String CLASSES = "weighted_classes";
  static final String MOMENTS = "weighted_moments";

  private static final int MOST_SITES_NAMED = 5;

  private final StoreTables tables;
  private final Duration maxGap;

  /** By site: the count, and the first and last date, of the volumes that have no profiles. */
  private final List<Row> lacking;

  public WeightedViews(StoreTables tables, Duration maxGap) {
    this.tables = tables;
    this.maxGap = maxGap;
    lacking =
        !tables.mayLackProfiles()
            ? List.of()
            : tables
                .volumes()
                .where("status IN ('ok', 'partial') AND profile_area_km2 IS NULL")
                .groupBy("site")
                .agg(expr("count(*)"), expr("string(min(date))"), expr("string(max(date))"))
                .orderBy("site")
                .collectAsList();
  }

  /**
   * The gates of a volume that has no profiles are there too, with no area and no band of range.
   */
  public Dataset<Row> classes() {
    Dataset<Row> rows = tables.withWeights(Table.CLASS_PROFILES, maxGap);
    if (!lacking.isEmpty()) {
      Dataset<Row> counts =
          tables.withWeights(Table.CLASS_COUNTS, maxGap).where("NOT has_profiles AND NOT revisit");
      rows = rows.unionByName(counts.drop("sweep", "elevation", "revisit"), true);
    }
    return weighted(rows, ClassCount.BAND_DEPTH_M);
  }

  public Dataset<Row> moments() {
    return weighted(tables.withWeights(Table.MOMENT_HISTOGRAMS, maxGap), MomentBin.BAND_DEPTH_M);
  }

  /** What a reader must be told if any of the selected volumes has no profiles. */
  public Optional<String> lackingNote() {
    if (lacking.isEmpty()) {
      return Optional.empty();
    }
    String sites =
        lacking.stream()
            .limit(MOST_SITES_NAMED)
            .map(
                site ->
                    Amounts.printable(site.getString(0))
                        + " from "
                        + site.getString(2)
                        + " to "
                        + site.getString(3))
            .collect(Collectors.joining(", "));
    return Optional.of(
        "An earlier release stored "
            + Amounts.count(lacking.stream().mapToLong(site -> site.getLong(1)).sum(), "volume")
            + " without class_profiles and moment_histograms: "
            + sites
            + (lacking.size() > MOST_SITES_NAMED ? ", and other sites" : "")
            + ". Class shares and CFADs leave those out, and are NULL where there is no other volume."
            + " Run classify again with --redo to add them.");
  }

  /** Only volumes that were read whole count, so that every height has the same ones. */
  private static Dataset<Row> weighted(Dataset<Row> rows, int bandDepthM) {
    Column aboveM = col("height_band_m").plus(bandDepthM / 2).minus(col("freezing_level_m"));
    return rows.where("is_whole")
        .withColumn("area_hours_km2", expr("area_km2 * hours"))
        .withColumn(
            "height_above_0c_m", floor(aboveM.divide(bandDepthM)).multiply(bandDepthM).cast("int"))
        .withColumn("month", expr("month(date)"))
        .drop("is_whole", "has_profiles");
  }
}

package dev.hailmark.climate;

import static org.apache.spark.sql.functions.expr;

import dev.hailmark.climate.output.ClassTables;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Sums the {@link WeightedViews}. The results have a few thousand rows a radar, however long the
 * record.
 */
final class ClassStages {
  private ClassStages() {}

  /** In order of site, month, height and class. */
  static List<ClassTables.Frequency> frequencies(
      Dataset<Row> classes, Column month, List<String> classNames) {
    return classes
        .where("scan_mode = 'ppi' AND hours > 0")
        .withColumn("month", month)
        .groupBy("site", "month", "height_band_m", "class")
        .agg(expr("sum(gates * hours)"), expr("sum(area_hours_km2) AS amount"))
        .selectExpr("*", shareWithin("site, month, height_band_m"))
        .collectAsList()
        .stream()
        .map(
            row ->
                new ClassTables.Frequency(
                    row.getString(0),
                    row.getInt(1),
                    row.getInt(2),
                    row.getString(3),
                    row.getDouble(4),
                    row.getAs(5),
                    row.getAs(6)))
        .sorted(
            Comparator.comparing(ClassTables.Frequency::site)
                .thenComparingInt(ClassTables.Frequency::month)
                .thenComparingInt(ClassTables.Frequency::heightBandM)
                .thenComparingInt(each -> classNames.indexOf(each.className())))
        .toList();
  }

  /** In order of site, moment, height and bin. */
  static List<ClassTables.CfadBin> cfad(Dataset<Row> moments) {
    return moments
        .where("area_hours_km2 > 0")
        // Spark groups by a whole number twice as fast as by the edges.
        .withColumn("bin", expr("coalesce(int(bin_low * 1000), " + Integer.MIN_VALUE + ")"))
        .groupBy("site", "moment", "height_band_m", "bin")
        .agg(
            expr("max(bin_low) AS bin_low"),
            expr("max(bin_high)"),
            expr("sum(area_hours_km2) AS amount"))
        .drop("bin")
        .selectExpr("*", shareWithin("site, moment, height_band_m"))
        .coalesce(1)
        .orderBy("site", "moment", "height_band_m", "bin_low")
        .collectAsList()
        .stream()
        .map(
            row ->
                new ClassTables.CfadBin(
                    row.getString(0),
                    row.getString(1),
                    row.getInt(2),
                    row.getAs(3),
                    row.getAs(4),
                    row.getDouble(5),
                    row.getDouble(6)))
        .toList();
  }

  private static String shareWithin(String group) {
    return "try_divide(amount, sum(amount) OVER (PARTITION BY " + group + "))";
  }
}

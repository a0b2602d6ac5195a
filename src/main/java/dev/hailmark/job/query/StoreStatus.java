package dev.hailmark.job.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import dev.hailmark.health.FlagSummary;
import java.time.Duration;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * What a store holds and lacks, from {@code volumes} alone.
 *
 * @param leastGap the longest time between stored volumes that is not yet a gap
 */
public record StoreStatus(Dataset<Row> volumes, Duration leastGap) {

  public static StoreStatus of(StoreTables tables, Duration leastGap) {
    return new StoreStatus(
        tables
            .volumesOfWholeDays()
            .select(
                "site",
                "volume_time",
                "status",
                "reason",
                "source",
                "method_version",
                "quality",
                "zdr_error_db",
                "melting_layer_m",
                "freezing_level_m")
            .cache(),
        leastGap);
  }

  public Optional<String> methodNote() {
    return VolumeNotes.method(volumes);
  }

  public FlagSummary flags() {
    return VolumeNotes.flags(volumes);
  }

  public Dataset<Row> sites() {
    String stored = "status IN ('ok', 'partial')";
    Dataset<Row> counts =
        volumes
            .groupBy("site")
            .agg(
                expr("count_if(status = 'ok') AS ok"),
                expr("count_if(status = 'partial') AS partial"),
                expr("count_if(status = 'skipped') AS skipped"),
                expr("count_if(status = 'failed') AS failed"),
                expr("min(if(" + stored + ", volume_time, NULL)) AS first"),
                expr("max(if(" + stored + ", volume_time, NULL)) AS last"),
                expr("count(quality) AS flagged"));
    Dataset<Row> gaps =
        gaps()
            .groupBy(col("site").as("gap_site"))
            .agg(expr("count(*) AS gaps"), expr("round(sum(hours), 1) AS gap_hours"));
    return counts
        .join(gaps, col("site").equalTo(col("gap_site")), "left")
        .selectExpr(
            "site",
            "ok",
            "partial",
            "skipped",
            "failed",
            "first",
            "last",
            "gaps",
            "gap_hours",
            "flagged")
        .na()
        .fill(0, new String[] {"gaps", "gap_hours"})
        .orderBy(col("site").asc_nulls_last());
  }

  /** Longest first. */
  public Dataset<Row> gaps() {
    return volumes
        .where("status IN ('ok', 'partial')")
        .selectExpr(
            "site",
            "lag(volume_time) OVER (PARTITION BY site ORDER BY volume_time) AS after",
            "volume_time AS before")
        .withColumn("seconds", expr("unix_seconds(before) - unix_seconds(after)"))
        .where(col("seconds").gt(leastGap.toSeconds()))
        .selectExpr("site", "after", "before", "round(seconds / 3600, 2) AS hours")
        .orderBy(col("hours").desc(), col("site"), col("after"));
  }

  /** Failures first, then the commonest. */
  public Dataset<Row> reasons() {
    return volumes
        .where("status <> 'ok'")
        .groupBy("status", "reason")
        .agg(expr("count(*) AS files"), expr("regexp_extract(min(source), '[^/]*$', 0) AS example"))
        .select("status", "files", "example", "reason")
        .orderBy(col("status"), col("files").desc(), col("example"));
  }
}

package dev.hailmark.job.query;

import static org.apache.spark.sql.functions.expr;

import dev.hailmark.health.FlagSummary;
import dev.hailmark.pipeline.MethodVersion;
import dev.hailmark.text.Amounts;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What the reader of some rows of {@code volumes} must be told of them. */
public final class VolumeNotes {
  private VolumeNotes() {}

  public static FlagSummary flags(Dataset<Row> volumes) {
    return volumes
        .where("quality IS NOT NULL")
        .groupBy("site", "quality")
        .agg(
            expr("count(*)"),
            expr("coalesce(sum(zdr_error_db), 0)"),
            expr("coalesce(sum(melting_layer_m - freezing_level_m), 0)"))
        .collectAsList()
        .stream()
        .map(
            row ->
                FlagSummary.of(
                    row.getString(0),
                    row.getString(1),
                    row.getLong(2),
                    row.getDouble(3),
                    row.getDouble(4)))
        .reduce(FlagSummary.NONE, FlagSummary::plus);
  }

  /** Empty if today's method classified them all. */
  public static Optional<String> method(Dataset<Row> volumes) {
    List<Row> versions =
        volumes
            .where("method_version IS NOT NULL")
            .groupBy("method_version")
            .count()
            .orderBy("method_version")
            .collectAsList();
    if (versions.stream().allMatch(row -> row.getInt(0) == MethodVersion.CURRENT)) {
      return Optional.empty();
    }
    String counts =
        versions.stream()
            .map(row -> Amounts.count(row.getLong(1), "volume") + " by version " + row.getInt(0))
            .collect(Collectors.joining(", "));
    return Optional.of(
        (versions.size() > 1
                ? "The store mixes method versions: "
                    + counts
                    + ". A change in time may then be a change of method."
                : "An earlier method classified the store: " + counts + ".")
            + " Earlier methods misread some radars, and checked no volume's health."
            + " Run classify again with --redo to give them all today's.");
  }
}

package dev.hailmark.climate;

import dev.hailmark.climate.output.PortfolioTables;
import dev.hailmark.climate.places.PlaceRecord;
import dev.hailmark.climate.places.Portfolio;
import dev.hailmark.climate.stats.CellSummary;
import dev.hailmark.climate.stats.CountingRules;
import java.io.IOException;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** The Spark stages that sum a climatology's cells for the user's places or regions. */
final class PortfolioStages {
  private PortfolioStages() {}

  static void write(
      Portfolio portfolio,
      JavaRDD<CellSummary> cells,
      CountingRules rules,
      TableWriter writer,
      ReportTables report)
      throws IOException {
    Broadcast<Portfolio> shared = writer.context().broadcast(portfolio);
    JavaRDD<Integer> places =
        writer.context().parallelize(IntStream.range(0, portfolio.size()).boxed().toList());
    int partitions = TableWriter.partitionsFor(portfolio.size());
    JavaRDD<PlaceRecord.PlaceSummary> summaries =
        cells
            .flatMap(cell -> PlaceRecord.of(cell, shared.value().cover()).iterator())
            .mapToPair(each -> new Tuple2<>(each.getKey(), each.getValue()))
            // Those that no radar observed get a row too.
            .union(places.mapToPair(place -> new Tuple2<>(place, new PlaceRecord())))
            .reduceByKey(PlaceRecord::add, cells.context().defaultParallelism())
            .map(each -> each._2().summary(each._1(), rules))
            .sortBy(PlaceRecord.PlaceSummary::place, true, partitions);
    writer.parquetAndCsv(
        PortfolioTables.statistics(shared::value, rules.returnPeriodsYears()), summaries);
    if (portfolio.kind() == Portfolio.PlaceKind.REGION) {
      writer.parquet(
          PortfolioTables.regionCells(shared::value),
          places.flatMap(place -> shared.value().cover().partsOf(place).iterator()));
      report.addRegions(shared::value, summaries);
    }
  }
}

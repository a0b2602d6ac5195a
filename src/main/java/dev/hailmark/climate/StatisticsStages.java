package dev.hailmark.climate;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import com.google.common.collect.Streams;
import dev.hailmark.climate.days.DayStatistics;
import dev.hailmark.climate.days.DayStatistics.PackedObservations;
import dev.hailmark.climate.stats.CellSummary;
import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.climate.stats.SiteHistory;
import dev.hailmark.climate.stats.TerrainView;
import dev.hailmark.climate.stats.TileBeams;
import dev.hailmark.climate.stats.TileHistory;
import dev.hailmark.climate.stats.TileInput;
import dev.hailmark.events.CorePath;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.job.NumberedPartitioner;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The Spark stages that bring snapshots, in order of time, to the code that counts them. */
final class StatisticsStages {
  /** One tile on one date of UTC. */
  private record TileDate(int tile, long epochDay) implements Comparable<TileDate>, Serializable {

    @Override
    public int compareTo(TileDate other) {
      return tile == other.tile
          ? Long.compare(epochDay, other.epochDay)
          : Integer.compare(tile, other.tile);
    }
  }

  /**
   * The site breaks ties, so that the result does not depend on the order of tasks. A volume's
   * swath follows its observation.
   */
  private static final Comparator<TileInput> IN_TIME =
      Comparator.comparingLong(TileInput::start)
          .thenComparing(input -> input.site().id())
          .thenComparing(input -> input instanceof TileInput.SweptTile);

  /** Spreads neighbouring tiles, whose ids differ by 1 or a power of two. */
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private StatisticsStages() {}

  static JavaRDD<CellSummary> cells(
      JavaRDD<PackedObservations> observations,
      Map<HailBy, JavaRDD<List<CorePath>>> paths,
      CountingRules rules,
      int classCount,
      Broadcast<Map<TerrainView, Map<Integer, TileBeams>>> terrain) {
    int partitions = observations.getNumPartitions();
    JavaRDD<PackedObservations> inputs = observations;
    for (Map.Entry<HailBy, JavaRDD<List<CorePath>>> tracked : paths.entrySet()) {
      HailBy by = tracked.getKey();
      inputs =
          inputs.union(
              tracked
                  .getValue()
                  .flatMap(volume -> TileInput.SweptTile.of(volume, by, rules).iterator())
                  .map(swept -> PackedObservations.of(List.of(swept))));
    }
    return inputs
        .keyBy(each -> new TileDate(each.tile(), each.epochDay()))
        .repartitionAndSortWithinPartitions(
            new NumberedPartitioner<>(
                partitions,
                TileDate.class,
                key ->
                    (((key.tile() * GOLDEN_RATIO) >>> Integer.SIZE) * partitions) >>> Integer.SIZE))
        .mapPartitions(
            dates -> TileHistory.summarise(inTime(dates), rules, classCount, terrain.value()));
  }

  static JavaRDD<SiteHistory> sites(JavaRDD<DayStatistics> days, CountingRules rules) {
    return days.map(day -> List.of(day.scans().unpack()))
        .filter(scans -> !scans.isEmpty())
        .groupBy(scans -> scans.get(0).site().id())
        .values()
        .map(
            dates ->
                SiteHistory.of(
                    Streams.stream(dates)
                        .flatMap(List::stream)
                        .sorted(Comparator.comparingLong(SiteHistory.SiteScan::start))
                        .toList(),
                    rules));
  }

  /** Merges what the radars and their swaths give for each tile and date. */
  private static Iterator<TileInput> inTime(Iterator<Tuple2<TileDate, PackedObservations>> dates) {
    PeekingIterator<Tuple2<TileDate, PackedObservations>> input = Iterators.peekingIterator(dates);
    return Iterators.concat(
        new AbstractIterator<Iterator<TileInput>>() {
          @Override
          protected @Nullable Iterator<TileInput> computeNext() {
            if (!input.hasNext()) {
              return endOfData();
            }
            TileDate date = input.peek()._1();
            List<TileInput> all = new ArrayList<>();
            while (input.hasNext() && input.peek()._1().equals(date)) {
              all.addAll(List.of(input.next()._2().inputs().unpack()));
            }
            all.sort(IN_TIME);
            return all.iterator();
          }
        });
  }
}

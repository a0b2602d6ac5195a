package dev.hailmark.climate;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import com.google.common.collect.Streams;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** The Spark stages that bring snapshots, in order of time, to the code that counts them. */
final class Statistics {
  /** The site breaks ties, so that the result does not depend on the order of tasks. */
  private record Order(int tile, long second, String site)
      implements Comparable<Order>, Serializable {

    private static final Comparator<Order> NATURAL =
        Comparator.comparingInt(Order::tile)
            .thenComparingLong(Order::second)
            .thenComparing(Order::site);

    @Override
    public int compareTo(Order other) {
      return NATURAL.compare(this, other);
    }
  }

  private static final class ByTile extends Partitioner {
    private static final long serialVersionUID = 1L;

    /** Spreads neighbouring tiles, whose ids differ by 1 or a power of two. */
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final int partitions;

    ByTile(int partitions) {
      this.partitions = partitions;
    }

    @Override
    public int numPartitions() {
      return partitions;
    }

    @Override
    public int getPartition(Object key) {
      long fraction = (((Order) key).tile() * GOLDEN_RATIO) >>> Integer.SIZE;
      return (int) ((fraction * partitions) >>> Integer.SIZE);
    }
  }

  private Statistics() {}

  static JavaRDD<CellSummary> cells(JavaRDD<Snapshot> snapshots, Rules rules, int classCount) {
    return snapshots
        .flatMap(snapshot -> snapshot.looks().iterator())
        .keyBy(look -> new Order(look.tile(), look.start(), look.site().id()))
        .repartitionAndSortWithinPartitions(new ByTile(snapshots.getNumPartitions()))
        .values()
        .mapPartitions(looks -> summarise(looks, rules, classCount));
  }

  static JavaRDD<SiteHistory> sites(JavaRDD<Snapshot> snapshots, Rules rules) {
    return snapshots
        .map(snapshot -> snapshot.scan(rules))
        .groupBy(scan -> scan.site().id())
        .values()
        .map(
            scans ->
                SiteHistory.of(
                    Streams.stream(scans)
                        .sorted(Comparator.comparingLong(SiteHistory.Scan::start))
                        .toList(),
                    rules));
  }

  /** Hail is rare, so one task follows all of it, and no event is cut at a partition's edge. */
  static JavaRDD<HailEvent> events(JavaRDD<Snapshot> snapshots, Rules rules) {
    return snapshots
        .map(snapshot -> snapshot.hail(rules))
        .filter(sighting -> !sighting.spots().isEmpty())
        .keyBy(sighting -> new Order(0, sighting.start(), sighting.site()))
        .repartitionAndSortWithinPartitions(new HashPartitioner(1))
        .values()
        .mapPartitions(Statistics::track);
  }

  /** Looks come tile by tile, and only one tile is in memory. */
  static Iterator<CellSummary> summarise(Iterator<Look> looks, Rules rules, int classCount) {
    PeekingIterator<Look> input = Iterators.peekingIterator(looks);
    return Iterators.concat(
        new AbstractIterator<Iterator<CellSummary>>() {
          @Override
          protected @Nullable Iterator<CellSummary> computeNext() {
            if (!input.hasNext()) {
              return endOfData();
            }
            int tile = input.peek().tile();
            TileHistory history = new TileHistory(tile, rules, classCount);
            while (input.hasNext() && input.peek().tile() == tile) {
              history.add(input.next());
            }
            return history.finish().iterator();
          }
        });
  }

  static Iterator<HailEvent> track(Iterator<HailSighting> sightings) {
    EventTracker tracker = new EventTracker();
    Iterator<List<HailEvent>> batches =
        Iterators.concat(
            Iterators.transform(sightings, tracker::add),
            Iterators.transform(Stream.of(tracker).iterator(), EventTracker::finish));
    return Iterators.concat(Iterators.transform(batches, List::iterator));
  }
}

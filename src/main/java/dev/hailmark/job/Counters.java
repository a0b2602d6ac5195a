package dev.hailmark.job;

import dev.hailmark.store.VolumeStatus;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.SparkContext;
import org.apache.spark.util.LongAccumulator;

/** A job's counters, which Spark's UI shows on the page of the classifying stage. */
final class Counters implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1L;

  /** Accumulators move only when a task ends; tasks in the driver's process also count here. */
  private static final Map<UUID, AtomicLong> IN_THIS_PROCESS = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();
  private final LongAccumulator volumes;
  private final LongAccumulator bytes;
  private final LongAccumulator measuredGates;
  private final LongAccumulator storedGates;
  private final Map<VolumeStatus, LongAccumulator> statuses = new EnumMap<>(VolumeStatus.class);

  Counters(SparkContext spark) {
    volumes = spark.longAccumulator("hailmark: volumes read");
    bytes = spark.longAccumulator("hailmark: bytes of volumes read");
    measuredGates = spark.longAccumulator("hailmark: gates measured");
    storedGates = spark.longAccumulator("hailmark: gates stored");
    for (VolumeStatus status : VolumeStatus.values()) {
      statuses.put(
          status, spark.longAccumulator("hailmark: " + status.name().toLowerCase(Locale.ROOT)));
    }
    IN_THIS_PROCESS.put(id, new AtomicLong());
  }

  void addRead(long volumeBytes) {
    volumes.add(1);
    bytes.add(volumeBytes);
    AtomicLong local = IN_THIS_PROCESS.get(id);
    if (local != null) {
      local.incrementAndGet();
    }
  }

  void addCommitted(RunSummary summary) {
    statuses.forEach((status, counter) -> counter.add(summary.count(status)));
    measuredGates.add(summary.measuredGates());
    storedGates.add(summary.storedGates());
  }

  long volumesRead() {
    AtomicLong local = IN_THIS_PROCESS.get(id);
    return Math.max(volumes.sum(), local == null ? 0 : local.get());
  }

  @Override
  public void close() {
    IN_THIS_PROCESS.remove(id);
  }
}

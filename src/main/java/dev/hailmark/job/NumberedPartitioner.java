package dev.hailmark.job;

import java.io.Serializable;
import java.util.function.ToLongFunction;
import org.apache.spark.Partitioner;

/** Deals keys out to tasks by a number of theirs, the same way every time that a stage is run. */
public final class NumberedPartitioner<K> extends Partitioner {
  private static final long serialVersionUID = 1L;

  /** Must be the same in every process. */
  public interface KeyNumber<K> extends ToLongFunction<K>, Serializable {}

  private final int tasks;
  private final Class<K> type;
  private final KeyNumber<K> number;

  public NumberedPartitioner(int tasks, Class<K> type, KeyNumber<K> number) {
    this.tasks = Math.max(1, tasks);
    this.type = type;
    this.number = number;
  }

  @Override
  public int numPartitions() {
    return tasks;
  }

  @Override
  public int getPartition(Object key) {
    return Math.floorMod(number.applyAsLong(type.cast(key)), tasks);
  }
}

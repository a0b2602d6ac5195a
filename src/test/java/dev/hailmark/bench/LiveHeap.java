package dev.hailmark.bench;

import dev.hailmark.Cli;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A command run in this process, and the most heap that survived a full collection, forced every
 * two seconds. The time includes those collections.
 */
record LiveHeap(String out, double seconds, long megabytes) {
  static LiveHeap of(Object... command) {
    AtomicLong most = new AtomicLong();
    ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    var unused =
        sampler.scheduleWithFixedDelay(
            () -> most.accumulateAndGet(liveBytes(), Math::max), 1, 2, TimeUnit.SECONDS);
    try {
      long start = System.nanoTime();
      String out = Cli.run(command).expect(0).out();
      return new LiveHeap(out, (System.nanoTime() - start) / 1e9, most.get() >> 20);
    } finally {
      sampler.shutdownNow();
    }
  }

  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getCollectionUsage() != null)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}

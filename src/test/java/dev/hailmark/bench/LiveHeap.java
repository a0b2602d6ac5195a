package dev.hailmark.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.TestSpark;
import dev.hailmark.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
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
    // A long result goes to a file, as it would from a shell, and so does not count as heap.
    try (Scratch scratch = new Scratch();
        PrintWriter out = new PrintWriter(scratch.resolve("out").toFile(), UTF_8)) {
      TestSpark.session();
      StringWriter err = new StringWriter();
      long start = System.nanoTime();
      int status = Main.run(Cli.words(command).toArray(String[]::new), out, new PrintWriter(err));
      double seconds = (System.nanoTime() - start) / 1e9;
      long megabytes = most.get() >> 20;
      assertThat(status).as("%s", err).isZero();
      return new LiveHeap(Files.readString(scratch.resolve("out")), seconds, megabytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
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

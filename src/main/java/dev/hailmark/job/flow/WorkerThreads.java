package dev.hailmark.job.flow;

import dev.hailmark.storage.Parallel;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * The threads that decode and classify, one for each of an executor's cores and shared by its
 * tasks. A task alone on an executor so uses every core.
 */
public final class WorkerThreads implements AutoCloseable {
  /** What one volume in progress may need of the heap; with less, fewer run at once. */
  private static final long HEAP_BYTES_PER_THREAD = 400L << 20;

  private static final int UNKNOWN_CORES = 0;
  private static final Map<Integer, ExecutorService> SHARED = new ConcurrentHashMap<>();
  private static final AtomicInteger TASKS = new AtomicInteger();

  private final int cores;
  private final int threads;
  private final ExecutorService pool;

  WorkerThreads(int cores) {
    this.cores = cores;
    threads =
        (int)
            Math.max(1, Math.min(cores, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_THREAD));
    pool =
        cores == UNKNOWN_CORES
            ? Parallel.daemonPool(1)
            : SHARED.computeIfAbsent(threads, Parallel::daemonPool);
    TASKS.incrementAndGet();
  }

  /** The cores of each executor. Where Spark does not say, each task keeps to its own one. */
  public static int coresPerExecutor(JavaSparkContext spark) {
    return spark.isLocal()
        ? localCores(spark.master())
        : spark.getConf().getInt("spark.executor.cores", UNKNOWN_CORES);
  }

  /** Those of {@code local}, {@code local[4]}, {@code local[*]} or {@code local[4,2]}. */
  static int localCores(String master) {
    Matcher threads = Pattern.compile("local\\[\\s*(\\d+|\\*)").matcher(master);
    if (!threads.find()) {
      return 1;
    }
    return threads.group(1).equals("*")
        ? Runtime.getRuntime().availableProcessors()
        : Integer.parseInt(threads.group(1));
  }

  /** Waits for a thread to do the work. */
  <T> T compute(Callable<T> work) throws IOException {
    Future<T> result = pool.submit(work);
    try {
      return Parallel.await(result);
    } finally {
      result.cancel(true);
    }
  }

  /** How many of the threads fall to this task. */
  int share() {
    int tasks = Math.max(1, TASKS.get());
    return (threads + tasks - 1) / tasks;
  }

  @Override
  public void close() {
    TASKS.decrementAndGet();
    if (cores == UNKNOWN_CORES) {
      pool.shutdownNow();
    }
  }
}

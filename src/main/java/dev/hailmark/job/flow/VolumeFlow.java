package dev.hailmark.job.flow;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.storage.Parallel;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;

/**
 * Takes a task's volumes through fetching, computing and storing, several at once, so that no core
 * waits for storage.
 *
 * @param cores of each executor
 */
public record VolumeFlow(int cores) {
  /**
   * For each worker thread: enough small volumes to cover some round trips, or a few large ones.
   */
  private static final int MOST_VOLUMES_PER_THREAD = 5;

  private static final long MOST_BYTES_PER_THREAD = 48L << 20;

  private static final Duration PATIENCE_WHEN_STOPPING = Duration.ofSeconds(30);

  /** The way of one volume. Only {@link #finish} is called in order and on the task's thread. */
  public interface VolumeSteps<T, R> {
    VolumeFiles files(T volume);

    /** Waits for storage, and returns the work that is left for a core. */
    Callable<R> fetch(T volume) throws IOException;

    /** May wait for storage again. */
    default void store(R result) throws IOException {}

    void finish(R result) throws IOException;
  }

  private record UnderWay<R>(long bytes, Future<R> result) {}

  public <T, R> void run(Iterator<T> volumes, VolumeSteps<T, R> steps) throws IOException {
    Deque<UnderWay<R>> underWay = new ArrayDeque<>();
    ExecutorService waiters = Parallel.daemonPool();
    try (WorkerThreads workers = new WorkerThreads(cores)) {
      while (volumes.hasNext()) {
        T volume = volumes.next();
        VolumeFiles files = steps.files(volume);
        while (!hasRoom(underWay, files.bytes(), workers.share())) {
          finishOldest(underWay, steps);
        }
        Callable<Callable<R>> fetch = () -> steps.fetch(volume);
        if (files.parts().stream().anyMatch(part -> !part.members().isEmpty())) {
          // A bundle is read from its start to its end, so its members cannot overtake each other.
          Callable<R> fetched = steps.fetch(volume);
          fetch = () -> fetched;
        }
        underWay.add(new UnderWay<>(files.bytes(), waiters.submit(journey(fetch, workers, steps))));
      }
      while (!underWay.isEmpty()) {
        finishOldest(underWay, steps);
      }
    } finally {
      // No write may land after the task has given up.
      waiters.shutdownNow();
      boolean unused =
          Uninterruptibles.awaitTerminationUninterruptibly(waiters, PATIENCE_WHEN_STOPPING);
    }
  }

  private static <R> Callable<R> journey(
      Callable<Callable<R>> fetch, WorkerThreads workers, VolumeSteps<?, R> steps) {
    return () -> {
      R result = workers.compute(fetch.call());
      steps.store(result);
      return result;
    };
  }

  private static <R> boolean hasRoom(Deque<UnderWay<R>> underWay, long bytes, int threads) {
    long total = bytes + underWay.stream().mapToLong(UnderWay::bytes).sum();
    return underWay.size() <= threads
        || (underWay.size() < MOST_VOLUMES_PER_THREAD * threads
            && total <= MOST_BYTES_PER_THREAD * threads);
  }

  private static <R> void finishOldest(Deque<UnderWay<R>> underWay, VolumeSteps<?, R> steps)
      throws IOException {
    steps.finish(Parallel.await(underWay.remove().result()));
  }
}

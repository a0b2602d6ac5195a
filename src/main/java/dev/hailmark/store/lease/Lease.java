package dev.hailmark.store.lease;

import dev.hailmark.storage.Json;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.Store;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Keeps two jobs from writing the same days of a site. A job writes its {@link Claim} and then
 * looks for others: of two that race, at least one sees the other and steps back. That needs only
 * storage that lists what was just written, as S3 does.
 *
 * <p>The job shows that it lives in a second file. It never writes the claim again, so it cannot
 * revive one that another job has deleted.
 */
public final class Lease implements AutoCloseable {
  /**
   * How often a claim is renewed, when an unrenewed one lapses, and how long a live one is awaited.
   */
  record Timing(Duration renewal, Duration lapse, Duration patience) {
    static final Timing STANDARD =
        new Timing(Duration.ofSeconds(10), Duration.ofSeconds(60), Duration.ofMinutes(10));
  }

  private static final String PULSE = ".pulse";

  private final Store store;
  private final String uri;

  private final CountDownLatch released = new CountDownLatch(1);
  private final Thread renewer;

  private Lease(Store store, String uri, Timing timing) {
    this.store = store;
    this.uri = uri;

    renewer = new Thread(() -> keepAlive(timing), "hailmark-lease");
    renewer.setDaemon(true);
    renewer.start();
  }

  public static Lease acquire(Store store, ClaimScope scope, Consumer<String> notices)
      throws IOException {
    return acquire(store, scope, notices, Timing.STANDARD);
  }

  static Lease acquire(Store store, ClaimScope scope, Consumer<String> notices, Timing timing)
      throws IOException {
    Claim claim = Claim.ofThisProcess(scope);
    String uri = Uris.child(store.jobsFolder(), claim.newFileName());
    // A claim lapses by our own clock, from when we first saw it, so clocks need not agree.
    Map<String, Instant> firstSeen = new HashMap<>();
    for (int round = 0; ; round++) {
      store.storage().put(uri, Json.write(claim));
      Map<String, Claim> others = livingClaims(store);
      others.remove(uri);
      others.values().removeIf(other -> !other.scope().overlaps(scope));
      if (others.isEmpty()) {
        return new Lease(store, uri, timing);
      }
      store.storage().delete(uri);
      Instant now = Instant.now();
      for (Map.Entry<String, Claim> other : others.entrySet()) {
        String pulse =
            store.storage().readIfPresent(other.getKey() + PULSE).map(Arrays::toString).orElse("");
        if (firstSeen
            .computeIfAbsent(other.getKey() + pulse, seen -> now)
            .plus(timing.lapse())
            .isBefore(now)) {
          store.storage().delete(other.getKey());
        }
      }
      String busy =
          "Another job has been writing the same sites and days of "
              + store
              + " since "
              + others.values().iterator().next().since();
      if (claim.since().plus(timing.patience()).isBefore(now)) {
        throw new InputException(busy + ". Run again when it has ended");
      }
      if (round == 1) {
        notices.accept(
            busy
                + ". Waiting for it; a dead job's claim lapses in "
                + timing.lapse().toSeconds()
                + " s");
      }
      pause(timing.renewal().dividedBy(5));
    }
  }

  /** Deletes the claims that killed jobs of this machine left. */
  public static void removeDead(Store store) throws IOException {
    livingClaims(store);
  }

  /** Names the claim, for {@link #requireHeld(Store, String)} on executors. */
  public String uri() {
    return uri;
  }

  public void requireHeld() throws IOException {
    requireHeld(store, uri);
  }

  /** Stops a job that was silent for so long that another took its place. */
  public static void requireHeld(Store store, String claimUri) throws IOException {
    if (store.storage().file(claimUri).isEmpty()) {
      throw new InputException("This job lost its claim on " + store + " to another. Run it again");
    }
  }

  @Override
  public void close() throws IOException {
    released.countDown();
    try {
      renewer.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    store.storage().delete(uri + PULSE);
    store.storage().delete(uri);
  }

  private static Map<String, Claim> livingClaims(Store store) throws IOException {
    Map<String, Claim> claims = new HashMap<>();
    List<StoredFile> files = store.storage().listIfPresent(store.jobsFolder()).files();
    for (StoredFile file : files) {
      Claim claim =
          file.name().endsWith(PULSE) || Storage.isLeftover(file, "")
              ? null
              : store
                  .storage()
                  .readIfPresent(file.uri())
                  .flatMap(json -> Json.read(json, Claim.class))
                  .orElse(null);
      if (Claim.isOfDeadJob(file.name()) || (claim != null && claim.isKnownDead())) {
        store.storage().delete(file.uri());
      } else if (claim != null) {
        claims.put(file.uri(), claim);
      }
    }
    for (StoredFile file : files) {
      if (file.name().endsWith(PULSE)
          && !claims.containsKey(file.uri().replaceFirst("[.]\\w+$", ""))) {
        store.storage().delete(file.uri());
      }
    }
    return claims;
  }

  private void keepAlive(Timing timing) {
    try {
      for (long beat = 1;
          !released.await(timing.renewal().toMillis(), TimeUnit.MILLISECONDS);
          beat++) {
        renew(beat);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void renew(long beat) {
    try {
      store.storage().put(uri + PULSE, Json.write(beat));
    } catch (IOException | InputException missed) {
      // The next renewal may succeed; if the claim is lost, the next commit stops the job.
    }
  }

  private static void pause(Duration longest) throws InterruptedIOException {
    try {
      Thread.sleep(1 + ThreadLocalRandom.current().nextLong(longest.toMillis()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Stopped while waiting for another job");
    }
  }
}

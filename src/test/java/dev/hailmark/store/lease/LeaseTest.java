package dev.hailmark.store.lease;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hailmark.TestFiles;
import dev.hailmark.WatchedFileSystem;
import dev.hailmark.storage.Json;
import dev.hailmark.storage.SparkDefaults;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeaseTest {
  private static final Duration SHORT = Duration.ofMillis(50);
  private static final Duration FOREVER = Duration.ofDays(1);
  private static final Lease.Timing IMPATIENT = new Lease.Timing(SHORT, FOREVER, SHORT);

  @TempDir Path folder;

  private Store store() {
    return new Store(new Storage(new Configuration(false)), Uris.normalise(folder.toString()));
  }

  private static ClaimScope scope(String site) {
    return ClaimScope.of(new SiteDay(site, LocalDate.of(2021, 5, 31)));
  }

  private Lease acquire(String site, Lease.Timing timing) throws Exception {
    return Lease.acquire(store(), scope(site), notice -> {}, timing);
  }

  @Test
  void otherSitesAreFreeAndTheSameDaysAreNot() throws Exception {
    try (Lease first = acquire("SIMA", IMPATIENT);
        Lease second = acquire("SIMB", IMPATIENT)) {
      assertThatThrownBy(() -> acquire("SIMA", IMPATIENT)).hasMessageContaining("Another job");
      first.requireHeld();
      second.requireHeld();
    }
    assertThat(TestFiles.below(folder)).isEmpty();
  }

  @Test
  void aClaimThatIsNotRenewedLapsesAndItsJobIsStopped() throws Exception {
    String silent = Uris.child(store().jobsFolder(), "silent.json");
    Claim elsewhere = new Claim(scope("SIMA"), "another machine", 1, Instant.now());
    store().storage().put(silent, Json.write(elsewhere));
    try (Lease heir = acquire("SIMA", new Lease.Timing(SHORT, SHORT, FOREVER))) {
      heir.requireHeld();
      assertThatThrownBy(() -> Lease.requireHeld(store(), silent))
          .hasMessageContaining("lost its claim");
    }
  }

  @Test
  void aStalledJobCannotReviveAClaimThatWasTakenOver() throws Exception {
    Store watched =
        new Store(
            new Storage(
                SparkDefaults.hadoop(Map.of("fs.watched.impl", WatchedFileSystem.class.getName()))),
            WatchedFileSystem.uri(folder));
    try (Lease stalled = Lease.acquire(watched, scope("SIMA"), notice -> {}, IMPATIENT)) {
      CountDownLatch renewals = new CountDownLatch(2);
      // The claim is deleted at the worst moment: as a renewal is about to be written.
      WatchedFileSystem.watching(
          (operation, path) -> {
            if (operation.equals("write")) {
              if (renewals.getCount() == 2) {
                Files.delete(folder.resolve("_jobs").resolve(Uris.name(stalled.uri())));
              }
              renewals.countDown();
            }
          },
          () -> renewals.await(1, TimeUnit.MINUTES));

      assertThat(renewals.getCount()).isZero();
      assertThatThrownBy(stalled::requireHeld).hasMessageContaining("lost its claim");
    }
  }

  @Test
  void aClaimThatIsRenewedDoesNotLapse() throws Exception {
    try (Lease living = acquire("SIMA", IMPATIENT)) {
      assertThatThrownBy(
              () ->
                  acquire(
                      "SIMA",
                      new Lease.Timing(SHORT, Duration.ofSeconds(3), Duration.ofSeconds(4))))
          .hasMessageContaining("Another job");
      living.requireHeld();
    }
  }

  @Test
  void aClaimThatIsBeingWrittenIsDeletedOnlyIfItsJobIsDead() throws Exception {
    Claim living = Claim.ofThisProcess(scope("SIMA"));
    Claim dead = new Claim(living.scope(), living.machine(), Integer.MAX_VALUE, living.since());
    List<Path> halfWritten = new ArrayList<>();
    for (Claim claim : List.of(living, dead)) {
      Path file =
          TestFiles.write(folder.resolve("_jobs/." + claim.newFileName() + ".1.tmp"), new byte[0]);
      assertThat(Storage.isLeftover(new StoredFile(file.toString(), 0, ""), "")).isTrue();
      halfWritten.add(file);
    }
    Lease.removeDead(store());
    assertThat(TestFiles.below(folder)).containsExactly(halfWritten.get(0));
  }
}

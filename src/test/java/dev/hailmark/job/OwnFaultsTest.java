package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.Logged;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Volumes;
import dev.hailmark.WatchedFileSystem;
import dev.hailmark.archive.Refusal;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsSpark
class OwnFaultsTest extends StoreCase {
  /** The first opening reads the head of the file, and the second its body. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aBugIsNotCalledDamageAndIsTriedAgain(int failingOpening) throws Exception {
    Files.copy(
        Volumes.of("SIMA", "2021-05-31T22:00:00Z").writeTo(folder),
        Files.createDirectory(archive).resolve("volume"));
    List<Object> command =
        List.of(
            "classify",
            WatchedFileSystem.uri(archive),
            "--output",
            store,
            WatchedFileSystem.OPTIONS);

    AtomicInteger openings = new AtomicInteger();
    String log =
        Logged.by(
            Refusal.class,
            () ->
                WatchedFileSystem.watching(
                    (operation, path) -> {
                      if (operation.equals("open")
                          && openings.incrementAndGet() == failingOpening) {
                        throw new ArithmeticException("planted");
                      }
                    },
                    () -> Cli.run(command).expect(3)));

    assertThat(query("SELECT will_retry, reason FROM {volumes}"))
        .singleElement()
        .asString()
        .startsWith("true,A fault in hailmark")
        .contains("planted")
        .doesNotContain("damaged");
    assertThat(log).contains("ArithmeticException: planted", "\tat ");
    Cli.run(command).expect(0);
    assertThat(statuses()).containsExactly("volume ok");
  }
}

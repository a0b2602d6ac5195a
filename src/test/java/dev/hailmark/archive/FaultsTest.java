package dev.hailmark.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hailmark.io.InputException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class FaultsTest {
  private final AtomicInteger attempts = new AtomicInteger();

  @Test
  void aTimeOutIsTriedAgain() throws Exception {
    Faults.Attempt<String> slowTwice =
        () -> {
          if (attempts.incrementAndGet() < 3) {
            throw new SocketTimeoutException("Read timed out");
          }
          return "content";
        };
    assertThat(Faults.retry("read", "s3a://bucket/key", slowTwice)).isEqualTo("content");
  }

  @Test
  void aFullDiskStopsTheJobAtOnce() {
    Faults.Attempt<String> full =
        () -> {
          attempts.incrementAndGet();
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> Faults.retry("write", "file:/store/x", full))
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith("/store/x: the disk is full");
    assertThat(attempts).hasValue(1);
  }
}

package dev.hailmark.job.flow;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkerThreadsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"local|1", "local[3]|3", "local[12, 4]|12"})
  void aLocalRunHasTheCoresOfItsMaster(String master, int cores) {
    assertThat(WorkerThreads.localCores(master)).isEqualTo(cores);
  }

  @Test
  void aStarMeansTheMachines() {
    assertThat(WorkerThreads.localCores("local[*]"))
        .isEqualTo(Runtime.getRuntime().availableProcessors());
  }
}

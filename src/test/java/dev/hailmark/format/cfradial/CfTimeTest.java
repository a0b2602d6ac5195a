package dev.hailmark.format.cfradial;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CfTimeTest {
  @ParameterizedTest
  @CsvSource({
    "seconds since 2011-05-20T10:54:16Z, 4",
    "seconds since 2011-05-20 10:54:16 0:00, 4",
    "seconds since 2011-5-20 10:54:19.5 UTC, 0.5",
    "Seconds since 2011-05-20T05:54:00-05:00, 20",
    "seconds since 2011-05-20, 39260",
    "nanoseconds since 2011-05-20T10:54:16+00:00, 4e9",
    "days since 2011-05-19 22:54:20, 0.5",
    "seconds since time_reference, 20",
    "seconds, 20"
  })
  void readsUnitsOfTime(String units, double value) {
    Optional<Instant> reference = CfTime.parse("2011-05-20T10:54:00Z");

    assertThat(CfTime.ofUnits(units, reference).flatMap(clock -> clock.at(value)))
        .contains(Instant.parse("2011-05-20T10:54:20Z"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"months since 2011-05-20", "seconds since 2011-13-01", "seconds", ""})
  void doesNotGuess(String units) {
    assertThat(CfTime.ofUnits(units, Optional.empty())).isEmpty();
  }
}

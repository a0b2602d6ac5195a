package dev.hailmark.format.outline;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The times that a file states apart from those of its rays.
 *
 * @param nominal the volume's own, which it is stored under if its rays bear it out
 * @param others such as when the file was finished
 */
public record HeaderTimes(Optional<Instant> nominal, List<Instant> others) {

  public static HeaderTimes of(Optional<Instant> nominal) {
    return new HeaderTimes(nominal, List.of());
  }

  List<Instant> all() {
    return Stream.concat(nominal.stream(), others.stream()).toList();
  }
}

package dev.hailmark.render.plot;

import java.util.stream.LongStream;

/** Round values along an axis. */
final class Ticks {
  private Ticks() {}

  /** The least of 1, 2 or 5 times a power of ten that cuts a span into at most so many parts. */
  static double step(double span, int mostParts) {
    double least = span / mostParts;
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double factor = least / power;
    return power * (factor <= 1 ? 1 : factor <= 2 ? 2 : factor <= 5 ? 5 : 10);
  }

  static double[] between(double low, double high, int mostParts) {
    double step = step(high - low, mostParts);
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
        .mapToDouble(multiple -> multiple * step)
        .toArray();
  }
}

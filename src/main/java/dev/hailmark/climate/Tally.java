package dev.hailmark.climate;

import java.io.Serializable;

/** Running sums for one place and stretch of time. */
final class Tally implements Serializable {
  private static final long serialVersionUID = 1L;

  long observedSeconds;
  double beamMetreSeconds;
  long hailSeconds;
  int hailDays;
  int severeHailDays;
  float maxMeshMm = Float.NaN;
  double rainMm;
  double wetSeconds;
  final double[] classSeconds;

  Tally(int classCount) {
    classSeconds = new double[classCount];
  }

  /** The sum of tallies of different times, of which there is at least one. */
  static Tally sum(Iterable<Tally> parts) {
    Tally sum = new Tally(parts.iterator().next().classSeconds.length);
    parts.forEach(sum::add);
    return sum;
  }

  /** The larger value, where NaN is unknown. */
  static float largerKnown(float one, float other) {
    return Float.isNaN(one) || other > one ? other : one;
  }

  void add(Tally other) {
    observedSeconds += other.observedSeconds;
    beamMetreSeconds += other.beamMetreSeconds;
    hailSeconds += other.hailSeconds;
    hailDays += other.hailDays;
    severeHailDays += other.severeHailDays;
    maxMeshMm = largerKnown(maxMeshMm, other.maxMeshMm);
    rainMm += other.rainMm;
    wetSeconds += other.wetSeconds;
    for (int index = 0; index < classSeconds.length; index++) {
      classSeconds[index] += other.classSeconds[index];
    }
  }

  double observedHours() {
    return (double) observedSeconds / Rules.HOUR_SECONDS;
  }

  double hailHours() {
    return (double) hailSeconds / Rules.HOUR_SECONDS;
  }

  double wetHours() {
    return wetSeconds / Rules.HOUR_SECONDS;
  }

  double beamHeightM() {
    return beamMetreSeconds / observedSeconds;
  }
}

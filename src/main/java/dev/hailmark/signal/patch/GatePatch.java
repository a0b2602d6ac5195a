package dev.hailmark.signal.patch;

import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.MeasuredGates;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gates of one sweep that touch. Each is known by its index among the measured gates. */
public record GatePatch(MeasuredGates measured, List<Stretch> stretches) {
  /** Far from the radar one gate is large, but it is still only one sample. */
  public static final int LEAST_GATES = 4;

  /** Neighbouring gates of a ray, from index {@code from} up to {@code to}. */
  public record Stretch(int ray, int from, int to) {}

  public IntStream indexes() {
    return stretches.stream().flatMapToInt(part -> IntStream.range(part.from(), part.to()));
  }

  public int gates() {
    return stretches.stream().mapToInt(part -> part.to() - part.from()).sum();
  }

  public double areaKm2() {
    return areaKm2(measured, indexes());
  }

  /** Of any gates of a sweep. */
  public static double areaKm2(MeasuredGates measured, IntStream indexes) {
    Sweep sweep = measured.sweep();
    double km2PerM = Math.toRadians(sweep.rays().stepDeg()) * sweep.range().spacingM() / 1e6;
    return km2PerM * indexes.mapToDouble(i -> sweep.range().rangeM(measured.gate()[i])).sum();
  }

  /** Of a disc of the same area. */
  public double radiusM() {
    return 1000 * Math.sqrt(areaKm2() / Math.PI);
  }

  /** The gate with the largest of the values. */
  int peak(float[] values) {
    return indexes().reduce((best, i) -> values[i] > values[best] ? i : best).orElseThrow();
  }

  public GatePosition peakPosition(float[] values) {
    return GatePosition.of(measured, peak(values));
  }

  /** Where each of its rays enters and leaves it. */
  public Stream<GatePosition> outline() {
    return stretches.stream()
        .flatMap(part -> Stream.of(part.from(), part.to() - 1))
        .map(index -> GatePosition.of(measured, index));
  }
}

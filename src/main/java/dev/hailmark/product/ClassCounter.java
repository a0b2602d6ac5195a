package dev.hailmark.product;

import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts every measured gate of a volume once, by sweep, band of height and class. */
public final class ClassCounter {
  private final double antennaM;
  private final List<ClassCount> counts = new ArrayList<>();
  private final List<Sweep> seen = new ArrayList<>();

  public ClassCounter(double antennaM) {
    this.antennaM = antennaM;
  }

  public List<ClassCount> counts() {
    return List.copyOf(counts);
  }

  public void add(ClassifiedSweep classified) {
    Sweep sweep = classified.measured().sweep();
    boolean revisit = seen.stream().anyMatch(sweep::isAtAngleOf);
    seen.add(sweep);
    Map<Integer, int[]> byBand = new TreeMap<>();
    for (int ray = 0; ray < sweep.rays().count(); ray++) {
      countRay(classified, ray, byBand);
    }
    float elevationDeg = sweep.mode() == ScanMode.RHI ? Float.NaN : (float) sweep.fixedAngleDeg();
    byBand.forEach(
        (bandM, gates) -> {
          for (int k = 0; k < gates.length; k++) {
            if (gates[k] > 0) {
              String name = classified.classes().get(k).name();
              counts.add(
                  new ClassCount(
                      sweep.index(), sweep.mode(), elevationDeg, revisit, bandM, name, gates[k]));
            }
          }
        });
  }

  /** Takes the ray a band at a time, so that no gate needs a height of its own. */
  private void countRay(ClassifiedSweep classified, int ray, Map<Integer, int[]> byBand) {
    Sweep sweep = classified.measured().sweep();
    RangeAxis range = sweep.range();
    int[] gate = classified.measured().gate();
    byte[] classIndex = classified.classIndex();
    double sine = Math.sin(Math.toRadians(sweep.rays().elevationDeg()[ray]));
    int end = classified.measured().rayStart()[ray + 1];
    int i = classified.measured().rayStart()[ray];
    while (i < end) {
      double rangeM = range.rangeM(gate[i]);
      double heightM = antennaM + Beam.heightM(rangeM, sine);
      int bandM = ClassCount.BAND_DEPTH_M * (int) Math.floor(heightM / ClassCount.BAND_DEPTH_M);
      double leavesAtGate =
          (rangeLeavingM(bandM, rangeM, sine) - range.firstGateM()) / range.spacingM();
      int[] gates = byBand.computeIfAbsent(bandM, unused -> new int[classified.classes().size()]);
      int found = Arrays.binarySearch(gate, i + 1, end, (int) Math.ceil(leavesAtGate));
      int leavesAt = found < 0 ? ~found : found;
      addGates(classIndex, i, leavesAt, gates);
      i = leavesAt;
    }
  }

  private static void addGates(byte[] classIndex, int from, int to, int[] gates) {
    for (int i = from; i < to; i++) {
      gates[classIndex[i]]++;
    }
  }

  /** Where a beam that is in a band at {@code rangeM} leaves it, by its floor or its ceiling. */
  private double rangeLeavingM(int bandM, double rangeM, double sine) {
    double lowestAtM = -Beam.EFFECTIVE_RADIUS_M * sine;
    double floor = discriminant(bandM, lowestAtM);
    if (rangeM < lowestAtM && floor > 0) {
      return lowestAtM - Math.sqrt(floor);
    }
    return lowestAtM + Math.sqrt(discriminant(bandM + ClassCount.BAND_DEPTH_M, lowestAtM));
  }

  /** Of {@link Beam#heightM} solved for range. */
  private double discriminant(double altitudeM, double lowestAtM) {
    double heightM = altitudeM - antennaM;
    return lowestAtM * lowestAtM + heightM * (heightM + 2 * Beam.EFFECTIVE_RADIUS_M);
  }
}

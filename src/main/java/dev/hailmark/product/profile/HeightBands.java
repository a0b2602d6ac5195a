package dev.hailmark.product.profile;

import dev.hailmark.product.ClassCount;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.signal.MeasuredGates;
import java.util.Arrays;

/** Cuts the rays of a sweep where they cross into another band, so that no gate needs a height. */
record HeightBands(double antennaM) {
  /** Takes the measured gates of one ray, from one index until another, that lie in one band. */
  interface BandRun {
    void add(int ray, int bandM, int from, int to);
  }

  void forEachRun(MeasuredGates measured, BandRun runs) {
    for (int ray = 0; ray < measured.sweep().rays().count(); ray++) {
      cutRay(measured, ray, runs);
    }
  }

  private void cutRay(MeasuredGates measured, int ray, BandRun runs) {
    RangeAxis range = measured.sweep().range();
    int[] gate = measured.gate();
    double sine = Math.sin(Math.toRadians(measured.sweep().rays().elevationDeg()[ray]));
    int end = measured.rayStart()[ray + 1];
    int i = measured.rayStart()[ray];
    while (i < end) {
      double rangeM = range.rangeM(gate[i]);
      double heightM = antennaM + Beam.heightM(rangeM, sine);
      int bandM = ClassCount.BAND_DEPTH_M * (int) Math.floor(heightM / ClassCount.BAND_DEPTH_M);
      double leavesAtGate =
          (rangeLeavingM(bandM, rangeM, sine) - range.firstGateM()) / range.spacingM();
      int found = Arrays.binarySearch(gate, i + 1, end, (int) Math.ceil(leavesAtGate));
      int leavesAt = found < 0 ? ~found : found;
      runs.add(ray, bandM, i, leavesAt);
      i = leavesAt;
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

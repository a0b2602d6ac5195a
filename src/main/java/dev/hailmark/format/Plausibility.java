package dev.hailmark.format;

import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;

/** Refuses geometry that no radar has, so that nothing later has to doubt it. */
final class Plausibility {
  private static final double FARTHEST_GATE_M = 1_500_000;

  private Plausibility() {}

  static void check(Volume volume) throws UnreadableException {
    if (volume.sweeps().stream().anyMatch(Sweep::isDualPol)) {
      check(volume.site());
    }
    for (Sweep sweep : volume.sweeps()) {
      if (sweep.isDualPol()) {
        check(sweep);
      }
    }
  }

  private static void check(Site site) throws UnreadableException {
    boolean onEarth =
        Math.abs(site.latDeg()) <= 90
            && Math.abs(site.lonDeg()) <= 180
            && site.altitudeM() > -500
            && site.altitudeM() < 9000;
    if (!onEarth || (site.latDeg() == 0 && site.lonDeg() == 0)) {
      throw UnreadableException.damaged(
          "It gives no usable position for the radar (latitude "
              + site.latDeg()
              + ", longitude "
              + site.lonDeg()
              + ", height "
              + site.altitudeM()
              + " m)");
    }
  }

  private static void check(Sweep sweep) throws UnreadableException {
    RangeAxis range = sweep.range();
    if (!(range.spacingM() >= 1
        && range.spacingM() <= 10_000
        && range.firstGateM() > -20_000
        && range.rangeM(range.gates()) < FARTHEST_GATE_M)) {
      throw UnreadableException.damaged(
          "Sweep "
              + sweep.index()
              + " has impossible ranges (first gate "
              + range.firstGateM()
              + " m, spacing "
              + range.spacingM()
              + " m)");
    }
    boolean pointed =
        Math.abs(sweep.fixedAngleDeg()) <= 360
            && sweep.rays().stepDeg() > 0
            && sweep.rays().stepDeg() <= 360;
    for (int ray = 0; ray < sweep.rays().count(); ray++) {
      float azimuth = sweep.rays().azimuthDeg()[ray];
      pointed &=
          azimuth >= 0 && azimuth <= 360 && Math.abs(sweep.rays().elevationDeg()[ray]) <= 200;
    }
    if (!pointed) {
      throw UnreadableException.damaged("Sweep " + sweep.index() + " has impossible angles");
    }
  }
}

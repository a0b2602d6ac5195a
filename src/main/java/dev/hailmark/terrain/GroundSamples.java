package dev.hailmark.terrain;

import dev.hailmark.radar.Place;
import dev.hailmark.terrain.heights.GeoBox;
import dev.hailmark.terrain.heights.HeightWindow;
import java.util.Arrays;

/** The ground's height along each spoke from a radar, gathered from one window after another. */
final class GroundSamples {
  static final int PER_BIN = 5;
  static final int PER_SPOKE = SiteTerrain.BINS * PER_BIN;
  static final double STEP_M = SiteTerrain.BIN_M / PER_BIN;

  /** A spoke is taken as straight in latitude and longitude over this many samples. */
  private static final int PER_STRIDE = 100;

  private static final int STRIDES = PER_SPOKE / PER_STRIDE;

  /** Ground within this distance can stand in for a void under the radar. */
  private static final double FOOT_REACH_M = 500;

  /** By spoke, then sample. NaN is unknown. Sample k lies (k + 0.5) steps out. */
  final float[][] heightsM = new float[SiteTerrain.SPOKES][PER_SPOKE];

  /** At the radar itself. */
  private float centreM = Float.NaN;

  private final Place centre;
  private final float floorM;

  /** The ends of each spoke's strides, with longitudes that run on across the date line. */
  private final Place[][] corners = new Place[SiteTerrain.SPOKES][STRIDES + 1];

  GroundSamples(Antenna antenna) {
    centre = antenna.place();
    // What lies below sea level is water, unless the radar stands there itself.
    floorM = antenna.altitudeM() < 0 ? Float.NEGATIVE_INFINITY : 0;
    for (int spoke = 0; spoke < SiteTerrain.SPOKES; spoke++) {
      Arrays.fill(heightsM[spoke], Float.NaN);
      double azimuthDeg = (spoke + 0.5) * 360 / SiteTerrain.SPOKES;
      for (int stride = 0; stride <= STRIDES; stride++) {
        Place corner = centre.travel(azimuthDeg, stride * PER_STRIDE * STEP_M);
        double eastDeg = Math.IEEEremainder(corner.lonDeg() - centre.lonDeg(), 360);
        corners[spoke][stride] = new Place(corner.latDeg(), centre.lonDeg() + eastDeg);
      }
    }
  }

  /** Whether any spoke runs through a box, which may lie in a corner of the radar's reach. */
  boolean reaches(GeoBox box) {
    for (Place[] spoke : corners) {
      for (int stride = 0; stride < STRIDES; stride++) {
        for (int turnDeg = -360; turnDeg <= 360; turnDeg += 360) {
          if (mayCross(spoke[stride], spoke[stride + 1], turnDeg, box)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Fills only what is still unknown, so the best file must come first. */
  void add(HeightWindow window) {
    window.removeSpikes();
    GeoBox box = window.box();
    for (int turnDeg = -360; turnDeg <= 360; turnDeg += 360) {
      if (Float.isNaN(centreM)) {
        centreM = window.heightM(centre.latDeg(), centre.lonDeg() + turnDeg, floorM);
      }
      for (int spoke = 0; spoke < SiteTerrain.SPOKES; spoke++) {
        for (int stride = 0; stride < STRIDES; stride++) {
          if (mayCross(corners[spoke][stride], corners[spoke][stride + 1], turnDeg, box)) {
            sample(spoke, stride, turnDeg, window);
          }
        }
      }
    }
  }

  /** The ground at the radar or, where that is void, the highest of the nearest; NaN if none. */
  double footM() {
    double footM = centreM;
    for (int step = 0; Double.isNaN(footM) && step * STEP_M < FOOT_REACH_M; step++) {
      for (float[] along : heightsM) {
        if (Double.isNaN(footM) || along[step] > footM) {
          footM = along[step];
        }
      }
    }
    return footM;
  }

  private static boolean mayCross(Place from, Place to, int turnDeg, GeoBox box) {
    return Math.max(from.lonDeg(), to.lonDeg()) + turnDeg >= box.westDeg()
        && Math.min(from.lonDeg(), to.lonDeg()) + turnDeg <= box.eastDeg()
        && Math.max(from.latDeg(), to.latDeg()) >= box.southDeg()
        && Math.min(from.latDeg(), to.latDeg()) <= box.northDeg();
  }

  private void sample(int spoke, int stride, int turnDeg, HeightWindow window) {
    Place from = corners[spoke][stride];
    Place to = corners[spoke][stride + 1];
    float[] along = heightsM[spoke];
    for (int step = 0; step < PER_STRIDE; step++) {
      if (Float.isNaN(along[stride * PER_STRIDE + step])) {
        double part = (step + 0.5) / PER_STRIDE;
        along[stride * PER_STRIDE + step] =
            window.heightM(
                from.latDeg() + part * (to.latDeg() - from.latDeg()),
                from.lonDeg() + part * (to.lonDeg() - from.lonDeg()) + turnDeg,
                floorM);
      }
    }
  }
}

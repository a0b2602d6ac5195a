package dev.hailmark.terrain;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.primitives.Shorts;
import dev.hailmark.radar.Beam;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * All that is needed of the ground around one radar: its horizon and its height. It is thread-safe.
 *
 * <p>The share of a beam that a hill blocks depends only on the angle at which the radar sees the
 * hill's top. So one horizon, the highest such angle up to each range, serves every elevation.
 */
public final class SiteTerrain {
  static final int SPOKES = 1440;
  static final int BINS = 1000;
  static final double BIN_M = 250;

  /** Nothing is known of the ground beyond this range. */
  public static final double REACH_M = BINS * BIN_M;

  static final double HORIZON_STEP_DEG = 0.002;

  /** The horizon where nothing is known to stand. */
  static final short OPEN = Short.MIN_VALUE;

  private static final short UNKNOWN_GROUND = Short.MIN_VALUE;
  private static final int GROUND_SPOKES = SPOKES / 2;
  private static final int GROUND_BINS = BINS / 4;

  /** Nearer, a few metres of error in the model or the antenna's height would hide a whole beam. */
  private static final double NEAREST_OBSTACLE_M = 500;

  /** An antenna that a coarse model puts under the ground is set this far above it. */
  private static final double MAST_M = 10;

  private static final int STEPS_PER_ELEVATION_DEG = 100;
  private static final int CACHED_ANGLES = 12;

  private final String name;

  /** At {@code spoke * BINS + bin}, in steps, for all that lies before the bin's far end. */
  private final short[] horizon;

  /** Means over half a degree and a kilometre. */
  private final short[] groundM;

  /** The ground at the radar itself. */
  private final short footM;

  private final double highestHorizonDeg;
  private final LoadingCache<Long, Blockage> byAngle =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumSize(CACHED_ANGLES)
          .build(CacheLoader.from(this::workOut));

  private SiteTerrain(String name, short[] horizon, short[] groundM, short footM) {
    this.name = name;
    this.horizon = horizon;
    this.groundM = groundM;
    this.footM = footM;
    highestHorizonDeg =
        IntStream.range(0, SPOKES).map(spoke -> horizon[(spoke + 1) * BINS - 1]).max().orElseThrow()
            * HORIZON_STEP_DEG;
  }

  static SiteTerrain of(String name, Antenna antenna, GroundSamples samples) {
    double footM = samples.footM();
    double antennaM = antenna.altitudeM() < footM ? footM + MAST_M : antenna.altitudeM();
    return new SiteTerrain(
        name,
        horizon(samples, antennaM),
        meanGround(samples),
        Double.isNaN(footM) ? UNKNOWN_GROUND : (short) Math.round(footM));
  }

  private static short[] horizon(GroundSamples samples, double antennaM) {
    double[] sine = new double[GroundSamples.PER_SPOKE];
    double[] cosine = new double[GroundSamples.PER_SPOKE];
    Arrays.setAll(sine, at -> StrictMath.sin(arc(at)));
    Arrays.setAll(cosine, at -> StrictMath.cos(arc(at)));
    short[] horizon = new short[SPOKES * BINS];
    Arrays.fill(horizon, OPEN);
    for (int spoke = 0; spoke < SPOKES; spoke++) {
      double steepest = Double.NEGATIVE_INFINITY;
      short steps = OPEN;
      for (int at = (int) (NEAREST_OBSTACLE_M / GroundSamples.STEP_M); at < sine.length; at++) {
        // The tangent of the elevation whose beam meets the ground here, on the 4/3 earth.
        double fromCentreM = Beam.EFFECTIVE_RADIUS_M + samples.heightsM[spoke][at] - antennaM;
        double slope = (cosine[at] - Beam.EFFECTIVE_RADIUS_M / fromCentreM) / sine[at];
        if (slope > steepest) {
          steepest = slope;
          steps =
              Shorts.saturatedCast(
                  Math.round(Math.toDegrees(StrictMath.atan(slope)) / HORIZON_STEP_DEG));
        }
        horizon[spoke * BINS + at / GroundSamples.PER_BIN] = steps;
      }
    }
    return horizon;
  }

  private static double arc(int sample) {
    return (sample + 0.5) * GroundSamples.STEP_M / Beam.EFFECTIVE_RADIUS_M;
  }

  private static short[] meanGround(GroundSamples samples) {
    short[] means = new short[GROUND_SPOKES * GROUND_BINS];
    int spokes = SPOKES / GROUND_SPOKES;
    int steps = GroundSamples.PER_SPOKE / GROUND_BINS;
    for (int at = 0; at < means.length; at++) {
      double sum = 0;
      int known = 0;
      for (int part = 0; part < spokes * steps; part++) {
        float[] along = samples.heightsM[at / GROUND_BINS * spokes + part / steps];
        float heightM = along[at % GROUND_BINS * steps + part % steps];
        if (!Float.isNaN(heightM)) {
          sum += heightM;
          known++;
        }
      }
      means[at] = known == 0 ? UNKNOWN_GROUND : (short) Math.round(sum / known);
    }
    return means;
  }

  /** What a volume records. A store has a file of this name, with this horizon. */
  public String name() {
    return name;
  }

  boolean hasHorizonOf(SiteTerrain other) {
    return Arrays.equals(horizon, other.horizon);
  }

  SiteTerrain named(String other) {
    return new SiteTerrain(other, horizon, groundM, footM);
  }

  /** The ground at the radar itself, above sea level; NaN if it is unknown. */
  double footM() {
    return footM == UNKNOWN_GROUND ? Double.NaN : footM;
  }

  /** Above sea level; NaN where the model has no height. */
  public double groundM(double azimuthDeg, double groundRangeM) {
    int bin = (int) (groundRangeM / REACH_M * GROUND_BINS);
    int spoke = Math.floorMod((int) Math.floor(azimuthDeg / 360 * GROUND_SPOKES), GROUND_SPOKES);
    short heightM = bin < GROUND_BINS ? groundM[spoke * GROUND_BINS + bin] : UNKNOWN_GROUND;
    return heightM == UNKNOWN_GROUND ? Double.NaN : heightM;
  }

  /** Of the area within a range, the part where the model has no height. */
  double unknownShare(double rangeM) {
    double unknown = 0;
    double all = 0;
    for (int at = 0; at < groundM.length; at++) {
      // A bin's area grows with its range.
      double centreM = (at % GROUND_BINS + 0.5) * REACH_M / GROUND_BINS;
      if (centreM < rangeM) {
        all += centreM;
        unknown += groundM[at] == UNKNOWN_GROUND ? centreM : 0;
      }
    }
    return unknown / all;
  }

  /** Of the beams at one elevation, to a hundredth of a degree. It is worked out once. */
  public Blockage blockage(double elevationDeg) {
    return isClear(elevationDeg)
        ? Blockage.NONE
        : byAngle.getUnchecked(Math.round(elevationDeg * STEPS_PER_ELEVATION_DEG));
  }

  /** The same for a single beam, where each has its own elevation, as in an RHI. */
  public BeamShadow shadow(double azimuthDeg, double elevationDeg) {
    return isClear(elevationDeg)
        ? BeamShadow.NONE
        : BeamShadow.of(horizon, Blockage.beamAt(azimuthDeg), elevationDeg);
  }

  private boolean isClear(double elevationDeg) {
    return !(elevationDeg - BeamShadow.HALF_WIDTH_DEG < highestHorizonDeg);
  }

  private Blockage workOut(long steps) {
    return new Blockage(horizon, (double) steps / STEPS_PER_ELEVATION_DEG);
  }

  /** The horizon, the ground and the foot, as big-endian shorts in gzip. */
  byte[] encode() throws IOException {
    ByteBuffer plain = ByteBuffer.allocate(Short.BYTES * (horizon.length + groundM.length + 1));
    plain.asShortBuffer().put(horizon).put(groundM).put(footM);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain.array());
    }
    return packed.toByteArray();
  }

  /** Empty if the bytes are damaged. The files of earlier releases end before the foot. */
  static Optional<SiteTerrain> decode(String name, byte[] packed) {
    short[] horizon = new short[SPOKES * BINS];
    short[] groundM = new short[GROUND_SPOKES * GROUND_BINS];
    int length = Short.BYTES * (horizon.length + groundM.length);
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      byte[] plain = in.readNBytes(length + Short.BYTES + 1);
      if (plain.length != length && plain.length != length + Short.BYTES) {
        return Optional.empty();
      }
      ShortBuffer rest = ByteBuffer.wrap(plain).asShortBuffer().get(horizon).get(groundM);
      short footM = rest.hasRemaining() ? rest.get() : UNKNOWN_GROUND;
      return Optional.of(new SiteTerrain(name, horizon, groundM, footM));
    } catch (IOException damage) {
      return Optional.empty();
    }
  }
}

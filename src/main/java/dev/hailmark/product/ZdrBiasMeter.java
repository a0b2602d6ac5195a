package dev.hailmark.product;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.product.VolumeProducts.ZdrBias;
import dev.hailmark.radar.Angles;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.MeasuredGates;
import dev.hailmark.signal.zdr.ZdrMeasurement;
import java.time.Instant;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Measures the radar's ZDR bias on targets whose ZDR is known: light rain, or else dry snow. The
 * gates are chosen much as Pyrad chooses them, and never by their ZDR.
 */
public final class ZdrBiasMeter {
  /** Of both targets. */
  private static final double EXPECTED_DB = 0.2;

  private static final int LEAST_GATES = 500;
  private static final float LEAST_RHOHV = 0.97f;
  private static final double GREATEST_PATH_PHASE_DEG = 10;
  private static final double NEAREST_M = 1000;
  public static final double FARTHEST_M = 50_000;

  /** Seen from further below, drops and flakes look rounder. */
  public static final double STEEPEST_DEG = 10;

  /** How far a target keeps from the freezing level, and so from the melting layer. */
  private static final double RAIN_CLEARANCE_M = 1000;

  private static final double SNOW_CLEARANCE_M = 500;

  /**
   * Near storms, light rain is a few big drops. A storm is this strong in this share of the echo.
   */
  private static final float STORM_DBZ = 45;

  private static final double STORM_SHARE = 0.01;
  private static final float LEAST_ECHO_DBZ = 15;

  private final double antennaM;
  private final Target rain;
  private final Target snow;
  private long echoGates;
  private long stormGates;

  /** The ZDR of the gates within a span of ZH and of height, as a histogram. */
  private static final class Target {
    private static final int BINS_PER_DB = 256;
    private static final int ZERO_BIN = 8 * BINS_PER_DB;

    final String method;
    final float leastDbz;
    final float greatestDbz;
    final double floorM;
    final double ceilingM;
    final int[] histogram = new int[2 * ZERO_BIN + 1];
    int gates;

    Target(String method, float leastDbz, float greatestDbz, double floorM, double ceilingM) {
      this.method = method;
      this.leastDbz = leastDbz;
      this.greatestDbz = greatestDbz;
      this.floorM = floorM;
      this.ceilingM = ceilingM;
    }

    void add(float zdr) {
      histogram[Math.max(0, Math.min(2 * ZERO_BIN, Math.round(zdr * BINS_PER_DB) + ZERO_BIN))]++;
      gates++;
    }

    /** The mean of the middle half: as robust as a median, but finer than the moment's steps. */
    ZdrBias bias() {
      double sum = 0;
      int below = 0;
      for (int bin = 0; bin < histogram.length; bin++) {
        double inside =
            Math.min(below + histogram[bin], 0.75 * gates) - Math.max(below, 0.25 * gates);
        sum += Math.max(0, inside) * (bin - ZERO_BIN);
        below += histogram[bin];
      }
      return new ZdrBias(sum / (0.5 * gates) / BINS_PER_DB - EXPECTED_DB, method, gates);
    }
  }

  public ZdrBiasMeter(double antennaM, TemperatureHeights heights) {
    this.antennaM = antennaM;
    double marginM = heights.uncertaintyM();
    double freezingM = heights.freezingM();
    rain =
        new Target(
            "light_rain", 20, 22, Double.NEGATIVE_INFINITY, freezingM - RAIN_CLEARANCE_M - marginM);
    // Above about -10 C lie the dendrites and plates, whose ZDR is high.
    double minus10M = (freezingM + heights.minus20M()) / 2;
    snow =
        new Target("dry_snow", 15, 30, freezingM + SNOW_CLEARANCE_M + marginM, minus10M + marginM);
  }

  public static boolean takes(Sweep sweep) {
    return sweep.mode() == ScanMode.PPI && sweep.fixedAngleDeg() <= STEEPEST_DEG;
  }

  public void add(ClassifiedSweep classified, OptionalDouble systemPhaseDeg) {
    Sweep sweep = classified.measured().sweep();
    if (takes(sweep) && systemPhaseDeg.isPresent()) {
      collect(rain, classified, systemPhaseDeg.getAsDouble());
      collect(snow, classified, systemPhaseDeg.getAsDouble());
    }
  }

  /** Null if there was too little of either target. */
  public @Nullable ZdrBias result() {
    if (rain.gates >= LEAST_GATES) {
      return rain.bias();
    }
    return snow.gates >= LEAST_GATES ? snow.bias() : null;
  }

  /** Only for {@link #evidence}, and for sweeps that end near {@link #FARTHEST_M}. */
  public void countStorms(ClassifiedSweep classified) {
    boolean[] isWeather = EchoClass.flags(classified.classes(), EchoClass::isWeather);
    MeasuredGates measured = classified.measured();
    for (int i = 0; i < measured.rayStart()[measured.sweep().rays().count()]; i++) {
      float zh = classified.correctedZh()[i];
      if (zh >= LEAST_ECHO_DBZ && isWeather[classified.classIndex()[i]]) {
        echoGates++;
        stormGates += zh >= STORM_DBZ ? 1 : 0;
      }
    }
  }

  /** Both targets, for an offset to be estimated from. Rain near storms is left out. */
  public ZdrMeasurement evidence(Instant time) {
    boolean rainCounts = rain.gates >= LEAST_GATES && stormGates <= STORM_SHARE * echoGates;
    return new ZdrMeasurement(
        time,
        rainCounts ? rain.bias().biasDb() : null,
        snow.gates >= LEAST_GATES ? snow.bias().biasDb() : null);
  }

  private void collect(Target target, ClassifiedSweep classified, double systemPhaseDeg) {
    MeasuredGates measured = classified.measured();
    boolean[] inReach = inReach(target, measured.sweep());
    boolean[] isWeather = EchoClass.flags(classified.classes(), EchoClass::isWeather);
    double periodDeg = measured.sweep().phasePeriodDeg();
    for (int ray = 0; ray < measured.sweep().rays().count(); ray++) {
      int end = measured.rayStart()[ray + 1];
      for (int i = measured.rayStart()[ray]; i < end && measured.gate()[i] < inReach.length; i++) {
        float zh = classified.correctedZh()[i];
        if (inReach[measured.gate()[i]]
            && zh >= target.leastDbz
            && zh <= target.greatestDbz
            && classified.smoothedRhohv()[i] >= LEAST_RHOHV
            && isWeather[classified.classIndex()[i]]
            && Math.abs(Angles.wrap(measured.phidp()[i] - systemPhaseDeg, periodDeg))
                <= GREATEST_PATH_PHASE_DEG) {
          target.add(measured.zdr()[i]);
        }
      }
    }
  }

  /** By gate, up to the last one at which the target can be. */
  private boolean[] inReach(Target target, Sweep sweep) {
    RangeAxis range = sweep.range();
    double sine = Math.sin(Math.toRadians(sweep.fixedAngleDeg()));
    boolean[] inReach = new boolean[range.gates()];
    int end = 0;
    for (int gate = 0; gate < inReach.length && range.rangeM(gate) <= FARTHEST_M; gate++) {
      double heightM = antennaM + Beam.heightM(range.rangeM(gate), sine);
      inReach[gate] =
          range.rangeM(gate) >= NEAREST_M && heightM >= target.floorM && heightM <= target.ceilingM;
      end = inReach[gate] ? gate + 1 : end;
    }
    return Arrays.copyOf(inReach, end);
  }
}

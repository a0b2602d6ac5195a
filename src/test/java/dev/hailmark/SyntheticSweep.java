package dev.hailmark;

import dev.hailmark.radar.Band;
import dev.hailmark.radar.Calibration;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Rays;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds simulated sweeps of exact values, for tests whose answer can be worked out by hand. */
public final class SyntheticSweep {
  public static final Site SITE = new Site("TEST", 40, -100, 0);
  public static final double SYSTEM_PHASE_DEG = 60;

  private static final Instant TIME = Instant.parse("2020-06-01T00:00:00Z");

  /** What fills a gate. PHIDP is the integral of KDP, plus the gate's own {@code phaseNoise}. */
  public record Echo(double zh, double zdr, double kdp, double rhohv, double phaseNoise) {
    public Echo(double zh, double zdr, double kdp, double rhohv) {
      this(zh, zdr, kdp, rhohv, 0);
    }
  }

  /** The echo at a place, or null for none. */
  public interface Scene {
    @Nullable Echo at(double azimuthDeg, double rangeKm);
  }

  private int index;
  private ScanMode mode = ScanMode.PPI;
  private double elevationDeg = 0.5;
  private double firstAzimuthDeg = 0.5;
  private double stepDeg = 1;
  private int[] rays = IntStream.range(0, 360).toArray();
  private RangeAxis range = new RangeAxis(125, 250, 400);
  private double periodDeg = 360;
  private double zhLossPerDeg;
  private double zdrLossPerDeg;

  public SyntheticSweep index(int position) {
    index = position;
    return this;
  }

  /** An RHI takes its rays' angles as elevations, and {@link #elevation} as its azimuth. */
  public SyntheticSweep mode(ScanMode scanMode) {
    mode = scanMode;
    return this;
  }

  public SyntheticSweep elevation(double degrees) {
    elevationDeg = degrees;
    return this;
  }

  public SyntheticSweep rays(double firstDeg, double step, int count) {
    firstAzimuthDeg = firstDeg;
    stepDeg = step;
    rays = IntStream.range(0, count).toArray();
    return this;
  }

  public SyntheticSweep withoutRays(IntPredicate lost) {
    rays = Arrays.stream(rays).filter(lost.negate()).toArray();
    return this;
  }

  public SyntheticSweep gates(double spacingM, int count) {
    range = new RangeAxis(spacingM / 2, spacingM, count);
    return this;
  }

  public SyntheticSweep foldingAt(double degrees) {
    periodDeg = degrees;
    return this;
  }

  /** Weakens ZH and ZDR by so many dB for each degree of PHIDP. */
  public SyntheticSweep attenuated(double zhPerDeg, double zdrPerDeg) {
    zhLossPerDeg = zhPerDeg;
    zdrLossPerDeg = zdrPerDeg;
    return this;
  }

  public Sweep of(Scene scene) {
    float[] angle = new float[rays.length];
    float[] fixed = new float[rays.length];
    Arrays.fill(fixed, (float) elevationDeg);
    float[][] values = new float[4][rays.length * range.gates()];
    for (int ray = 0; ray < rays.length; ray++) {
      angle[ray] = (float) ((firstAzimuthDeg + rays[ray] * stepDeg + 360) % 360);
      fillRay(scene, angle[ray], values, ray * range.gates());
    }
    Map<Quantity, Moment> moments = new EnumMap<>(Quantity.class);
    for (int m = 0; m < values.length; m++) {
      moments.put(Sweep.DUAL_POL.get(m), Moment.of(values[m], range.gates()));
    }
    Rays pointing =
        mode == ScanMode.RHI ? new Rays(fixed, angle, stepDeg) : new Rays(angle, fixed, stepDeg);
    return new Sweep(
        index, TIME, mode, elevationDeg, pointing, range, moments, periodDeg, new BitSet());
  }

  private void fillRay(Scene scene, double angleDeg, float[][] values, int start) {
    double path = 0;
    for (int gate = 0; gate < range.gates(); gate++) {
      Echo echo = scene.at(angleDeg, range.rangeM(gate) / 1000);
      if (echo == null) {
        for (float[] moment : values) {
          moment[start + gate] = Float.NaN;
        }
        continue;
      }
      double halfStep = echo.kdp() * range.spacingM() / 1000;
      path += halfStep;
      double phase = SYSTEM_PHASE_DEG + path + echo.phaseNoise();
      values[0][start + gate] = (float) (echo.zh() - zhLossPerDeg * path);
      values[1][start + gate] = (float) (echo.zdr() - zdrLossPerDeg * path);
      values[2][start + gate] = (float) (phase - periodDeg * Math.floor(phase / periodDeg));
      values[3][start + gate] = (float) echo.rhohv();
      path += halfStep;
    }
  }

  /** A whole S-band volume whose header gives the system phase. */
  public static Volume volume(Sweep... sweeps) {
    return volume(SITE, Band.S, Volume.Extent.WHOLE, sweeps);
  }

  public static Volume volume(Site site, Band band, Volume.Extent extent, Sweep... sweeps) {
    Calibration calibration =
        new Calibration(
            OptionalDouble.of(SYSTEM_PHASE_DEG), OptionalDouble.empty(), OptionalDouble.empty());
    return new Volume(
        "simulated", site, TIME, null, band, calibration, List.of(sweeps), extent, List.of());
  }
}

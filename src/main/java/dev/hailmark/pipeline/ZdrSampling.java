package dev.hailmark.pipeline;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.Scheme;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.product.ZdrBiasMeter;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.SystemPhase;
import dev.hailmark.signal.zdr.ZdrMeasurement;
import java.time.Instant;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** The cheap first look of {@code --zdr-offset auto}: at few volumes, and only near the radar. */
public final class ZdrSampling {
  /** With the part of a volume's work that is done here, this holds the cost to about a tenth. */
  private static final int VOLUMES_PER_SAMPLE = 6;

  /** One for every two hours. More would only repeat the same weather. */
  private static final int MOST_SAMPLES = 12;

  /** Beyond the meter's last gate, for the windows of smoothing and KDP. */
  private static final double MARGIN_M = 5000;

  private ZdrSampling() {}

  /**
   * Cuts a day's volumes into equal runs, of which one volume each is measured. They come largest
   * first, since that has the most echo. The order depends on times and sizes alone.
   *
   * @param day one for each time, in order
   */
  public static <T> List<List<T>> runs(List<T> day, ToLongFunction<T> bytes) {
    int runs = Math.min(MOST_SAMPLES, (day.size() + VOLUMES_PER_SAMPLE - 1) / VOLUMES_PER_SAMPLE);
    return IntStream.range(0, runs)
        .mapToObj(run -> day.subList(run * day.size() / runs, (run + 1) * day.size() / runs))
        .map(run -> run.stream().sorted(Comparator.comparingLong(bytes).reversed()).toList())
        .toList();
  }

  /** Whatever the job's own limit of elevation, since summer's snow is seen only from 4 degrees. */
  public static ReadOptions reading(Recipe recipe) {
    ReadOptions own = recipe.reading();
    return new ReadOptions(
        ZdrBiasMeter.STEEPEST_DEG, own.band(), own.siteId(), own.fields(), own.velocity());
  }

  /** The volume is classified with no offset, to tell weather from clutter. */
  public static ZdrMeasurement measure(
      Instant time, Volume volume, Scheme scheme, TemperatureHeights heights) {
    Volume near =
        new Volume(
            volume.format(),
            volume.site(),
            volume.time(),
            volume.scanPattern(),
            volume.band(),
            volume.calibration(),
            volume.dualPolSweeps().stream()
                .filter(ZdrBiasMeter::takes)
                .map(ZdrSampling::near)
                .toList(),
            Volume.Extent.CUT_SHORT,
            volume.defects());
    VolumePipeline pipeline = new VolumePipeline(scheme, near, heights, 0);
    ZdrBiasMeter meter = new ZdrBiasMeter(near.site().altitudeM(), heights);
    for (Sweep sweep : near.sweeps()) {
      ClassifiedSweep classified = pipeline.classify(sweep);
      meter.add(classified, SystemPhase.of(classified.measured(), near.calibration()));
      meter.countStorms(classified);
    }
    return meter.evidence(time);
  }

  private static Sweep near(Sweep sweep) {
    RangeAxis range = sweep.range();
    double gates = (ZdrBiasMeter.FARTHEST_M + MARGIN_M - range.firstGateM()) / range.spacingM();
    return new Sweep(
        sweep.index(),
        sweep.time(),
        sweep.mode(),
        sweep.fixedAngleDeg(),
        sweep.rays(),
        new RangeAxis(
            range.firstGateM(),
            range.spacingM(),
            (int) Math.min(range.gates(), Math.max(1, gates))),
        sweep.moments(),
        sweep.phasePeriodDeg(),
        new BitSet());
  }
}

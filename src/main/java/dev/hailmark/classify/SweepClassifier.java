package dev.hailmark.classify;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.GatePacker;
import dev.hailmark.signal.MeasuredGates;
import dev.hailmark.signal.PreparedRay;
import dev.hailmark.signal.RayPreparer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Classifies the dual-pol sweeps of one volume, each on its own. It is not thread-safe. */
public final class SweepClassifier {
  private final Scheme scheme;
  private final Volume volume;
  private final TemperatureHeights heights;
  private final double zdrOffsetDb;
  private final FuzzyEngine engine;
  private final GatePacker reusedPacker = new GatePacker();
  private @Nullable ClassifiedSweep reused;

  /** {@code zdrOffsetDb} is the bias, which is subtracted from ZDR. */
  public SweepClassifier(
      Scheme scheme, Volume volume, TemperatureHeights heights, double zdrOffsetDb) {
    this.scheme = scheme;
    this.volume = volume;
    this.heights = heights;
    this.zdrOffsetDb = zdrOffsetDb;
    engine = new FuzzyEngine(scheme, heights.uncertaintyM());
  }

  /** The result is the caller's to keep. */
  public ClassifiedSweep classify(Sweep sweep) {
    return fill(roomFor(new GatePacker().pack(sweep), null));
  }

  /** As {@link #classify}, but the next call overwrites the result's arrays. */
  public ClassifiedSweep classifyReusingArrays(Sweep sweep) {
    ClassifiedSweep result = roomFor(reusedPacker.pack(sweep), reused);
    reused = result;
    return fill(result);
  }

  private ClassifiedSweep roomFor(MeasuredGates measured, @Nullable ClassifiedSweep spare) {
    if (spare != null && spare.score().length >= measured.count()) {
      return new ClassifiedSweep(
          measured,
          spare.correctedZh(),
          spare.correctedZdr(),
          spare.smoothedRhohv(),
          spare.kdp(),
          scheme.classes(),
          spare.classIndex(),
          spare.score());
    }
    int size = measured.count() + measured.count() / 8;
    return new ClassifiedSweep(
        measured,
        new float[size],
        new float[size],
        new float[size],
        new float[size],
        scheme.classes(),
        new byte[size],
        new float[size]);
  }

  private ClassifiedSweep fill(ClassifiedSweep result) {
    MeasuredGates measured = result.measured();
    Sweep sweep = measured.sweep();
    RayPreparer preparer = scheme.settings().preparation().preparer(measured, volume, zdrOffsetDb);
    PreparedRay prepared = PreparedRay.withRoomFor(sweep.range().gates());
    double antennaM = volume.site().altitudeM() - heights.freezingM();
    RayInputs inputs = new RayInputs(scheme.inputs(), sweep, prepared, antennaM);
    List<HailPatches.Candidate> hail = new ArrayList<>();
    BatchSorter sorter =
        new BatchSorter(
            inputs,
            prepared,
            heights.uncertaintyM(),
            batch -> engine.classify(batch, result, hail));
    Arrays.fill(result.classIndex(), 0, measured.count(), scheme.nonWeatherIndex());
    Arrays.fill(result.score(), 0, measured.count(), Float.NaN);
    for (int ray = 0; ray < sweep.rays().count(); ray++) {
      int count = preparer.prepare(ray, prepared);
      int start = measured.rayStart()[ray];
      System.arraycopy(prepared.zh(), 0, result.correctedZh(), start, count);
      System.arraycopy(prepared.zdr(), 0, result.correctedZdr(), start, count);
      System.arraycopy(prepared.rhohv(), 0, result.smoothedRhohv(), start, count);
      System.arraycopy(prepared.kdp(), 0, result.kdp(), start, count);
      inputs.derive(ray, count);
      sorter.add(start, count);
    }
    sorter.finish();
    HailPatches.sift(hail, result, scheme.settings());
    return result;
  }
}

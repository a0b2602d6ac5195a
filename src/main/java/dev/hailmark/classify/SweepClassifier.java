package dev.hailmark.classify;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.Bands;
import dev.hailmark.signal.MeasuredGates;
import dev.hailmark.signal.Preparation;
import dev.hailmark.signal.PreparedRay;
import dev.hailmark.signal.RayPreparer;
import dev.hailmark.signal.patch.CoresAloft;
import dev.hailmark.signal.patch.Debris;
import dev.hailmark.signal.patch.GatePatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Classifies the dual-pol sweeps of one volume, in any order. It is not thread-safe. */
public final class SweepClassifier {
  private final Scheme scheme;
  private final Band band;
  private final Site site;
  private final TemperatureHeights heights;

  private final float marginKm;
  private final float coldKm;

  private final FuzzyEngine engine;

  private final HailPatches hailPatches;

  public SweepClassifier(Scheme scheme, Volume volume, TemperatureHeights heights) {
    band = Bands.of(volume);
    this.scheme = scheme.at(band);
    site = volume.site();
    this.heights = heights;
    marginKm = (float) (heights.uncertaintyM() / 1000);
    coldKm = (float) ((heights.minus20M() - heights.freezingM()) / 1000);
    engine = new FuzzyEngine(this.scheme, marginKm, coldKm);
    hailPatches = new HailPatches(this.scheme.settings(), new CoresAloft(volume, heights));
  }

  /** What a result's class indexes refer to. */
  public List<EchoClass> classes() {
    return scheme.classes();
  }

  /** Derives everything in {@code result} from its measured gates, and returns it. */
  public ClassifiedSweep fill(ClassifiedSweep result, RayPreparer preparer) {
    fill(result, preparer, null);
    return result;
  }

  /** The same, and keeps what the engine saw of each gate. */
  public SweepInputs fillAndKeep(ClassifiedSweep result, RayPreparer preparer) {
    SweepInputs kept = new SweepInputs(scheme, result, marginKm, coldKm);
    fill(result, preparer, kept);
    return kept;
  }

  private void fill(ClassifiedSweep result, RayPreparer preparer, @Nullable SweepInputs kept) {
    MeasuredGates measured = result.measured();
    Sweep sweep = measured.sweep();

    PreparedRay prepared = PreparedRay.withRoomFor(sweep.range().gates());
    double antennaM = site.altitudeM() - heights.freezingM();
    RayInputs inputs = new RayInputs(scheme.inputs(), sweep, prepared, antennaM, band);
    List<HailPatches.HailGate> hail = new ArrayList<>();
    BatchSorter sorter =
        new BatchSorter(
            inputs,
            prepared,
            heights.uncertaintyM(),
            batch -> {
              engine.classify(batch, result.classIndex(), result.score(), hail);
              if (kept != null) {
                kept.add(batch);
              }
            });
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
    result.unobserved().or(preparer.unobserved());
    List<GatePatch> debris = findDebris(result, heights.uncertaintyM() - antennaM);
    hailPatches.sift(hail, debris, result);
    debris.stream().flatMapToInt(GatePatch::indexes).forEach(i -> setAside(result, i));
  }

  private List<GatePatch> findDebris(ClassifiedSweep sweep, double belowM) {
    if (scheme.preparation() != Preparation.SCREENED) {
      return List.of();
    }
    return new Debris(
            sweep.measured(), sweep.correctedZh(), sweep.correctedZdr(), sweep.smoothedRhohv())
        .find(sweep.weatherFrom(Debris.LEAST_DBZ), belowM);
  }

  private void setAside(ClassifiedSweep result, int index) {
    result.classIndex()[index] = scheme.nonWeatherIndex();
    result.score()[index] = Float.NaN;
  }
}

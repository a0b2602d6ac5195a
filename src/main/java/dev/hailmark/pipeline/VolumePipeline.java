package dev.hailmark.pipeline;

import dev.hailmark.archive.VolumeId;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.SweepClassifier;
import dev.hailmark.classify.SweepInputs;
import dev.hailmark.format.Formats;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.SweepCutoff;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.health.HealthCheck;
import dev.hailmark.health.PhaseSurvey;
import dev.hailmark.product.CellMaker;
import dev.hailmark.product.RainRelation;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.product.ZdrBiasMeter;
import dev.hailmark.product.profile.ClassCounter;
import dev.hailmark.radar.QualityFlag;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.Corrections;
import dev.hailmark.signal.MeasuredGates;
import dev.hailmark.signal.PhaseDirection;
import dev.hailmark.signal.RayPreparer;
import dev.hailmark.signal.ShadedSweep;
import dev.hailmark.signal.SystemPhase;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.terrain.SiteTerrain;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The life of a volume, from top to bottom: decode, prepare, derive KDP, classify, make products,
 * check health. {@code classify}, {@code plot}, the {@code radar} source and the Java API all come
 * through here. It is not thread-safe.
 */
public final class VolumePipeline {
  /** New arrays for every volume would keep the collector busy. */
  private static final ThreadLocal<SweepArrays> ARRAYS_OF_THREAD =
      ThreadLocal.withInitial(SweepArrays::new);

  private final Volume volume;
  private final Scheme scheme;
  private final TemperatureHeights heights;
  private final Corrections asked;
  private final PhaseDirection seenPhase;
  private final RainRelation rainRelation;
  private final @Nullable SiteTerrain terrain;
  private final InputBias bias;
  private final SweepArrays ownArrays;
  private final SweepClassifier classifier;

  /** {@code zdrOffsetDb} is the bias, which is subtracted from ZDR. */
  public VolumePipeline(
      Scheme scheme, Volume volume, TemperatureHeights heights, double zdrOffsetDb) {
    this(scheme, volume, heights, Corrections.ofZdr(zdrOffsetDb), RainRelation.DEFAULT, null);
  }

  public VolumePipeline(
      Scheme scheme,
      Volume volume,
      TemperatureHeights heights,
      Corrections corrections,
      RainRelation rainRelation,
      @Nullable SiteTerrain terrain) {
    this(scheme, volume, heights, corrections, PhaseSurvey.of(volume), rainRelation, terrain);
  }

  VolumePipeline(
      Scheme scheme,
      Volume volume,
      TemperatureHeights heights,
      Corrections corrections,
      PhaseDirection seenPhase,
      RainRelation rainRelation,
      @Nullable SiteTerrain terrain) {
    this.terrain = terrain;
    this.rainRelation = rainRelation;
    this.volume = volume;
    this.scheme = scheme;
    this.heights = heights;
    asked = corrections;
    this.seenPhase = seenPhase;
    bias = InputBias.NONE;
    ownArrays = new SweepArrays();
    classifier = new SweepClassifier(scheme, volume, heights);
  }

  private VolumePipeline(VolumePipeline first, Scheme scheme, InputBias bias) {
    this.scheme = scheme;
    this.bias = bias;
    volume = bias.in(first.volume);
    heights = bias.in(first.heights);
    terrain = first.terrain;
    rainRelation = first.rainRelation;
    asked = first.asked;
    seenPhase = first.seenPhase;
    ownArrays = first.ownArrays;
    classifier = new SweepClassifier(scheme, volume, heights);
  }

  /**
   * The same volume under another scheme, and perhaps with an input that reads wrong. The two share
   * their arrays, so a sweep that either classifies overwrites the one before.
   */
  public VolumePipeline under(Scheme other, InputBias otherBias) {
    return new VolumePipeline(this, other, otherBias);
  }

  public Volume volume() {
    return volume;
  }

  VolumeContext context() {
    return new VolumeContext(volume, heights, asked.given(seenPhase), seenPhase, terrain);
  }

  /** 1. Decode: the files of one volume become sweeps of moments, as many as the cutoff needs. */
  public static Volume decode(List<ByteSource> files, ReadOptions options, SweepCutoff cutoff)
      throws IOException, UnreadableException {
    return Formats.read(files, options, cutoff);
  }

  /**
   * 2. Look up what the files do not say: the heights of 0 C and -20 C, the ZDR bias, the terrain,
   * and which way the phase goes.
   */
  public static VolumePipeline of(VolumeId id, Volume volume, Recipe recipe, DataFiles files)
      throws IOException {
    return new VolumePipeline(
        recipe.scheme(),
        volume,
        recipe.atmosphere().heightsAt(volume.site(), id.time(), files),
        recipe.corrections(id),
        recipe.rainRelation(),
        recipe.terrain().around(volume.site(), files).orElse(null));
  }

  /**
   * Steps 3 to 5 for one dual-pol sweep, whichever others were classified before. The next call
   * overwrites the result's arrays.
   */
  public ClassifiedSweep classify(Sweep sweep) {
    return classify(sweep, ownArrays);
  }

  /** As {@link #classify}, with what the scheme saw of each gate. */
  public SweepInputs inputs(Sweep sweep) {
    return classify(sweep, ownArrays, classifier::fillAndKeep);
  }

  private ClassifiedSweep classify(Sweep sweep, SweepArrays arrays) {
    return classify(sweep, arrays, classifier::fill);
  }

  private <T> T classify(
      Sweep sweep, SweepArrays arrays, BiFunction<ClassifiedSweep, RayPreparer, T> scoring) {
    // 3. Keep the gates that have all four moments.
    ClassifiedSweep classified = arrays.load(sweep, classifier.classes());
    MeasuredGates measured = classified.measured();
    // 4. Correct them for blockage, smooth and screen them, derive KDP, and correct for
    // attenuation.
    ShadedSweep shaded = terrain == null ? null : new ShadedSweep(sweep, terrain);
    MeasuredGates restored = shaded == null ? measured : shaded.corrected(measured);
    RayPreparer preparer =
        scheme.preparation().preparer(restored, volume, heights, asked.given(seenPhase));
    // 5. Score every class, then weigh each patch of hail against debris and the core aloft.
    // Rays are prepared as they are scored, and so stay in the cache.
    T result = scoring.apply(classified, bias.in(preparer));
    classified.unobserved().or(measured.incomplete().strong());
    if (shaded != null) {
      classified.unobserved().or(shaded.hiddenGates());
    }
    return result;
  }

  /**
   * 6. Make the products from every sweep: class counts and profiles, cells and the radar's own ZDR
   * bias. 7. Check the volume's health.
   *
   * @param gates sees each sweep in the file's order, and must not keep its arrays
   */
  public ClassifiedVolume run(Consumer<ClassifiedSweep> gates) {
    ClassCounter counter = new ClassCounter(volume.site().altitudeM(), classifier.classes());
    CellMaker cells =
        new CellMaker(volume, heights, scheme, asked.given(seenPhase), rainRelation, terrain);
    ZdrBiasMeter zdrBias = new ZdrBiasMeter(volume.site().altitudeM(), heights);
    HealthCheck health = new HealthCheck(volume, heights, asked, seenPhase);
    OptionalDouble firstPhaseDeg = OptionalDouble.empty();
    for (Sweep sweep : volume.dualPolSweeps()) {
      ClassifiedSweep classified = classify(sweep, ARRAYS_OF_THREAD.get());
      OptionalDouble phaseDeg = SystemPhase.of(classified.measured(), volume.calibration());
      firstPhaseDeg = firstPhaseDeg.isPresent() ? firstPhaseDeg : phaseDeg;
      counter.add(classified);
      cells.add(classified);
      zdrBias.add(classified, phaseDeg);
      health.add(classified, phaseDeg);
      gates.accept(classified);
    }
    if (cells.isLowestSweepWeak()) {
      health.flag(QualityFlag.WEAK_LOWEST_SWEEP);
    }
    return new ClassifiedVolume(
        health.losses().addedTo(volume.withoutSweeps()),
        volume.dualPolSweeps().size(),
        heights,
        asked.zdrOffsetDb(),
        terrain == null ? null : terrain.name(),
        new VolumeProducts(
            counter.counts(), counter.profiles(), cells.finish(), firstPhaseDeg, zdrBias.result()),
        health.finish(zdrBias.result()));
  }
}

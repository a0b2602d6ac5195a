package dev.hailmark.product;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.SweepClassifier;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.SystemPhase;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Derives all that the store keeps of one volume, classifying each dual-pol sweep once. */
public final class VolumeAnalysis {
  private VolumeAnalysis() {}

  /**
   * Analyses a volume.
   *
   * @param zdrOffsetDb the bias, which is subtracted from ZDR
   * @param sink sees each sweep in the file's order, and must not keep its arrays
   */
  public static VolumeProducts run(
      Volume volume,
      Scheme scheme,
      TemperatureHeights heights,
      double zdrOffsetDb,
      Consumer<ClassifiedSweep> sink) {
    SweepClassifier classifier = new SweepClassifier(scheme, volume, heights, zdrOffsetDb);
    ClassCounter counter = new ClassCounter(volume.site().altitudeM());
    CellMaker cells = new CellMaker(volume, heights);
    ZdrBiasMeter zdrBias = new ZdrBiasMeter(volume.site().altitudeM(), heights);
    OptionalDouble firstPhaseDeg = OptionalDouble.empty();
    for (Sweep sweep : volume.sweeps()) {
      if (sweep.isDualPol()) {
        ClassifiedSweep classified = classifier.classifyReusingArrays(sweep);
        OptionalDouble phaseDeg = SystemPhase.of(classified.measured(), volume.calibration());
        firstPhaseDeg = firstPhaseDeg.isPresent() ? firstPhaseDeg : phaseDeg;
        counter.add(classified);
        cells.add(classified);
        zdrBias.add(classified, phaseDeg);
        sink.accept(classified);
      }
    }
    return new VolumeProducts(counter.counts(), cells.finish(), firstPhaseDeg, zdrBias.result());
  }
}

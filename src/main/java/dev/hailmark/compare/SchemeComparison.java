package dev.hailmark.compare;

import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.labels.LabelCounts;
import dev.hailmark.labels.LabelMap;
import dev.hailmark.labels.SweepLabels;
import dev.hailmark.labels.VolumeLabels;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.radar.Sweep;
import java.io.Serializable;
import java.util.List;

/**
 * Classifies a decoded volume in several ways, and counts how the classes meet.
 *
 * @param map gives the groups in which classes are scored, with labels or without
 * @param isLabelled whether the first classes are labels, and not those of the first variant
 */
public record SchemeComparison(
    List<Variant> variants, LabelMap map, boolean isLabelled, GateLimits limits)
    implements Serializable {

  /** The count of no volume. */
  public ComparedGates none() {
    List<String> ofFirstVariant =
        variants.get(0).scheme().classes().stream().map(EchoClass::name).toList();
    return new ComparedGates(
        0,
        empty(isLabelled ? map.labels() : ofFirstVariant),
        empty(ofFirstVariant),
        LabelCounts.NONE);
  }

  private List<ClassPairs> empty(List<String> firsts) {
    return variants.stream()
        .map(each -> ClassPairs.empty(firsts, each.scheme().classes()))
        .toList();
  }

  /** Of the pipeline's volume, whatever its own scheme is. */
  public ComparedGates of(VolumePipeline pipeline, VolumeLabels labels) {
    List<VolumePipeline> pipelines =
        variants.stream().map(each -> pipeline.under(each.scheme(), each.bias())).toList();
    ComparedGates none = none();
    LabelCounts counts = labels.withoutSweep(pipeline.volume());
    List<Sweep> sweeps = pipeline.volume().dualPolSweeps();
    for (int sweep = 0; sweep < sweeps.size(); sweep++) {
      if (!isLabelled || labels.covers(sweeps.get(sweep))) {
        counts = counts.plus(addSweep(pipelines, sweep, labels, none));
      }
    }
    return new ComparedGates(1, none.withFirst(), none.withFirstVariant(), counts);
  }

  /** One variant after another, so that any number of them need the memory of one. */
  private LabelCounts addSweep(
      List<VolumePipeline> pipelines, int sweep, VolumeLabels labels, ComparedGates into) {
    ClassifiedSweep classified = classify(pipelines.get(0), sweep);
    VolumeLabels.LaidLabels laid = labels.lay(classified.measured());
    short[] first = laid.label();
    if (!isLabelled) {
      for (int i = 0; i < first.length; i++) {
        first[i] = classified.classIndex()[i];
      }
    }
    limits.apply(classified.measured(), pipelines.get(0).volume().site(), first);
    short[] own = new short[first.length];
    for (int i = 0; i < own.length; i++) {
      own[i] =
          first[i] == SweepLabels.UNLABELLED ? SweepLabels.UNLABELLED : classified.classIndex()[i];
    }
    for (int k = 0; k < pipelines.size(); k++) {
      byte[] classIndex = (k == 0 ? classified : classify(pipelines.get(k), sweep)).classIndex();
      into.withFirst().get(k).add(first, classIndex);
      into.withFirstVariant().get(k).add(own, classIndex);
    }
    return laid.counts();
  }

  private static ClassifiedSweep classify(VolumePipeline pipeline, int sweep) {
    return pipeline.classify(pipeline.volume().dualPolSweeps().get(sweep));
  }

  /** Of one variant against the first classes. */
  public GroupScores scores(ComparedGates counted, int variant) {
    return new GroupScores(
        counted.withFirst().get(variant), isLabelled ? map::groupOfLabel : map::groupOfClass, map);
  }
}

package dev.hailmark.tune.job;

import dev.hailmark.classify.SchemeDraft;
import dev.hailmark.classify.syntax.TunableLine;
import dev.hailmark.compare.ComparedGates;
import dev.hailmark.compare.ComparisonTables;
import dev.hailmark.compare.GateLimits;
import dev.hailmark.compare.GroupScores;
import dev.hailmark.compare.SchemeComparison;
import dev.hailmark.compare.Variant;
import dev.hailmark.compare.job.ArchivePass;
import dev.hailmark.compare.job.ArchivePass.VolumeValue;
import dev.hailmark.compare.job.CompareJob;
import dev.hailmark.compare.job.SharedLabels;
import dev.hailmark.job.JavaSerialized;
import dev.hailmark.labels.LabelMap;
import dev.hailmark.labels.VolumeLabels;
import dev.hailmark.radar.Band;
import dev.hailmark.signal.Bands;
import dev.hailmark.text.Amounts;
import dev.hailmark.tune.Evidence;
import dev.hailmark.tune.FitRequest;
import dev.hailmark.tune.FitResult;
import dev.hailmark.tune.FitResult.PartSkill;
import dev.hailmark.tune.HoldOut;
import dev.hailmark.tune.LabelSample;
import dev.hailmark.tune.SchemeFit;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;

/**
 * Fits a scheme to labels. It reads each labelled volume twice: to sample it, and to score the fit.
 */
public final class LabelTuning {
  /** A smaller fall of a group's CSI is not worth a word. */
  private static final double NOTABLE_CSI = 0.01;

  /** One volume under the start. Its sample is large, and is unpacked only when it is needed. */
  private record SampledVolume(Band band, ComparedGates counted, JavaSerialized<LabelSample> sample)
      implements Serializable {}

  private LabelTuning() {}

  public static FitResult run(
      ArchivePass archive,
      FitRequest request,
      SharedLabels labels,
      LabelMap map,
      GateLimits limits) {
    long seed = request.seed();
    SchemeComparison ofStart =
        new SchemeComparison(List.of(Variant.of(request.start())), map, true, limits);
    JavaRDD<VolumeValue<SampledVolume>> sampled =
        archive.map(
            labels::covers,
            (id, pipeline) -> {
              VolumeLabels own = labels.of(id);
              return new SampledVolume(
                  Bands.of(pipeline.volume()),
                  ofStart.of(pipeline, own),
                  JavaSerialized.packed(LabelSample.of(id, pipeline, own, limits, seed)));
            });
    labels.account(
        ArchivePass.sum(sampled, SampledVolume::counted, ofStart.none(), ComparedGates::plus),
        archive.progress());
    JavaRDD<VolumeValue<SampledVolume>> matched =
        sampled.filter(each -> each.value().counted().gates() > 0);
    SchemeDraft start =
        request.draft(Set.copyOf(matched.map(each -> each.value().band()).collect()));
    HoldOut holdOut =
        HoldOut.choose(request.holdOut(), matched.map(VolumeValue::id).collect(), List.of(), seed);

    LabelSample sample =
        ArchivePass.sum(
            matched.filter(each -> !holdOut.holds(each.id())),
            each -> each.sample().unpack(),
            new LabelSample(),
            LabelSample::plus);
    Evidence evidence = sample.evidence(start.scheme(), map);
    List<TunableLine> lines = request.among(start.lines());
    archive
        .progress()
        .notice("Fitting to a sample of " + Amounts.count(evidence.weights().length, "gate"));
    SchemeDraft fitted = SchemeFit.fit(start, lines, evidence, seed);

    SchemeComparison ofBoth =
        new SchemeComparison(
            List.of(Variant.of(request.start()), Variant.of(request.written(fitted))),
            map,
            true,
            limits);
    JavaRDD<VolumeValue<ComparedGates>> scored = CompareJob.byVolume(archive, ofBoth, labels);
    return new FitResult(
        fitted,
        holdOut,
        skill(scored.filter(each -> !holdOut.holds(each.id())), ofBoth),
        holdOut.held().isEmpty()
            ? null
            : skill(scored.filter(each -> holdOut.holds(each.id())), ofBoth));
  }

  private static PartSkill skill(
      JavaRDD<VolumeValue<ComparedGates>> volumes, SchemeComparison ofBoth) {
    ComparedGates counted =
        ArchivePass.sum(volumes, each -> each, ofBoth.none(), ComparedGates::plus);
    GroupScores before = ofBoth.scores(counted, 0);
    GroupScores after = ofBoth.scores(counted, 1);
    ComparisonTables tables = new ComparisonTables(ofBoth, counted, List.of());
    return new PartSkill(
        FitResult.Criterion.AGREEMENT,
        Amounts.count(counted.gates(), "gate")
            + " of "
            + Amounts.count(counted.volumes(), "volume"),
        100 * before.all().pod(),
        100 * after.all().pod(),
        List.of(tables.agreement(), tables.scores()),
        before.groups().stream()
            .filter(old -> after.of(old.group()).csi() < old.csi() - NOTABLE_CSI)
            .map(
                old ->
                    String.format(
                        Locale.ROOT,
                        "%s (%.2f to %.2f)",
                        old.group(),
                        old.csi(),
                        after.of(old.group()).csi()))
            .toList());
  }
}

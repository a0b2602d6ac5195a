package dev.hailmark.tune.job;

import dev.hailmark.archive.VolumeId;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.SchemeDraft;
import dev.hailmark.classify.syntax.TunableLine;
import dev.hailmark.compare.job.ArchivePass;
import dev.hailmark.compare.job.ArchivePass.VolumeValue;
import dev.hailmark.job.Shared;
import dev.hailmark.pipeline.InputBias;
import dev.hailmark.radar.Band;
import dev.hailmark.signal.Bands;
import dev.hailmark.text.Amounts;
import dev.hailmark.text.InputException;
import dev.hailmark.text.Rows;
import dev.hailmark.tune.Evidence;
import dev.hailmark.tune.FitRequest;
import dev.hailmark.tune.FitResult;
import dev.hailmark.tune.FitResult.PartSkill;
import dev.hailmark.tune.HoldOut;
import dev.hailmark.tune.SchemeFit;
import dev.hailmark.tune.StormSample;
import dev.hailmark.verify.Criteria;
import dev.hailmark.verify.VerifyJob;
import dev.hailmark.verify.VolumeHail;
import dev.hailmark.verify.reports.Reports;
import dev.hailmark.verify.scores.Scores;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** Fits a scheme's hail classes to ground reports, and scores the fit as {@code verify} would. */
public final class ReportTuning {
  /** One volume under the start. */
  private record SurveyedVolume(
      Band band, VolumeHail hail, boolean judgesReport, StormSample sample)
      implements Serializable {}

  private record SharedReports(Reports reports, Criteria criteria) implements Serializable {}

  private final ArchivePass archive;
  private final FitRequest request;
  private final Reports reports;
  private final Criteria criteria;
  private final VerifyJob verify;

  public ReportTuning(
      ArchivePass archive,
      FitRequest request,
      Reports reports,
      Criteria criteria,
      VerifyJob verify) {
    this.archive = archive;
    this.request = request;
    this.reports = reports;
    this.criteria = criteria;
    this.verify = verify;
  }

  public FitResult run() {
    if (request.start().classes().stream().noneMatch(EchoClass::isHail)) {
      throw request.cannotFit("it has no class of hail");
    }
    if (archive.volumes().stream().noneMatch(this::isCovered)) {
      throw noReport();
    }
    JavaRDD<VolumeValue<SurveyedVolume>> surveyed = survey();
    List<VolumeId> judging =
        surveyed.filter(each -> each.value().judgesReport()).map(VolumeValue::id).collect();
    if (judging.isEmpty()) {
      throw noReport();
    }
    SchemeDraft start =
        request.draft(Set.copyOf(surveyed.map(each -> each.value().band()).collect()));
    HoldOut holdOut =
        HoldOut.choose(
            request.holdOut(), judging, surveyed.map(VolumeValue::id).collect(), request.seed());

    StormSample sample =
        ArchivePass.sum(
            surveyed.filter(each -> !holdOut.holds(each.id())),
            SurveyedVolume::sample,
            new StormSample(),
            StormSample::plus);
    Evidence evidence = sample.evidence(start.scheme(), criteria);
    List<TunableLine> lines = request.among(start.hailLines());
    archive
        .progress()
        .notice("Fitting to a sample of " + Amounts.count(evidence.weights().length, "storm"));
    SchemeDraft fitted = SchemeFit.fit(start, lines, evidence, request.seed());

    Scheme written = request.written(fitted);
    JavaRDD<VolumeValue<VolumeHail>> before =
        surveyed.map(each -> new VolumeValue<>(each.id(), each.value().hail()));
    JavaRDD<VolumeValue<VolumeHail>> after =
        fitted.movedLines().isEmpty()
            ? before
            : archive.map(
                this::isCovered,
                (id, pipeline) ->
                    VolumeHail.of(id, pipeline.under(written, InputBias.NONE).run(sweep -> {})));
    Function<Boolean, PartSkill> skill =
        isHeld -> skill(scores(before, holdOut, isHeld), scores(after, holdOut, isHeld));
    return new FitResult(
        fitted, holdOut, skill.apply(false), holdOut.held().isEmpty() ? null : skill.apply(true));
  }

  private JavaRDD<VolumeValue<SurveyedVolume>> survey() {
    Shared<SharedReports> shared =
        new Shared<>(archive.spark(), new SharedReports(reports, criteria));
    long seed = request.seed();
    return archive.map(
        this::isCovered,
        (id, pipeline) -> {
          SharedReports ground = shared.get();
          VolumeHail hail = VolumeHail.of(id, pipeline.run(sweep -> {}));
          return new SurveyedVolume(
              Bands.of(pipeline.volume()),
              hail,
              !hail.judged(ground.reports(), ground.criteria()).isEmpty(),
              StormSample.of(pipeline, hail, ground.reports(), ground.criteria(), seed));
        });
  }

  /** Outside the time that the reports cover, hail is neither right nor wrong. */
  private boolean isCovered(VolumeId id) {
    long second = id.time().getEpochSecond();
    long margin = Math.max(criteria.windowSeconds(), criteria.events().pauseSeconds());
    return reports.periods().stream()
        .anyMatch(
            period ->
                period.startSecond() - margin <= second && second <= period.endSecond() + margin);
  }

  private InputException noReport() {
    return request.cannotFit(
        "of "
            + Amounts.count(reports.all().size(), "report")
            + ", none is of --min-size and lies where a volume was looking, within --max-range and --window");
  }

  private Scores scores(JavaRDD<VolumeValue<VolumeHail>> volumes, HoldOut holdOut, boolean isHeld) {
    return verify.scores(
        volumes.filter(each -> holdOut.holds(each.id()) == isHeld).map(VolumeValue::value));
  }

  private PartSkill skill(Scores before, Scores after) {
    List<String> columns =
        Stream.concat(Stream.of("scheme"), before.byName().keySet().stream()).toList();
    return new PartSkill(
        FitResult.Criterion.CSI,
        Amounts.count(before.reports(), "report"),
        csi(before),
        csi(after),
        List.of(
            new Rows(
                columns, List.of(row(request.start().name(), before), row(request.name(), after)))),
        List.of());
  }

  private static double csi(Scores scores) {
    return (double) scores.hits() / (scores.reports() + scores.falseAlarms());
  }

  private static List<@Nullable Object> row(String scheme, Scores scores) {
    List<@Nullable Object> row = new ArrayList<>(scores.byName().values());
    row.add(0, scheme);
    return row;
  }
}

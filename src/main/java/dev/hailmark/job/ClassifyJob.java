package dev.hailmark.job;

import dev.hailmark.archive.Selection;
import dev.hailmark.health.FlagSummary;
import dev.hailmark.job.ClassifyRequest.Existing;
import dev.hailmark.job.DayTasks.PlannedDay;
import dev.hailmark.job.flow.WorkerThreads;
import dev.hailmark.pipeline.MethodVersion;
import dev.hailmark.radar.Site;
import dev.hailmark.signal.ZdrOffsets;
import dev.hailmark.store.Manifest;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.store.StoreSetup;
import dev.hailmark.store.lease.ClaimScope;
import dev.hailmark.store.lease.Lease;
import dev.hailmark.store.write.DayWork;
import dev.hailmark.text.Amounts;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.util.HashMap;
import java.util.UUID;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The reanalysis: one pass from a listing to the store. {@link #run} is the page to read first. */
public final class ClassifyJob {
  /** What the job found to do, and what the selected files have come to. */
  public record ClassifyResult(PlanSummary plan, RunSummary summary) {}

  private final JavaSparkContext spark;
  private final ClassifyRequest request;
  private final Progress progress;
  private final Store store;
  private final StoreSetup setup;
  private final Shared<TaskEnvironment> environment;
  private final ZdrCalibration calibration;

  /** Takes a request that is {@link ClassifyRequest#checked}. */
  public ClassifyJob(JavaSparkContext spark, ClassifyRequest request, Progress progress)
      throws IOException {
    this.spark = spark;
    this.request = request;
    this.progress = progress;
    store = request.store();
    setup = request.setup(progress);
    environment = TaskEnvironment.share(spark, spark.hadoopConfiguration(), request.recipe());
    calibration =
        new ZdrCalibration(
            environment, store.root(), isRedo(), WorkerThreads.coresPerExecutor(spark));
  }

  public ClassifyResult run() throws IOException {
    // 1. List the files.
    try (Inventory files = list()) {
      openStore();
      // 2. Identify each by its header, and gather the volumes of each site and day.
      JavaRDD<DayWork> days = identify(files, store.root(), /* remembers= */ true);
      // 3. Prepare what the volumes rest on: terrain, model analyses and ZDR offsets.
      DayTasks tasks = tasks(prepare(days));
      // 4. Plan each day against the store: keep, read or replace.
      JavaRDD<PlannedDay> plans = files.keep(tasks.plan(days));
      PlanSummary plan = summarise(plans);
      // 5. In a mapPartitions: decode, derive KDP, classify, write and commit.
      RunSummary summary = plan.settled().plus(write(plans, plan, tasks));
      // A volume that has moved across midnight leaves its old day only once the new one has it.
      if (plan.leavingDays() > 0) {
        JavaRDD<PlannedDay> left =
            files.keep(tasks.plan(days.filter(day -> !day.elsewhere().isEmpty())));
        write(left, summarise(left), tasks);
      }
      warn(summary);
      return new ClassifyResult(plan, summary);
    }
  }

  /** Plans as {@link #run} does, with the ZDR offsets that are known, and writes nothing. */
  public PlanSummary dryRun() throws IOException {
    boolean afresh = request.existing() == Existing.OVERWRITE;
    if (afresh && Manifest.find(store).isPresent()) {
      progress.notice(setup.whatOverwritingDeletes());
    }
    try (Inventory files = list()) {
      JavaRDD<DayWork> days = identify(files, afresh ? null : store.root(), /* remembers= */ false);
      PlanSummary plan =
          summarise(tasks(measuresZdr() ? with(calibration.known(days)) : environment).plan(days));
      return afresh ? plan.afresh() : plan;
    }
  }

  private Inventory list() throws IOException {
    spark.setJobDescription("hailmark: listing");
    Inventory files = Inventory.take(spark, environment, request.inputs(), request.selection());
    if (files.files() == 0) {
      for (String input : request.inputs()) {
        Store.requireNone(input, store.storage());
      }
      throw new InputException(
          "Found nothing to classify: there are no files in "
              + String.join(", ", request.inputs())
              + (request.selection().equals(Selection.ALL)
                  ? ""
                  : " for the selected sites and times"));
    }
    progress.notice("Found " + Amounts.count(files.files(), "file"));
    return files;
  }

  private void openStore() throws IOException {
    if (request.existing() == Existing.OVERWRITE) {
      setup.overwrite();
    }
    setup.open();
    Lease.removeDead(store);
  }

  private JavaRDD<DayWork> identify(
      Inventory files, @Nullable String storeRoot, boolean remembers) {
    spark.setJobDescription("hailmark: identifying files");
    return new Identification(environment, request.selection(), storeRoot, remembers).days(files);
  }

  private Shared<TaskEnvironment> prepare(JavaRDD<DayWork> days) {
    HashMap<String, Site> sites =
        new SiteSurvey(environment, store.root()).run(spark, days, progress);
    new ModelFetch(environment).run(spark, days, sites, progress);
    return measuresZdr() ? with(calibration.measure(spark, days, progress)) : environment;
  }

  private PlanSummary summarise(JavaRDD<PlannedDay> plans) {
    spark.setJobDescription("hailmark: planning");
    return JavaSerialized.sum(plans.map(PlannedDay::summary), PlanSummary.EMPTY, PlanSummary::plus);
  }

  private RunSummary write(JavaRDD<PlannedDay> plans, PlanSummary plan, DayTasks tasks)
      throws IOException {
    if (plan.days() == 0) {
      return RunSummary.EMPTY;
    }
    if (Manifest.require(store).needsUpgrade()) {
      new StoreUpkeep(spark, store, progress).upgrade();
    }
    if (plan.days() > 1 && plan.scope().overlaps(ClaimScope.of(SiteDay.UNKNOWN))) {
      // Jobs on any sites may all have rows for the unknown day, so it is claimed only briefly.
      JavaRDD<PlannedDay> unknown = plans.filter(day -> day.work().day().isUnknown());
      JavaRDD<PlannedDay> others = plans.filter(day -> !day.work().day().isUnknown());
      return write(unknown, summarise(unknown), tasks)
          .plus(write(others, summarise(others), tasks));
    }
    try (Lease lease = Lease.acquire(store, plan.scope(), progress::notice);
        Counters counters = new Counters(spark.sc());
        Progress.Meter unused = progress.meter(plan.remaining().volumes(), counters::volumesRead)) {
      setup.check();
      spark.setJobDescription("hailmark: classifying");
      return tasks.classifyAndCommit(plans, plan.days(), lease.uri(), counters);
    }
  }

  private void warn(RunSummary summary) {
    if (summary.olderMethods() > 0) {
      progress.notice(
          "Note: an earlier method classified %s. Add --redo to classify with today's, version %s."
              .formatted(
                  Amounts.count(summary.olderMethods(), "selected volume"), MethodVersion.CURRENT));
    }
    summary
        .warnings()
        .messages(request.recipe(), count -> Amounts.count(count, "volume"))
        .forEach(progress::noticeFirst);
    summary
        .flags()
        .messages(FlagSummary.FEW_SITES)
        .forEach(flag -> progress.notice("Warning: " + flag));
  }

  private DayTasks tasks(Shared<TaskEnvironment> prepared) {
    return new DayTasks(
        prepared,
        store.root(),
        request.selection(),
        UUID.randomUUID().toString(),
        isRedo(),
        WorkerThreads.coresPerExecutor(spark));
  }

  private Shared<TaskEnvironment> with(ZdrOffsets offsets) {
    return new Shared<>(spark, environment.get().with(request.recipe().with(offsets)));
  }

  private boolean measuresZdr() {
    return request.recipe().zdrOffsets().isToBeMeasured();
  }

  private boolean isRedo() {
    return request.existing() == Existing.REDO;
  }
}

package dev.hailmark.job;

import dev.hailmark.archive.Selection;
import dev.hailmark.io.InputException;
import dev.hailmark.job.Identification.Effort;
import dev.hailmark.store.Catalog;
import dev.hailmark.store.Commit;
import dev.hailmark.store.Lease;
import dev.hailmark.store.Manifest;
import dev.hailmark.store.Pending;
import dev.hailmark.store.Recovery;
import dev.hailmark.store.Scope;
import dev.hailmark.store.Store;
import dev.hailmark.store.StoreSetup;
import dev.hailmark.store.UnitPlan;
import dev.hailmark.store.UnitWork;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** The reanalysis: list, identify, compare with the store, and classify what it lacks. */
public final class ClassifyJob {
  private static final int MOST_TASKS = 100_000;

  /** A round is repeated only if two attempts at a unit got in each other's way. */
  private static final int MOST_ROUNDS = 3;

  /** What becomes of the volumes that the store has. */
  public enum Existing {
    KEEP,
    OVERWRITE
  }

  /** What the user asks for. */
  public record Request(
      List<String> inputs,
      String storeRoot,
      Selection selection,
      Recipe recipe,
      Existing existing,
      boolean simulated) {}

  /** What the job found to do, and what the selected files have come to. */
  public record Result(Outlook outlook, Tally tally) {}

  private record Planned(UnitWork work, Outlook outlook) implements Serializable {}

  private final JavaSparkContext spark;
  private final Request request;
  private final Progress progress;
  private final Broadcast<Sealed<Environment>> environment;
  private final Store store;
  private final StoreSetup setup;

  public ClassifyJob(JavaSparkContext spark, Request request, Progress progress)
      throws IOException {
    this.spark = spark;
    this.request = request;
    this.progress = progress;
    environment = Environment.broadcast(spark, spark.hadoopConfiguration(), request.recipe());
    store = new Store(environment.value().get().storage(), request.storeRoot());
    setup = setup(store, request, progress);
  }

  /** Throws if the store cannot take the request; this needs no Spark, so users hear at once. */
  public static void check(Store store, Request request, Progress progress) throws IOException {
    if (request.existing() == Existing.OVERWRITE) {
      setup(store, request, progress).checkLocation();
    } else {
      setup(store, request, progress).check();
    }
    for (String input : request.inputs()) {
      request.recipe().walk(request.selection()).start(input, store.storage());
    }
  }

  /** Plans as {@link #run} would, but writes nothing and believes names where it can. */
  public Outlook dryRun() throws IOException {
    Effort effort = request.existing() == Existing.OVERWRITE ? Effort.GUESS_AFRESH : Effort.GUESS;
    try (Inventory inventory = list()) {
      Identification identification =
          new Identification(environment, store.root(), request.selection(), effort);
      JavaRDD<Catalog.Known> findings =
          identification.identify(inventory.batches()).persist(StorageLevel.DISK_ONLY());
      Outlook outlook = outlook(plan(identification.group(findings), request.existing()));
      findings.unpersist(false);
      return outlook;
    }
  }

  public Result run() throws IOException {
    try (Inventory inventory = list()) {
      if (request.existing() == Existing.OVERWRITE) {
        setup.overwrite();
      }
      setup.open();
      recover();
      Identification identification =
          new Identification(environment, store.root(), request.selection(), Effort.PROBE);
      JavaRDD<Catalog.Known> findings =
          identification.identify(inventory.batches()).persist(StorageLevel.DISK_ONLY());
      try {
        return runRounds(identification.group(findings));
      } finally {
        findings.unpersist(false);
      }
    }
  }

  private Inventory list() throws IOException {
    spark.setJobDescription("hailmark: listing");
    Inventory inventory =
        Inventory.take(
            spark, environment, request.recipe().walk(request.selection()), request.inputs());
    if (inventory.files() == 0) {
      throw new InputException(
          "Found nothing to classify: there are no files in "
              + String.join(", ", request.inputs())
              + (request.selection().equals(Selection.ALL)
                  ? ""
                  : " for the selected sites and times"));
    }
    progress.notice(
        String.format(
            Locale.ROOT, "Found %,d file%s", inventory.files(), inventory.files() == 1 ? "" : "s"));
    return inventory;
  }

  /** Clears up after killed jobs, so that the plan starts from sound units. */
  private void recover() throws IOException {
    Lease.removeDead(store);
    Scope unfinished =
        Pending.list(store).stream()
            .map(Pending::unit)
            .filter(unit -> unit.touches(request.selection()))
            .map(Scope::of)
            .reduce(Scope.NOTHING, Scope::union);
    if (!unfinished.equals(Scope.NOTHING)) {
      try (Lease lease = Lease.acquire(store, unfinished, progress::notice)) {
        Recovery.repair(lease);
      }
    }
  }

  private Result runRounds(JavaRDD<UnitWork> units) throws IOException {
    Outlook first = null;
    for (int round = 1; round <= MOST_ROUNDS; round++) {
      JavaRDD<Planned> planned = plan(units, Existing.KEEP).persist(StorageLevel.DISK_ONLY());
      try {
        Outlook outlook = outlook(planned);
        first = first == null ? outlook : first;
        if (outlook.units() == 0) {
          return new Result(first, outlook.settled());
        }
        try (Lease lease = Lease.acquire(store, outlook.scope(), progress::notice)) {
          setup.check();
          Recovery.repair(lease);
          Tally tally = classify(planned, outlook, lease);
          if (Recovery.repair(lease) == 0) {
            return new Result(first, outlook.settled().plus(tally));
          }
        }
      } finally {
        planned.unpersist(false);
      }
    }
    throw new InputException(
        "Attempts at the same hours of "
            + store
            + " kept undoing each other. Run again without spark.speculation");
  }

  private JavaRDD<Planned> plan(JavaRDD<UnitWork> units, Existing existing) {
    Broadcast<Sealed<Environment>> broadcast = environment;
    String root = store.root();
    return units.mapPartitions(
        partition ->
            Chunks.request(
                partition,
                work -> {
                  Environment shared = broadcast.value().get();
                  Store target = new Store(shared.storage(), root);
                  Commit before =
                      existing == Existing.KEEP
                          ? Commit.read(target, work.unit())
                          : new Commit(List.of());
                  return new Planned(
                      work, Outlook.of(UnitPlan.of(target, work, before, shared::conditions)));
                }));
  }

  private Outlook outlook(JavaRDD<Planned> planned) {
    spark.setJobDescription("hailmark: identifying files and planning");
    return planned.map(Planned::outlook).fold(Outlook.EMPTY, Outlook::plus);
  }

  private Tally classify(JavaRDD<Planned> planned, Outlook outlook, Lease lease) {
    spark.setJobDescription("hailmark: classifying");
    int tasks =
        (int)
            Math.min(
                MOST_TASKS,
                Math.max(
                    outlook.units(), Math.min(2 * outlook.units(), spark.defaultParallelism())));
    try (Counters counters = new Counters(spark.sc());
        Progress.Meter unused =
            progress.meter(outlook.remaining().volumes(), counters::volumesRead)) {
      return planned
          .filter(unit -> unit.outlook().units() > 0)
          .map(Planned::work)
          .keyBy(UnitWork::unit)
          .partitionBy(new ByUnit(tasks))
          .values()
          .mapPartitions(
              new ClassifyPartition(
                  environment,
                  store.root(),
                  lease.uri(),
                  Workers.coresPerExecutor(spark),
                  counters))
          .fold(Tally.EMPTY, Tally::plus);
    }
  }

  private static StoreSetup setup(Store store, Request request, Progress progress) {
    Manifest manifest =
        new Manifest(
            Manifest.FORMAT_VERSION, request.recipe().settings(), request.simulated(), false);
    return new StoreSetup(store, manifest, request.recipe().scheme().classes(), progress::notice);
  }
}

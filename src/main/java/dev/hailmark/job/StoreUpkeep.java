package dev.hailmark.job;

import dev.hailmark.archive.Selection;
import dev.hailmark.pipeline.OptionNames;
import dev.hailmark.signal.ZdrOffsets;
import dev.hailmark.store.DayFolder;
import dev.hailmark.store.DaysOfSite;
import dev.hailmark.store.FormatUpgrade;
import dev.hailmark.store.Manifest;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.store.StoreCheck;
import dev.hailmark.store.ZdrFolder;
import dev.hailmark.store.lease.ClaimScope;
import dev.hailmark.store.lease.Lease;
import dev.hailmark.store.write.DayCommitter;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;

/** The jobs that go through every day of a store without reading a radar file. */
public record StoreUpkeep(JavaSparkContext spark, Store store, Progress progress) {
  private static final int DAYS_PER_TASK = 32;

  private interface DayErrand extends Serializable {
    StoreCheck run(Store store, SiteDay day) throws IOException;
  }

  /** Reads every file of the selected days against its commit. */
  public StoreCheck check(Selection selection) throws IOException {
    spark.setJobDescription("hailmark: checking");
    StoreCheck found =
        StoreCheck.outsideDays(store, selection).plus(onEachDay(selection, StoreCheck::ofDay));
    if (ZdrOffsets.AUTO.equals(Manifest.require(store).settings().get(OptionNames.ZDR_OFFSET))) {
      for (DaysOfSite site : DaysOfSite.find(store, DayFolder.TABLES, selection)) {
        found = found.plus(StoreCheck.of(0, new ZdrFolder(store).damage(site)));
      }
    }
    return found;
  }

  /** Rewrites the days that are not in today's format. A killed upgrade is finished by the next. */
  public StoreCheck upgrade() throws IOException {
    try (Lease lease = Lease.acquire(store, ClaimScope.WHOLE_STORE, progress::notice)) {
      progress.notice("Upgrading " + store + " to format " + Manifest.FORMAT_VERSION);
      spark.setJobDescription("hailmark: upgrading");
      FormatUpgrade.begin(store);
      String claim = lease.uri();
      StoreCheck findings =
          onEachDay(
              Selection.ALL,
              (target, day) -> {
                Lease.requireHeld(target, claim);
                return StoreCheck.of(1, DayCommitter.upgrade(target, day, "upgrade"));
              });
      lease.requireHeld();
      FormatUpgrade.finish(store);
      return findings.plus(
          StoreCheck.of(0, Manifest.require(store).damageToClasses(store).stream().toList()));
    }
  }

  private StoreCheck onEachDay(Selection selection, DayErrand errand) throws IOException {
    List<DaysOfSite> sites = DaysOfSite.find(store, DayFolder.TABLES, selection);
    long days = sites.stream().mapToLong(DaysOfSite::count).sum();
    int each = (int) Math.max(1, Math.min(DAYS_PER_TASK, days / (4L * spark.defaultParallelism())));
    List<DaysOfSite> runs = sites.stream().flatMap(site -> site.split(each).stream()).toList();
    Shared<SharedStorage> storage = SharedStorage.share(spark);
    String root = store.root();
    return JavaSerialized.sum(
        Shuffles.spread(spark, runs, runs.size())
            .flatMap(run -> run.list().iterator())
            .map(day -> errand.run(new Store(storage.get().get(), root), day)),
        StoreCheck.NOTHING,
        StoreCheck::plus);
  }
}

package dev.hailmark.job;

import dev.hailmark.signal.ZdrOffsets;
import dev.hailmark.signal.zdr.DailyOffset;
import dev.hailmark.signal.zdr.ZdrEstimator;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.ZdrFolder;
import dev.hailmark.store.ZdrSamples;
import dev.hailmark.store.write.DayWork;
import dev.hailmark.text.Amounts;
import java.io.IOException;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * {@code --zdr-offset auto}: measures a sample of each day before any day is classified, and takes
 * each site's offsets from all that the store has measured. They therefore depend neither on the
 * order of tasks nor on where a job was stopped.
 *
 * @param cores of each executor
 */
record ZdrCalibration(
    Shared<TaskEnvironment> environment, String storeRoot, boolean redo, int cores)
    implements Serializable {

  /** A site's offsets on the selected days. */
  private record SiteOffsets(String site, List<DailyOffset> days) implements Serializable {}

  /** Measures the days that the store has not, in a task for each site and month. */
  ZdrOffsets measure(JavaSparkContext spark, JavaRDD<DayWork> days, Progress progress) {
    spark.setJobDescription("hailmark: measuring ZDR");
    progress.notice("Measuring ZDR in a sample of each day's volumes");
    JavaRDD<DayWork> listed = days.filter(day -> !day.volumes().isEmpty());
    // A day whose measurements were lost bears on the offsets of the selected ones.
    JavaRDD<DayWork> lost =
        listed
            .map(day -> day.day().site())
            .distinct()
            .flatMap(site -> folder().unmeasured(site).iterator())
            .map(day -> DayWork.of(day, List.of()));
    progress.noticeFirst(
        Shuffles.groups(
                listed.union(lost), day -> YearMonth.from(day.day().date()) + day.day().site())
            .flatMap(
                month ->
                    new ZdrMonth(environment.get(), folder().store(), redo)
                        .measure(DayWork.mergeByDay(month.stream()), cores)
                        .iterator())
            .collect());
    List<SiteOffsets> sites = estimate(days, /* recorded= */ true);
    progress.noticeFirst(sites.stream().flatMap(site -> warning(site).stream()).toList());
    return offsets(sites);
  }

  /** From what the store has measured so far, for a dry run. */
  ZdrOffsets known(JavaRDD<DayWork> days) {
    return offsets(estimate(days, /* recorded= */ false));
  }

  private List<SiteOffsets> estimate(JavaRDD<DayWork> days, boolean recorded) {
    JavaRDD<SiteDay> selected = days.filter(day -> !day.volumes().isEmpty()).map(DayWork::day);
    return Shuffles.collect(
        Shuffles.groups(selected, SiteDay::site).map(site -> estimate(site, recorded)));
  }

  private SiteOffsets estimate(List<SiteDay> selected, boolean recorded) throws IOException {
    String site = selected.get(0).site();
    List<ZdrSamples> samples = folder().allSamples(site);
    ZdrEstimator estimator =
        new ZdrEstimator(
            samples.stream()
                .flatMap(day -> day.volumes().stream())
                .map(ZdrSamples.ZdrSample::measurement)
                .toList());
    if (recorded) {
      folder().writeOffsets(site, estimator.on(samples.stream().map(ZdrSamples::day).toList()));
    }
    return new SiteOffsets(
        site, estimator.on(selected.stream().map(SiteDay::date).sorted().toList()));
  }

  private static ZdrOffsets offsets(List<SiteOffsets> sites) {
    return ZdrOffsets.measured(
        sites.stream().collect(Collectors.toMap(SiteOffsets::site, SiteOffsets::days)));
  }

  private static Optional<String> warning(SiteOffsets site) {
    List<DailyOffset> without = site.days().stream().filter(day -> day.offsetDb() == null).toList();
    return without.stream()
        .findFirst()
        .map(
            first ->
                String.format(
                    Locale.ROOT,
                    "Warning: too little light rain and dry snow to calibrate ZDR at %s on %,d of %s,"
                        + " the first %s. No offset is applied there; select more days, or give a table.",
                    Amounts.printable(site.site()),
                    without.size(),
                    Amounts.count(site.days().size(), "day"),
                    first.day()));
  }

  private ZdrFolder folder() {
    return new ZdrFolder(environment.get().store(storeRoot));
  }
}

package dev.hailmark.cli;

import com.google.common.collect.ImmutableMap;
import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.job.ClassifyJob;
import dev.hailmark.job.PlanSummary;
import dev.hailmark.job.RunSummary;
import dev.hailmark.storage.Json;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.Store;
import dev.hailmark.store.VolumeStatus;
import dev.hailmark.text.Amounts;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What {@code classify} says when it ends. Each method returns the exit status. */
record ClassifyPrinter(SummaryFormat format, PrintWriter out, PrintWriter err) {
  private static final int EXAMPLES_IN_A_TABLE = 10;

  enum SummaryFormat {
    TABLE,
    JSON
  }

  int ofDryRun(PlanSummary plan) {
    PlanSummary.Amount all = plan.done().plus(plan.remaining());
    if (format == SummaryFormat.JSON) {
      Map<String, Object> json = new LinkedHashMap<>();
      json.put("volumes", all.volumes());
      json.put("bytes", all.bytes());
      json.put("already_done", plan.done().volumes());
      json.put("to_do", plan.remaining().volumes());
      json.put("bytes_to_do", plan.remaining().bytes());
      json.put("other_files", plan.notVolumes());
      out.println(Json.text(json));
    } else {
      out.println("Dry run: nothing was written.");
      print("volumes", all);
      print("already done", plan.done());
      print("to do", plan.remaining());
      out.printf(Locale.ROOT, "  %-13s %,d%n", "other files", plan.notVolumes());
    }
    return all.volumes() == 0 ? foundNothing() : ExitStatus.DONE;
  }

  int ofRun(Store store, ClassifyJob.ClassifyResult result, Duration elapsed) {
    RunSummary summary = result.summary();
    if (format == SummaryFormat.JSON) {
      printJson(store, result.plan(), summary, elapsed);
    } else {
      printTable(store, result.plan(), summary, elapsed);
    }
    if (summary.count(VolumeStatus.FAILED) > 0) {
      return ExitStatus.SOME_VOLUMES_FAILED;
    }
    return summary.storedVolumes() == 0 ? foundNothing() : ExitStatus.DONE;
  }

  private void printJson(Store store, PlanSummary plan, RunSummary summary, Duration elapsed) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("store", store.toString());
    json.put("seconds", elapsed.toMillis() / 1e3);
    json.put("volumes_read", plan.remaining().volumes());
    json.put("bytes_read", plan.remaining().bytes());
    json.put("already_done", plan.done().volumes());
    for (VolumeStatus status : VolumeStatus.values()) {
      json.put(word(status), summary.count(status));
    }
    json.put("new_failures", summary.newFailures());
    json.put("old_failures", oldFailures(summary));
    json.put("measured_gates", summary.measuredGates());
    json.put("stored_gates", summary.storedGates());
    json.put(
        "flags",
        summary.flags().entries().stream()
            .map(
                entry ->
                    ImmutableMap.of(
                        "site",
                        entry.site(),
                        "flag",
                        entry.flag().word(),
                        "volumes",
                        entry.volumes()))
            .toList());
    json.put(
        "files",
        summary.examples().stream()
            .map(
                file ->
                    ImmutableMap.of(
                        "source", file.source(),
                        "status", word(file.status()),
                        "new_failure", file.isNewFailure(),
                        "reason", file.reason()))
            .toList());
    out.println(Json.text(json));
  }

  private void printTable(Store store, PlanSummary plan, RunSummary summary, Duration elapsed) {
    out.printf(
        Locale.ROOT,
        "Read %s (%s) in %s; %,d already done.%n",
        Amounts.count(plan.remaining().volumes(), "volume"),
        Amounts.bytes(plan.remaining().bytes()),
        Amounts.duration(elapsed),
        plan.done().volumes());
    out.printf(
        Locale.ROOT,
        "%,d ok, %,d partial, %,d skipped, %,d failed; %,d gates measured, %,d stored in %s%n",
        summary.count(VolumeStatus.OK),
        summary.count(VolumeStatus.PARTIAL),
        summary.count(VolumeStatus.SKIPPED),
        summary.count(VolumeStatus.FAILED),
        summary.measuredGates(),
        summary.storedGates(),
        store);
    if (oldFailures(summary) > 0) {
      out.printf(
          Locale.ROOT,
          "Failures: %,d new, %,d from earlier runs.%n",
          summary.newFailures(),
          oldFailures(summary));
    }
    List<RunSummary.Example> shown =
        summary.examples().stream().limit(EXAMPLES_IN_A_TABLE).toList();
    for (RunSummary.Example example : shown) {
      out.printf(
          "  %-8s %s: %s%n",
          word(example.status()),
          Amounts.printable(Uris.name(example.source())),
          Amounts.printable(example.reason()));
    }
    long unlisted =
        summary.count(VolumeStatus.PARTIAL)
            + summary.count(VolumeStatus.SKIPPED)
            + summary.count(VolumeStatus.FAILED)
            - shown.size();
    if (unlisted > 0) {
      out.printf(
          Locale.ROOT,
          "  and %,d more: see 'hailmark status', or the reason column of volumes%n",
          unlisted);
    }
  }

  private static long oldFailures(RunSummary summary) {
    return summary.count(VolumeStatus.FAILED) - summary.newFailures();
  }

  private static String word(VolumeStatus status) {
    return status.name().toLowerCase(Locale.ROOT);
  }

  private void print(String label, PlanSummary.Amount amount) {
    out.printf(
        Locale.ROOT, "  %-13s %,d (%s)%n", label, amount.volumes(), Amounts.bytes(amount.bytes()));
  }

  private int foundNothing() {
    err.println(
        "hailmark: Found nothing to classify: no dual-polarisation volume is among the selected files");
    return ExitStatus.COULD_NOT_RUN;
  }
}

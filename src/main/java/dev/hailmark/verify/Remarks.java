package dev.hailmark.verify;

import static dev.hailmark.text.UserNumbers.show;

import dev.hailmark.events.link.EventRule;
import dev.hailmark.events.link.Reach;
import dev.hailmark.verify.reports.ReportingPeriod;
import dev.hailmark.verify.reports.Reports;
import dev.hailmark.verify.scores.Scores;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The sentences that go with the scores. */
final class Remarks {
  private Remarks() {}

  static List<String> on(Scores scores, Reports reports, Criteria criteria, boolean simulated) {
    List<String> notes = new ArrayList<>();
    notes.add(
        scores.reports() == 0 ? noReports(reports, criteria) : counted(scores, reports, criteria));
    notes.addAll(reports.notes());
    if (!reports.periods().isEmpty()) {
      notes.add(falseAlarms(reports.periods(), criteria.events()));
    }
    notes.add(
        "Unreported hail inflates FAR and lowers CSI: much hail falls where nobody sees it, or is"
            + " too small to report.");
    if (simulated) {
      notes.add("This store is simulated, so the scores say nothing of real skill.");
    }
    return notes;
  }

  private static String noReports(Reports reports, Criteria criteria) {
    return "No report counts, so there is nothing to score: of "
        + reports.all().size()
        + " read, none"
        + condition(criteria);
  }

  private static String counted(Scores scores, Reports reports, Criteria criteria) {
    return "Reports that count: "
        + scores.reports()
        + " of "
        + reports.all().size()
        + ". Each"
        + condition(criteria)
        + " A hit has radar hail within "
        + show(criteria.distanceKm())
        + " km and that time. "
        + criteria.definition().note();
  }

  private static String condition(Criteria criteria) {
    String size =
        criteria.minSizeMm() > 0 ? " is " + show(criteria.minSizeMm()) + " mm or more and" : "";
    return size
        + " lies where a radar was looking, within "
        + show(criteria.maxRangeKm())
        + " km of it and "
        + show(criteria.windowSeconds() / 60.0)
        + " minutes of a volume.";
  }

  private static String falseAlarms(List<ReportingPeriod> periods, EventRule rule) {
    Reach reach = rule.reach();
    return "A false alarm is one hail event ("
        + (reach == null
            ? "a patch in one volume"
            : "radar hail linked "
                + reach.inWords()
                + " and "
                + show(rule.pauseSeconds() / 60.0)
                + " minutes")
        + ") that no report matches, in the time that the reports cover: "
        + (periods.size() > 1 ? periods.size() + " periods from " : "")
        + Instant.ofEpochSecond(periods.get(0).startSecond())
        + " to "
        + Instant.ofEpochSecond(periods.get(periods.size() - 1).endSecond())
        + ".";
  }
}

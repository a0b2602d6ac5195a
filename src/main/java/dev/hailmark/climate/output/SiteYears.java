package dev.hailmark.climate.output;

import static dev.hailmark.climate.output.OutputColumn.ValueType.INT;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TEXT;

import dev.hailmark.climate.output.SmallTables.SiteSummary;
import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.climate.stats.Period;
import dev.hailmark.climate.stats.PeriodSummary;
import dev.hailmark.climate.stats.SiteHistory;
import java.util.List;

/** What each radar saw in each year, for the report's chart. */
public final class SiteYears {
  public static final OutputTable<SiteSummary> TABLE =
      SmallTables.withSiteMeasures(
          OutputTable.<SiteSummary>named("site_years")
              .with("site", TEXT, SiteSummary::site)
              .with("year", INT, year -> year.summary().period().year()));

  private SiteYears() {}

  public static List<SiteSummary> of(SiteHistory.Overview site, CountingRules rules) {
    return PeriodSummary.of(Period.Grouping.BY_YEAR, site.months(), rules).stream()
        .map(summary -> new SiteSummary(site.site().id(), summary))
        .toList();
  }
}

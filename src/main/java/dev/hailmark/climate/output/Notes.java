package dev.hailmark.climate.output;

import dev.hailmark.climate.artefacts.ArtefactKind;
import dev.hailmark.climate.scans.VolumeCounts;
import dev.hailmark.climate.sizes.ReturnSizes;
import dev.hailmark.climate.stats.CellSummary;
import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.climate.stats.Period;
import dev.hailmark.climate.stats.PeriodSummary;
import dev.hailmark.climate.stats.SiteHistory;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.events.link.Reach;
import dev.hailmark.health.FlagSummary;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a reader must be told of a run, in words. */
public final class Notes {
  public static final String SIMULATED =
      "SIMULATED DATA. These volumes come from hailmark's simulator, not from a radar. Nothing here"
          + " describes real weather.";

  public static final String NO_TERRAIN =
      "The volumes were classified without terrain, so a beam that hills block counts as observed"
          + " and dry. In hilly country, classify with --terrain.";

  public static final String SIZE_TO_QUOTE =
      "Quote mesh_mm; hail_size is a second opinion from the lowest beam alone.";

  /** Fewer gaps than this share of the volumes are ordinary outages. */
  private static final double MANY_GAPS = 0.05;

  private static final int YEARS_FOR_A_CLIMATE = 5;

  private Notes() {}

  public static List<String> method(CountingRules rules) {
    return List.of(
        String.format(
            Locale.ROOT,
            "Hail is %s. A hail day is a day, from %02d UTC, on which it covers %s km² or more of a %s° cell in one volume%s. Larger cells give more hail days. A radar's own hail days are those with so much hail in one core, at any cell size.",
            rules.definition().inWords(),
            rules.dayStartHour(),
            plain(rules.minHailAreaKm2()),
            plain(rules.grid().sizeDeg()),
            rules.usesSwaths() ? ", or on its way to the next" : ""),
        String.format(
            Locale.ROOT,
            "The size to quote is %s. Where the radar saw only part of a column, it is the least that it can be. Hail is severe if it is known to reach %s mm: by that size or, under a column seen in part, by its size class. That class is otherwise a second opinion: it judges the shape and the echo of the stones in the lowest beam, where MESH sums the echo above the freezing level. So the two can differ.",
            rules.definition().sizeInWords(),
            plain(rules.definition().severeMeshMm())),
        String.format(
            Locale.ROOT,
            "The map of agreement sets the days with %s against those with %s. The classes alone may be small hail, heavy rain, or a column seen in part. MESH alone may be hail that melted, fell beside its column, or was hidden in rain.",
            rules.definition().by(HailBy.CLASSES).inWords(),
            rules.definition().by(HailBy.MESH).inWords()),
        String.format(
            Locale.ROOT,
            "Each volume stands for the time until the next, and for at most %s. It observes a"
                + " cell if it scanned at least half of it within %s km. Outages and unscanned"
                + " sectors are unobserved, not dry.",
            span(rules.maxGap()),
            plain(rules.maxRangeKm())),
        "Where radars overlap, rain and classes come from the lowest beam that is looking at that"
            + " moment. Hail counts whichever radar sees it, and a day counts once.",
        String.format(
            Locale.ROOT,
            "A rate per year scales each calendar month by its observed time and adds the months"
                + " up. It is masked unless each of them was observed for %s%% of one month. The 95%%"
                + " interval treats hail days as Poisson counts (the gamma interval of Fay and"
                + " Feuer, 1997): it covers chance, not errors of the radar. December belongs to"
                + " the next year's winter.%s",
            plain(rules.minCoverage() * 100),
            rules.usesSwaths()
                ? " Rates of days rest on the days that were observed for 90% of their time, where those are most of a month's record."
                : ""),
        String.format(
            Locale.ROOT,
            "The size that returns once in 10 years is exceeded by a year's largest hail with a chance of one in 10. It comes from a Weibull law fitted to the larger sizes of a cell's hail days (the simplified metastatistical extreme value distribution), and needs %d such days, %d years, and half of the period. Its 95%% interval covers chance, not errors of MESH.",
            ReturnSizes.FEWEST_SIZES,
            ReturnSizes.FEWEST_YEARS),
        aboutEvents(rules),
        "With terrain, ZH is raised where up to half of a beam is blocked. Where more is, the next"
            + " sweep shows the surface, or else the cell is unobserved.",
        ArtefactTables.METHOD,
        "All figures are radar estimates, not measurements on the ground. The beam rises and widens"
            + " with range, hail can melt below it, and terrain can block it: read each map beside"
            + " those of beam height and observed time. Snow counts as water in the rain depth.");
  }

  private static String aboutEvents(CountingRules rules) {
    Reach reach = rules.tracking().events().reach();
    List<String> links = new ArrayList<>(rules.usesSwaths() ? List.of("on one track") : List.of());
    if (reach != null) {
      links.add(reach.inWords());
    }
    return (rules.usesSwaths()
            ? "Hail cores are tracked from volume to volume by the motion of the echo around them, and the ground between is filled, but never across an outage."
            : "Only the hail that volumes show counts, so a fast storm leaves gaps.")
        + " An event is hail "
        + (links.isEmpty() ? "that hangs together in one volume" : String.join(" or ", links))
        + ", from any radar, with no pause over "
        + plain(rules.tracking().events().pauseSeconds() / 60.0)
        + " minutes.";
  }

  public static List<String> caveats(
      CountingRules rules,
      VolumeCounts volumeCounts,
      List<SiteHistory.Overview> sites,
      List<CellSummary> map) {
    List<String> caveats = new ArrayList<>(BiasNotes.of(sites, map));
    caveats.addAll(aboutRates(rules, sites, map));
    BiasNotes.aboutReturnSizes(map, rules.returnPeriodsYears()).ifPresent(caveats::add);
    long volumes = volumeCounts.count(VolumeCounts.VolumeSort::pictured);
    long capped = sites.stream().mapToLong(SiteHistory.Overview::cappedVolumes).sum();
    if (capped > MANY_GAPS * volumes) {
      caveats.add(
          String.format(
              Locale.ROOT,
              "%,d of %,d volumes are followed by a gap of more than %s, which counts as"
                  + " unobserved. If the archive holds only chosen storms, rates are too high; if"
                  + " the radar scans slowly, raise --max-gap.",
              capped,
              volumes,
              span(rules.maxGap())));
    }
    mention(
        caveats,
        volumeCounts.count(sort -> sort.pictured() && sort.estimatedFreezingLevel()),
        "The freezing level was estimated from latitude and season for %,d of %,d volumes, so their"
            + " hail, MESH and snow are less certain. Classify with --freezing-level.",
        volumes);
    mention(
        caveats,
        volumeCounts.count(sort -> sort.pictured() && !"S".equals(sort.band())),
        "The band is C, X or unknown for %,d of %,d volumes. MESH and the built-in classes were made"
            + " for S band.",
        volumes);
    caveats.addAll(aboutLosses(volumeCounts));
    return caveats;
  }

  public static List<String> aboutFlags(FlagSummary flags, Set<ArtefactKind> leftOut) {
    String fate =
        leftOut.contains(ArtefactKind.FLAGGED)
            ? " These volumes are left out, as unobserved."
            : " These volumes count; --leave-out flagged takes them as unobserved.";
    return flags.messages(FlagSummary.FEW_SITES).stream()
        .map(flag -> "Warning: " + flag + fate)
        .toList();
  }

  private static List<String> aboutLosses(VolumeCounts volumeCounts) {
    List<String> caveats = new ArrayList<>();
    long volumes = volumeCounts.count(sort -> !sort.status().equals("skipped"));
    List<Map.Entry<Predicate<VolumeCounts.VolumeSort>, String>> losses =
        List.of(
            Map.entry(sort -> sort.status().equals("failed"), "could not be read"),
            Map.entry(
                sort -> sort.status().equals("partial"),
                "were cut short or damaged, and count only where they have rays"),
            Map.entry(
                sort -> sort.wasRead() && !sort.pictured(),
                "show no cell near the surface within the range limit, and are left out of the maps"));
    for (Map.Entry<Predicate<VolumeCounts.VolumeSort>, String> loss : losses) {
      mention(
          caveats,
          volumeCounts.count(loss.getKey()),
          "%,d of %,d volumes " + loss.getValue() + ".",
          volumes);
    }
    return caveats;
  }

  private static List<String> aboutRates(
      CountingRules rules, List<SiteHistory.Overview> sites, List<CellSummary> map) {
    List<CellSummary> cells =
        map.stream().filter(cell -> cell.kind() == Period.Grouping.OVERALL).toList();
    long masked = cells.stream().filter(cell -> cell.summary().rates() == null).count();
    if (masked == cells.size()) {
      return List.of(
          "Too little was observed for rates per year: they are masked, and the counts and totals"
              + " cover the observed time only."
              + seasonHint(rules, sites));
    }
    List<String> caveats = new ArrayList<>();
    if (rules.ratedMonths().size() < Month.values().length) {
      caveats.add(
          "Rates per year add up these months only: "
              + names(rules.ratedMonths())
              + ". So do return sizes.");
    }
    mention(
        caveats,
        masked,
        "Rates are masked in %,d of %,d cells that were observed too little.",
        cells.size());
    double days =
        cells.stream().mapToDouble(cell -> cell.summary().seen().observedHours()).max().orElse(0)
            / 24;
    if (days < YEARS_FOR_A_CLIMATE * 365.25 * rules.ratedMonths().size() / 12) {
      caveats.add(
          String.format(
              Locale.ROOT,
              "No cell was observed for more than %,.0f days. Hail is rare, so most of the pattern"
                  + " in so short a record is chance: see the intervals.",
              Math.ceil(days)));
    }
    return caveats;
  }

  /** Names the months that could be rated, if the rest are what masks the whole. */
  private static String seasonHint(CountingRules rules, List<SiteHistory.Overview> sites) {
    Set<Month> covered = new TreeSet<>();
    for (SiteHistory.Overview site : sites) {
      PeriodSummary.of(Period.Grouping.BY_MONTH, site.months(), rules).stream()
          .filter(month -> month.rates() != null)
          .forEach(month -> covered.addAll(month.period().calendarMonths()));
    }
    return covered.isEmpty() || covered.containsAll(rules.ratedMonths())
        ? ""
        : " For rates over the months that are covered, give --months " + numbers(covered) + ".";
  }

  static String numbers(Set<Month> months) {
    return months.stream()
        .sorted()
        .map(month -> Integer.toString(month.getValue()))
        .collect(Collectors.joining(","));
  }

  static String plain(double number) {
    return new BigDecimal(Float.toString((float) number)).stripTrailingZeros().toPlainString();
  }

  private static String names(Set<Month> months) {
    return months.stream()
        .sorted()
        .map(month -> month.getDisplayName(TextStyle.FULL, Locale.ENGLISH))
        .collect(Collectors.joining(", "));
  }

  private static String span(Duration time) {
    return time.toHours() >= 2
        ? plain(time.toSeconds() / 3600.0) + " hours"
        : plain(time.toSeconds() / 60.0) + " minutes";
  }

  private static void mention(List<String> caveats, long count, String sentence, long total) {
    if (count > 0) {
      caveats.add(String.format(Locale.ROOT, sentence, count, total));
    }
  }
}

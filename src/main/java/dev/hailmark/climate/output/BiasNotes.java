package dev.hailmark.climate.output;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import dev.hailmark.climate.sizes.ReturnSize;
import dev.hailmark.climate.stats.CellSummary;
import dev.hailmark.climate.stats.SiteHistory;
import dev.hailmark.text.Amounts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Warnings that a record cannot give the right rates or return sizes. */
final class BiasNotes {
  /** Up to this share of a radar's hail days may come from lone volumes without a warning. */
  private static final double FEW_THINNED_DAYS = 0.05;

  private BiasNotes() {}

  static List<String> of(List<SiteHistory.Overview> sites, List<CellSummary> map) {
    List<String> notes = new ArrayList<>();
    List<String> thinned =
        sites.stream()
            .filter(BiasNotes::isThinned)
            .map(site -> Amounts.printable(site.site().id()))
            .toList();
    if (!thinned.isEmpty()) {
      notes.add(
          "Warning: the archive is thinned or sparse. Volumes of "
              + (thinned.size() > 6 ? thinned.size() + " radars" : String.join(", ", thinned))
              + " are more than "
              + SiteHistory.THINNED_MINUTES
              + " minutes apart, and hail crosses a cell in less. Hail days, sizes and return sizes are too low, and rates are biased whatever --max-gap is. Classify every volume, at least on days with storms.");
    }
    long inPart =
        map.stream()
            .filter(
                cell -> cell.summary().rates() != null && cell.summary().rates().restsOnPartDays())
            .map(CellSummary::cell)
            .distinct()
            .count();
    if (inPart > 0) {
      notes.add(
          "Warning: in "
              + Amounts.count(inPart, "cell")
              + ", rates of hail days rest on days that were observed only in part. Half of a day's scans can catch most of its hail, or none, so these rates are biased, most often too high.");
    }
    return notes;
  }

  /** For each period that some cells lack, the commonest reason. */
  static Optional<String> aboutReturnSizes(List<CellSummary> map, List<Integer> periodsYears) {
    List<List<ReturnSize>> cells =
        map.stream()
            .map(cell -> cell.summary().returnSizes())
            .filter(sizes -> !sizes.isEmpty())
            .toList();
    Map<String, List<String>> periodsByLack = new LinkedHashMap<>();
    for (int years : periodsYears) {
      Multiset<ReturnSize.RecordLack> reasons = EnumMultiset.create(ReturnSize.RecordLack.class);
      for (List<ReturnSize> sizes : cells) {
        Optional.ofNullable(sizes.get(periodsYears.indexOf(years)).shortfall())
            .ifPresent(reasons::add);
      }
      if (!reasons.isEmpty()) {
        String lack =
            String.format(
                Locale.ROOT,
                " years in %,d of %,d cells, %sbecause %s",
                reasons.size(),
                cells.size(),
                reasons.elementSet().size() > 1 ? "mostly " : "",
                Collections.max(reasons.elementSet(), Comparator.comparingInt(reasons::count))
                    .reason());
        periodsByLack.computeIfAbsent(lack, key -> new ArrayList<>()).add(Integer.toString(years));
      }
    }
    return periodsByLack.isEmpty()
        ? Optional.empty()
        : Optional.of(
            periodsByLack.entrySet().stream()
                .map(each -> String.join(", ", each.getValue()) + each.getKey())
                .collect(
                    Collectors.joining(
                        "; for ",
                        "There is no return size for ",
                        ". The table return_periods has each cell's reason.")));
  }

  /** Thinning the quiet days does no harm, so the days with hail decide if there are any. */
  private static boolean isThinned(SiteHistory.Overview site) {
    int hailDays = site.total().days.hail();
    return site.volumes() > 1
        && (hailDays > 0
            ? site.thinnedDays() > FEW_THINNED_DAYS * hailDays
            : 2 * site.loneVolumes() > site.volumes());
  }
}

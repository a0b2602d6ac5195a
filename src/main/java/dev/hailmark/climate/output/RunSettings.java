package dev.hailmark.climate.output;

import com.google.common.base.Joiner;
import dev.hailmark.archive.Selection;
import dev.hailmark.climate.artefacts.ArtefactKind;
import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.events.link.Reach;
import dev.hailmark.storage.Uris;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** All that is needed to repeat a run, under names that NetCDF attributes may have. */
public final class RunSettings {
  private RunSettings() {}

  public static Map<String, String> of(
      String store,
      Selection selection,
      CountingRules rules,
      Set<ArtefactKind> leftOut,
      Map<String, String> storeSettings) {
    Set<String> sites = selection.sites();
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("store", Uris.display(Uris.normalise(store)));
    settings.put("simulated", storeSettings.getOrDefault("simulated", "false"));
    settings.put("sites", sites == null ? "all" : String.join(",", new TreeSet<>(sites)));
    settings.put(
        "from",
        selection.from().equals(Selection.ALL.from()) ? "first" : selection.from().toString());
    settings.put(
        "to", selection.to().equals(Selection.ALL.to()) ? "last" : selection.to().toString());
    settings.put("months", Notes.numbers(rules.ratedMonths()));
    settings.put("cell_size_deg", Notes.plain(rules.grid().sizeDeg()));
    settings.put("max_range_km", Notes.plain(rules.maxRangeKm()));
    settings.put("day_start_hour_utc", Integer.toString(rules.dayStartHour()));
    settings.put("min_hail_area_km2", Notes.plain(rules.minHailAreaKm2()));
    settings.put("hail_by", rules.definition().by().optionValue());
    settings.put("mesh_fit", rules.definition().fit().optionValue());
    settings.put("min_mesh_mm", Notes.plain(rules.definition().minMeshMm()));
    settings.put("severe_mesh_mm", Notes.plain(rules.definition().severeMeshMm()));
    settings.put("max_gap_seconds", Long.toString(rules.maxGap().toSeconds()));
    settings.put("min_coverage", Notes.plain(rules.minCoverage()));
    settings.put("scans_only", Boolean.toString(!rules.usesSwaths()));
    Reach reach = rules.tracking().events().reach();
    settings.put("event_distance", reach == null ? "none" : reach.inWords());
    settings.put("event_gap_seconds", Long.toString(rules.tracking().events().pauseSeconds()));
    settings.put(
        "leave_out",
        leftOut.isEmpty()
            ? "none"
            : leftOut.stream()
                .sorted()
                .map(ArtefactKind::optionValue)
                .collect(Collectors.joining(",")));
    settings.put("return_periods_years", Joiner.on(',').join(rules.returnPeriodsYears()));
    new TreeMap<>(storeSettings)
        .forEach((name, value) -> settings.put("store_" + name.replaceAll("\\W", "_"), value));
    settings.remove("store_simulated");
    return settings;
  }

  public static List<SmallTables.Setting> rows(Map<String, String> settings) {
    return settings.entrySet().stream()
        .map(setting -> new SmallTables.Setting(setting.getKey(), setting.getValue()))
        .toList();
  }
}

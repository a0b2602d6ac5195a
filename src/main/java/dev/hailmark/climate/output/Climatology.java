package dev.hailmark.climate.output;

import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.text.Rows;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The part of a finished climatology that a report shows. It is sized by the map and the number of
 * sites, not by the number of volumes.
 *
 * @param tables by name. {@code events} holds the largest only, {@code blockage} only the cells
 *     that terrain hides, and {@code coverage} is by month if the period is long
 * @param packed the maps, the regions, each site's classes, and each listed event's swath and track
 * @param files the names of those beside the report
 * @param eventCount in the whole catalogue
 * @param searchedSites those whose record was long enough to show spokes and spots
 * @param method how this run counted, a paragraph each
 * @param caveats what was special about this run, the gravest first
 */
public record Climatology(
    CountingRules rules,
    boolean simulated,
    Map<String, Rows> tables,
    List<PackedTable> packed,
    List<String> files,
    long eventCount,
    List<String> searchedSites,
    List<String> method,
    List<String> caveats) {

  /** With more tables and paragraphs for the report. */
  public Climatology with(Map<String, Rows> moreTables, List<String> moreMethod) {
    Map<String, Rows> all = new TreeMap<>(tables);
    all.putAll(moreTables);
    return new Climatology(
        rules,
        simulated,
        all,
        packed,
        files,
        eventCount,
        searchedSites,
        Stream.concat(method.stream(), moreMethod.stream()).toList(),
        caveats);
  }
}

package dev.hailmark.verify;

import dev.hailmark.events.CellEvidence;
import dev.hailmark.events.HailDefinition;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.Footprint;
import dev.hailmark.radar.Place;
import dev.hailmark.verify.reports.GroundReport;
import dev.hailmark.verify.reports.Reports;
import dev.hailmark.verify.scores.HailThreshold;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds the reports that a volume or a patch bears on, by their positions in {@link Reports}. */
record Matching(
    Reports reports,
    Criteria criteria,
    List<HailThreshold> thresholds,
    List<HailDefinition> definitions)
    implements Serializable {

  Matching(Reports reports, Criteria criteria) {
    this(
        reports,
        criteria,
        criteria.thresholds(),
        criteria.thresholds().stream().map(HailThreshold::definition).distinct().toList());
  }

  /** For the chosen threshold alone. */
  static Matching ofChosen(Reports reports, Criteria criteria) {
    return new Matching(
        reports,
        criteria,
        List.of(new HailThreshold(criteria.minHailAreaKm2(), criteria.definition())),
        List.of(criteria.definition()));
  }

  /** One volume's patches under every definition, where they meet a threshold. */
  List<HailPatch> patchesOf(String site, long second, List<CellEvidence> cells) {
    Map<Integer, Float> rangesKm = new HashMap<>();
    cells.forEach(cell -> rangesKm.put(cell.key(), cell.rangeKm()));
    List<HailPatch> patches = new ArrayList<>();
    for (int index = 0; index < definitions.size(); index++) {
      patches.addAll(
          HailPatch.of(
              index,
              definitions.get(index).hailOf(second, cells, criteria.maxRangeKm()).stream()
                  .map(
                      cell ->
                          PatchFigures.of(
                              site, cell, Objects.requireNonNull(rangesKm.get(cell.key()))))
                  .toList()));
    }
    patches.removeIf(patch -> thresholdsMetBy(patch) == 0);
    return patches;
  }

  /** The reports whose own cell the volume observed, within the range limit. */
  Map<Integer, Match> lookedAt(
      String site, long epochSecond, Place radar, String encodedFootprint) {
    int[] inRange =
        reports
            .around(epochSecond, criteria.windowSeconds())
            .filter(i -> radar.distanceM(report(i).place()) <= criteria.maxRangeKm() * 1000)
            .toArray();
    if (inRange.length == 0) {
      return Map.of();
    }
    Footprint footprint = Footprint.parse(encodedFootprint);
    Map<Integer, Match> seen = new HashMap<>();
    for (int i : inRange) {
      GroundReport report = report(i);
      if (footprint.contains(CellGrid.row(report.latDeg()), CellGrid.column(report.lonDeg()))) {
        seen.put(
            i,
            new Match(
                site,
                epochSecond - report.epochSecond(),
                0,
                radar.distanceM(report.place()) / 1000,
                null));
      }
    }
    return seen;
  }

  /** The reports, of any size, within both windows of the patch. */
  Map<Integer, Match> near(HailPatch patch) {
    Map<Integer, Match> near = new HashMap<>();
    for (int i : reports.around(patch.epochSecond(), criteria.windowSeconds()).toArray()) {
      GroundReport report = report(i);
      double distanceKm = patch.distanceKm(report.place());
      if (distanceKm <= criteria.distanceKm()) {
        long offsetSeconds = patch.epochSecond() - report.epochSecond();
        near.put(
            i,
            new Match(
                patch.echo().site(),
                offsetSeconds,
                distanceKm,
                patch.echo().rangeKm(),
                patch.echo()));
      }
    }
    return near;
  }

  /** A bit for each, from the lowest. */
  long thresholdsMetBy(HailPatch patch) {
    long met = 0;
    for (int index = 0; index < thresholds.size(); index++) {
      HailThreshold threshold = thresholds.get(index);
      if (threshold.definition().equals(definitions.get(patch.definition()))
          && threshold.isMetBy(patch.echo().areaKm2())) {
        met |= 1L << index;
      }
    }
    return met;
  }

  /** An event that reaches beyond the files' period may have been reported out there. */
  boolean canJudge(RadarEvent event) {
    return event.confirmed() || reports.covers(event.firstSecond(), event.lastSecond());
  }

  private GroundReport report(int position) {
    return reports.all().get(position);
  }
}

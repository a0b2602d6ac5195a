package dev.hailmark.verify;

import dev.hailmark.verify.reports.ReportingPeriod;
import dev.hailmark.verify.scores.Outcomes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Hail that is continuous in space and time, whichever radars saw it and however often they
 * scanned: the unit of a false alarm.
 *
 * @param threshold the position in {@link Criteria#thresholds} of the one that its patches meet
 * @param largest its largest patch
 * @param confirmed whether any report matches any of its patches
 * @param openPatches those near the start or end of a report day, through which it may join others
 */
record RadarEvent(
    int threshold,
    long firstSecond,
    long lastSecond,
    PatchFigures largest,
    boolean confirmed,
    List<HailPatch> openPatches)
    implements Serializable {

  /** The events of one day's patches of one definition, at each of its thresholds. */
  static List<RadarEvent> ofDay(List<HailPatch> patches, Matching matching) {
    PatchLinks links = new PatchLinks(patches);
    long[] met = patches.stream().mapToLong(matching::thresholdsMetBy).toArray();
    List<Boolean> confirmed =
        patches.stream().map(patch -> !matching.near(patch).isEmpty()).toList();
    List<RadarEvent> events = new ArrayList<>();
    for (int index = 0; index < matching.thresholds().size(); index++) {
      int threshold = index;
      for (List<Integer> group : links.groups(patch -> (met[patch] >> threshold & 1) != 0)) {
        events.add(
            union(
                group.stream()
                    .map(patch -> of(threshold, patches.get(patch), confirmed.get(patch)))
                    .toList()));
      }
    }
    return events;
  }

  /** Joins events of one threshold through their open patches, of which each has one at least. */
  static List<RadarEvent> acrossDays(List<RadarEvent> parts) {
    List<HailPatch> patches = new ArrayList<>();
    List<RadarEvent> owners = new ArrayList<>();
    for (RadarEvent part : parts) {
      patches.addAll(part.openPatches);
      owners.addAll(Collections.nCopies(part.openPatches.size(), part));
    }
    PatchLinks links = new PatchLinks(patches);
    for (int first = 0; first < patches.size(); first += owners.get(first).openPatches.size()) {
      for (int other = 1; other < owners.get(first).openPatches.size(); other++) {
        links.add(first, first + other);
      }
    }
    return links.groups(patch -> true).stream()
        .map(group -> union(group.stream().map(patch -> owners.get(patch).closed()).toList()))
        .toList();
  }

  Outcomes.AlarmGroup group() {
    return new Outcomes.AlarmGroup(threshold, Outcomes.Occasion.of(firstSecond, largest.rangeKm()));
  }

  private static RadarEvent of(int threshold, HailPatch patch, boolean confirmed) {
    long second = patch.epochSecond();
    boolean inside =
        ReportingPeriod.reportDayAt(second)
            .contains(second - PatchLinks.LINK_SECONDS, second + PatchLinks.LINK_SECONDS);
    return new RadarEvent(
        threshold, second, second, patch.echo(), confirmed, inside ? List.of() : List.of(patch));
  }

  private RadarEvent closed() {
    return new RadarEvent(threshold, firstSecond, lastSecond, largest, confirmed, List.of());
  }

  private static RadarEvent union(List<RadarEvent> parts) {
    return new RadarEvent(
        parts.get(0).threshold,
        parts.stream().mapToLong(RadarEvent::firstSecond).min().orElseThrow(),
        parts.stream().mapToLong(RadarEvent::lastSecond).max().orElseThrow(),
        Collections.max(parts.stream().map(RadarEvent::largest).toList(), PatchFigures.BY_AREA),
        parts.stream().anyMatch(RadarEvent::confirmed),
        parts.stream().flatMap(part -> part.openPatches.stream()).toList());
  }
}

package dev.hailmark.verify;

import com.google.common.collect.Lists;
import dev.hailmark.events.CoreId;
import dev.hailmark.events.link.EventRule;
import dev.hailmark.events.link.Linker;
import dev.hailmark.events.link.Sighting;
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
 * @param first its earliest patch
 * @param largest its largest patch
 * @param confirmed whether any report matches any of its patches
 * @param openPatches those near the start or end of a report day, through which it may join others
 */
record RadarEvent(
    int threshold,
    CoreId first,
    long lastSecond,
    PatchFigures largest,
    boolean confirmed,
    List<HailPatch> openPatches)
    implements Serializable {

  /** A patch, with what is the same at every threshold. */
  private record JudgedPatch(
      HailPatch patch, CoreId id, Sighting sighting, long thresholdsMet, boolean confirmed) {}

  /** The events of one day's patches of one definition, at each of its thresholds. */
  static List<RadarEvent> ofDay(List<HailPatch> patches, Matching matching) {
    EventRule rule = matching.criteria().events();
    List<JudgedPatch> judged =
        patches.stream()
            .map(
                patch ->
                    new JudgedPatch(
                        patch,
                        patch.id(),
                        patch.sighting(),
                        matching.thresholdsMetBy(patch),
                        !matching.near(patch).isEmpty()))
            .toList();
    List<RadarEvent> events = new ArrayList<>();
    for (int index = 0; index < matching.thresholds().size(); index++) {
      int threshold = index;
      List<JudgedPatch> counted =
          judged.stream().filter(patch -> (patch.thresholdsMet() >> threshold & 1) != 0).toList();
      for (List<JudgedPatch> group :
          Linker.group(counted, patch -> List.of(patch.sighting()), rule)) {
        events.add(union(group.stream().map(patch -> of(threshold, patch, rule)).toList()));
      }
    }
    return events;
  }

  /** Joins events of one threshold through their open patches, of which each has one at least. */
  static List<RadarEvent> acrossDays(List<RadarEvent> parts, EventRule rule) {
    return Linker.group(parts, part -> Lists.transform(part.openPatches, HailPatch::sighting), rule)
        .stream()
        .map(group -> union(Lists.transform(group, RadarEvent::closed)))
        .toList();
  }

  long firstSecond() {
    return first.second();
  }

  Outcomes.AlarmGroup group() {
    return new Outcomes.AlarmGroup(
        threshold, Outcomes.Occasion.of(firstSecond(), largest.rangeKm()));
  }

  private static RadarEvent of(int threshold, JudgedPatch judged, EventRule rule) {
    long second = judged.id().second();
    boolean inside =
        ReportingPeriod.reportDayAt(second)
            .contains(second - rule.pauseSeconds(), second + rule.pauseSeconds());
    return new RadarEvent(
        threshold,
        judged.id(),
        second,
        judged.patch().echo(),
        judged.confirmed(),
        inside ? List.of() : List.of(judged.patch()));
  }

  private RadarEvent closed() {
    return new RadarEvent(threshold, first, lastSecond, largest, confirmed, List.of());
  }

  private static RadarEvent union(List<RadarEvent> parts) {
    return new RadarEvent(
        parts.get(0).threshold,
        Collections.min(Lists.transform(parts, RadarEvent::first)),
        parts.stream().mapToLong(RadarEvent::lastSecond).max().orElseThrow(),
        Collections.max(parts.stream().map(RadarEvent::largest).toList(), PatchFigures.BY_AREA),
        parts.stream().anyMatch(RadarEvent::confirmed),
        parts.stream().flatMap(part -> part.openPatches.stream()).toList());
  }
}

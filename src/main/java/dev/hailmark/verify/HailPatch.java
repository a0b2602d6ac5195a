package dev.hailmark.verify;

import dev.hailmark.events.CoreId;
import dev.hailmark.events.Spot;
import dev.hailmark.events.SwathCell;
import dev.hailmark.events.link.EventRule;
import dev.hailmark.events.link.Linker;
import dev.hailmark.events.link.Reach;
import dev.hailmark.events.link.Sighting;
import dev.hailmark.radar.Place;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * Touching cells with hail in one volume.
 *
 * @param definition by its position in {@link Matching#definitions}
 */
record HailPatch(int definition, PatchFigures echo, List<Spot> spots) implements Serializable {

  private static final EventRule TOUCHING = new EventRule(new Reach.TouchingBoxes(1), 0);

  /** Joins one volume's cells, each given as an echo of its own. */
  static List<HailPatch> of(int definition, List<PatchFigures> cells) {
    return Linker.group(
            cells,
            cell -> List.of(new Sighting(List.of(cell.peak()), cell.peak().epochSecond())),
            TOUCHING)
        .stream()
        .map(touching -> joined(definition, touching))
        .toList();
  }

  long epochSecond() {
    return echo.peak().epochSecond();
  }

  double distanceKm(Place place) {
    return spots.stream().mapToDouble(spot -> spot.distanceKm(place)).min().orElseThrow();
  }

  Sighting sighting() {
    return new Sighting(spots, epochSecond());
  }

  CoreId id() {
    return new CoreId(
        echo.site(),
        epochSecond(),
        spots.stream()
            .mapToInt(spot -> SwathCell.key(spot.row(), spot.column()))
            .min()
            .orElseThrow());
  }

  private static HailPatch joined(int definition, List<PatchFigures> cells) {
    PatchFigures largest = Collections.max(cells, PatchFigures.BY_AREA);
    return new HailPatch(
        definition,
        new PatchFigures(
            largest.site(),
            largest.peak(),
            largest.rangeKm(),
            cells.stream().mapToDouble(PatchFigures::areaKm2).sum(),
            cells.stream()
                .map(PatchFigures::meshMm)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(null)),
        cells.stream().map(PatchFigures::peak).toList());
  }
}

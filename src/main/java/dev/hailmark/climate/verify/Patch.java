package dev.hailmark.climate.verify;

import dev.hailmark.radar.Place;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Touching cells with hail in one volume. */
record Patch(Echo echo, List<Spot> spots) implements Serializable {
  private static final Linker TOUCHING = new Linker(1, 0, Spot::touches);

  /** Joins one volume's cells, each given as an echo of its own. */
  static List<Patch> of(List<Echo> cells) {
    return TOUCHING.group(cells, cell -> List.of(cell.peak())).stream().map(Patch::joined).toList();
  }

  long epochSecond() {
    return echo.peak().epochSecond();
  }

  double distanceKm(Place place) {
    return spots.stream().mapToDouble(spot -> spot.distanceKm(place)).min().orElseThrow();
  }

  private static Patch joined(List<Echo> cells) {
    Echo largest = Collections.max(cells, Echo.BY_AREA);
    return new Patch(
        new Echo(
            largest.site(),
            largest.peak(),
            cells.stream().mapToDouble(Echo::areaKm2).sum(),
            cells.stream()
                .map(Echo::meshMm)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(null)),
        cells.stream().map(Echo::peak).toList());
  }
}

package dev.hailmark.climate.output;

import static dev.hailmark.climate.output.OutputColumn.ValueType.BOOLEAN;
import static dev.hailmark.climate.output.OutputColumn.ValueType.DOUBLE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.INT;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TIME;

import dev.hailmark.events.HailEvent;
import dev.hailmark.events.HailSwath;
import dev.hailmark.events.SwathCell;
import dev.hailmark.product.CellGrid;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The events that a report lists and maps: those that come first however it is sorted by size. */
public final class LargestEvents {
  public static final int OF_EACH_KIND = 100;

  private static final OutputTable<SwathCell> SWATH =
      OutputTable.<SwathCell>named("swath")
          .with("lat", DOUBLE, cell -> CellGrid.latDeg(cell.row()))
          .with("lon", DOUBLE, cell -> CellGrid.lonDeg(cell.column()))
          .with("squares", INT, SwathCell::squares)
          .with("area_km2", DOUBLE, SwathCell::areaKm2)
          .with("mesh_mm", DOUBLE, SwathCell::meshMm)
          .with("seen_in_part", BOOLEAN, SwathCell::seenInPart)
          .with("first_time", TIME, SwathCell::firstSecond);

  private LargestEvents() {}

  /** The first by area, by MESH, by time and by length. */
  public static List<HailEvent> among(Stream<HailEvent> events) {
    List<HailEvent> all = events.toList();
    return Stream.<ToDoubleFunction<HailEvent>>of(
            HailEvent::areaKm2,
            HailEvent::maxMeshMm,
            event -> event.endSecond() - event.startSecond(),
            HailEvent::lengthKm)
        .flatMap(size -> all.stream().sorted(largestFirst(size)).limit(OF_EACH_KIND))
        .distinct()
        .toList();
  }

  public static List<PackedTable> swathAndTrack(HailSwath swath) {
    String id = swath.event().id();
    return List.of(
        PackedTable.of("swath " + id, SWATH, swath.cells()),
        PackedTable.of("track " + id, EventFiles.tracks(EventFiles.TRACKS), swath.track()));
  }

  /** Negated, so that NaN still comes last. */
  private static Comparator<HailEvent> largestFirst(ToDoubleFunction<HailEvent> size) {
    return Comparator.<HailEvent>comparingDouble(event -> -size.applyAsDouble(event))
        .thenComparing(HailEvent::id);
  }
}

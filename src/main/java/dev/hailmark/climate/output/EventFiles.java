package dev.hailmark.climate.output;

import static dev.hailmark.climate.output.OutputColumn.ValueType.BOOLEAN;
import static dev.hailmark.climate.output.OutputColumn.ValueType.DOUBLE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TEXT;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TIME;
import static dev.hailmark.text.Amounts.round;

import dev.hailmark.climate.gis.GeoJsonWriter;
import dev.hailmark.climate.gis.SwathOutline;
import dev.hailmark.climate.gis.TrackLines;
import dev.hailmark.events.HailEvent;
import dev.hailmark.events.HailSwath;
import dev.hailmark.events.SwathCell;
import dev.hailmark.events.TrackPoint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tables and the GeoJSON files of events.
 *
 * @param outlines the name of the file with each event's outline
 * @param sizeOutlines that of the file with its outlines at some sizes
 */
public record EventFiles(
    OutputTable<HailEvent> events,
    OutputTable<TrackPoint> tracks,
    String outlines,
    String sizeOutlines) {
  static final String TRACKS = "tracks";

  private static final List<Integer> OUTLINED_MM = List.of(20, 30, 40, 50);

  static EventFiles of(OutputTable<HailEvent> events, String swaths, String tracks) {
    return new EventFiles(events, tracks(tracks), swaths + ".geojson", swaths + "_by_size.geojson");
  }

  List<String> names() {
    return List.of(
        events.name(),
        events.name() + ".csv",
        tracks.name(),
        tracks.name() + ".csv",
        lines(),
        outlines,
        sizeOutlines);
  }

  private String lines() {
    return tracks.name() + ".geojson";
  }

  /** Writes the three GeoJSON files into a local folder. */
  public void writeGeoJson(Path folder, Iterator<HailSwath> swaths, List<String> caveats)
      throws IOException {
    String description = String.join(" ", caveats);
    try (GeoJsonWriter whole = new GeoJsonWriter(folder.resolve(outlines), description);
        GeoJsonWriter bySize = new GeoJsonWriter(folder.resolve(sizeOutlines), description);
        GeoJsonWriter lines = new GeoJsonWriter(folder.resolve(lines()), description)) {
      while (swaths.hasNext()) {
        HailSwath swath = swaths.next();
        List<@Nullable Object> row = events.readable(swath.event());
        whole.write(events.header(), row, "MultiPolygon", SwathOutline.of(swath.cells()));
        writeSizes(swath, bySize);
        List<List<double[]>> track = TrackLines.of(swath.track());
        if (!track.isEmpty()) {
          lines.write(events.header(), row, "MultiLineString", track);
        }
      }
    }
  }

  /** The smallest size first, so that a map draws the larger ones over it. */
  private static void writeSizes(HailSwath swath, GeoJsonWriter out) throws IOException {
    for (int sizeMm : OUTLINED_MM) {
      List<SwathCell> cells =
          swath.cells().stream().filter(cell -> cell.meshMm() >= sizeMm).toList();
      if (!cells.isEmpty()) {
        double areaKm2 = cells.stream().mapToDouble(SwathCell::areaKm2).sum();
        out.write(
            List.of("event_id", "min_mesh_mm", "area_km2"),
            Arrays.asList(swath.event().id(), sizeMm, round(areaKm2, 10)),
            "MultiPolygon",
            SwathOutline.of(cells));
      }
    }
  }

  static OutputTable<HailEvent> events(String name) {
    return OutputTable.<HailEvent>named(name)
        .with("start_time", TIME, HailEvent::startSecond)
        .with("end_time", TIME, HailEvent::endSecond)
        .with("lat", DOUBLE, HailEvent::latDeg)
        .with("lon", DOUBLE, HailEvent::lonDeg)
        .with("area_km2", DOUBLE, HailEvent::areaKm2)
        .with("max_mesh_mm", DOUBLE, HailEvent::maxMeshMm)
        .with("hail_size", TEXT, event -> SmallTables.nameOf(event.hailSize()))
        .with("severe", BOOLEAN, HailEvent::severe)
        .with("sites", TEXT, HailEvent::sites)
        .with("south", DOUBLE, HailEvent::southDeg)
        .with("north", DOUBLE, HailEvent::northDeg)
        .with("west", DOUBLE, HailEvent::westDeg)
        .with("east", DOUBLE, HailEvent::eastDeg)
        .with("event_id", TEXT, HailEvent::id)
        .with("length_km", DOUBLE, event -> round(event.lengthKm(), 10))
        .with("speed_m_s", DOUBLE, event -> round(event.speedMS(), 10))
        .with("heading_deg", DOUBLE, event -> round(event.headingDeg(), 1) % 360);
  }

  static OutputTable<TrackPoint> tracks(String name) {
    return OutputTable.<TrackPoint>named(name)
        .with("event_id", TEXT, TrackPoint::eventId)
        .with("site", TEXT, TrackPoint::site)
        .with("volume_time", TIME, TrackPoint::second)
        .with("lat", DOUBLE, point -> round(point.centre().latDeg(), 10_000))
        .with("lon", DOUBLE, point -> round(point.centre().lonDeg(), 10_000))
        .with("area_km2", DOUBLE, point -> (float) point.areaKm2())
        .with("mesh_mm", DOUBLE, TrackPoint::meshMm)
        .with("speed_m_s", DOUBLE, point -> round(point.speedMS(), 10))
        .with("heading_deg", DOUBLE, point -> round(point.headingDeg(), 1) % 360);
  }
}

package dev.hailmark.cli.options;

import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.render.plot.Plane;
import dev.hailmark.render.plot.Point;
import dev.hailmark.render.plot.Zoom;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say which part of a plane is drawn. */
public final class ZoomOptions {
  private static final double LEAST_RADIUS_KM = 0.1;
  private static final int FARTHEST_KM = 1000;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = {"--centre", "--center"},
      paramLabel = "LAT,LON",
      order = 10,
      description = "Zoom to a place, in degrees north and east.")
  private @Nullable String place;

  @Option(
      names = {"--centre-km", "--center-km"},
      paramLabel = "EAST,NORTH",
      order = 11,
      description =
          "Zoom to a point in km from the radar; in an RHI or a section, DISTANCE,HEIGHT.")
  private @Nullable String offset;

  @Option(
      names = "--radius",
      paramLabel = "KM",
      order = 12,
      description =
          "Half the picture's width, or a section's length (default: "
              + Zoom.USUAL_RADIUS_KM
              + " around a centre, or else fitted to the echo).")
  private @Nullable Double radiusKm;

  @Option(
      names = "--top",
      paramLabel = "HEIGHT",
      order = 13,
      description = "Where an RHI or a section ends, such as 15km (default: above the echo).")
  private @Nullable String top;

  /** Refuses wrong values before any file is read. */
  public void check() {
    if (place != null && offset != null) {
      throw wrong("Give --centre or --centre-km, not both");
    }
    if (radiusKm != null && !(radiusKm >= LEAST_RADIUS_KM && radiusKm <= FARTHEST_KM)) {
      throw wrong("--radius must be from " + LEAST_RADIUS_KM + " to " + FARTHEST_KM + " km");
    }
    if (top != null && offset != null) {
      throw wrong("Give --top or --centre-km, not both");
    }
    place();
    offset();
    topKm();
  }

  public Zoom zoom(Site site, Plane plane) {
    Place centre = place();
    if (centre != null && plane.isVertical()) {
      throw wrong(
          "This is an RHI or a section: zoom with --centre-km DISTANCE,HEIGHT instead of --centre");
    }
    if (top != null && !plane.isVertical()) {
      throw wrong("--top is for an RHI or a section");
    }
    return new Zoom(centre == null ? offset() : Point.of(centre, site), radiusKm, topKm());
  }

  /** Takes {@code LAT,LON}. */
  static Optional<Place> parsePlace(String text) {
    return pair(text, 90, 360).map(degrees -> new Place(degrees[0], degrees[1]));
  }

  private @Nullable Place place() {
    String usage = "--centre takes a latitude and a longitude, such as 41.58,-93.50, not '%s'";
    return place == null
        ? null
        : parsePlace(place).orElseThrow(() -> wrong(usage.formatted(place)));
  }

  private @Nullable Point offset() {
    String usage = "--centre-km takes two distances, such as 20,-15.5, not '%s'";
    return offset == null
        ? null
        : pair(offset, FARTHEST_KM, FARTHEST_KM)
            .map(km -> new Point(km[0], km[1]))
            .orElseThrow(() -> wrong(usage.formatted(offset)));
  }

  private @Nullable Double topKm() {
    if (top == null) {
      return null;
    }
    double km = new OptionAmounts(command).heightM("--top", top) / 1000;
    if (km < LEAST_RADIUS_KM) {
      throw wrong("--top must be at least 100m");
    }
    return km;
  }

  private static Optional<double[]> pair(String text, double mostFirst, double mostSecond) {
    String number = "\\s*[-+]?(\\d+(\\.\\d*)?|\\.\\d+)\\s*";
    if (!text.matches(number + "," + number)) {
      return Optional.empty();
    }
    String[] parts = text.split(",", 2);
    return Optional.of(new double[] {Double.parseDouble(parts[0]), Double.parseDouble(parts[1])})
        .filter(pair -> Math.abs(pair[0]) <= mostFirst && Math.abs(pair[1]) <= mostSecond);
  }

  private ParameterException wrong(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}

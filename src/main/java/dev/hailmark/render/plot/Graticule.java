package dev.hailmark.render.plot;

import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.render.canvas.Canvas;
import dev.hailmark.render.canvas.Canvas.Align;
import dev.hailmark.render.canvas.Canvas.Style;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Latitudes and longitudes on a panel. The map stays the radar's own, so their lines curve. */
record Graticule(Panel panel, Plane plane, Site site) {
  private static final Color LINE = new Color(0x50, 0x58, 0x64, 90);
  private static final int PIXELS_PER_LABEL = 80;
  private static final int LINE_PARTS = 24;

  /** Such as "41.731°N 93.723°W". */
  static String name(Place place) {
    return exactly(place.latDeg(), "N", "S") + " " + exactly(east(place.lonDeg()), "E", "W");
  }

  static String latitude(double latDeg) {
    return Canvas.number(Math.abs(latDeg)) + (latDeg < 0 ? "° S" : "° N");
  }

  static String longitude(double lonDeg) {
    return Canvas.number(Math.abs(east(lonDeg))) + (east(lonDeg) < 0 ? "° W" : "° E");
  }

  /** Under a section: the place below each tick. */
  void drawPlaces(Canvas canvas) {
    View view = panel.view();
    Rectangle area = panel.area();
    for (double km : Ticks.between(view.leftKm(), view.rightKm(), area.width / PIXELS_PER_LABEL)) {
      Place place = placeAt(km, 0);
      panel.drawTickBelow(canvas, panel.x(km), exactly(place.latDeg(), "N", "S"));
      String lon = exactly(place.lonDeg(), "E", "W");
      canvas.text(lon, panel.x(km), area.getMaxY() + 31, Style.TICK, Align.CENTRE);
    }
  }

  /** On a plan: meridians and parallels, each named where it meets the bottom or the left edge. */
  void drawLines(Canvas canvas) {
    Rectangle area = panel.area();
    View view = panel.view();
    DoubleSummaryStatistics lats = new DoubleSummaryStatistics();
    DoubleSummaryStatistics lons = new DoubleSummaryStatistics();
    for (int k = 0; k < (LINE_PARTS + 1) * (LINE_PARTS + 1); k++) {
      int row = k / (LINE_PARTS + 1);
      Place place =
          placeAt(
              view.leftKm() + view.widthKm() * (k % (LINE_PARTS + 1)) / LINE_PARTS,
              view.bottomKm() + view.heightKm() * row / LINE_PARTS);
      lats.accept(place.latDeg());
      lons.accept(unwrapped(place));
    }
    double[] alongBottom = new double[area.width + 1];
    Arrays.setAll(
        alongBottom,
        x -> unwrapped(placeAt(view.leftKm() + view.widthKm() * x / area.width, view.bottomKm())));
    double[] alongLeft = new double[area.height + 1];
    Arrays.setAll(
        alongLeft,
        y -> placeAt(view.leftKm(), view.topKm() - view.heightKm() * y / area.height).latDeg());
    for (double lon : Ticks.between(lons.getMin(), lons.getMax(), area.width / PIXELS_PER_LABEL)) {
      drawLine(canvas, lats, lat -> new Place(lat, lon));
      crossing(alongBottom, lon)
          .ifPresent(x -> panel.drawTickBelow(canvas, area.x + x + 0.5, longitude(lon)));
    }
    for (double lat : Ticks.between(lats.getMin(), lats.getMax(), area.height / PIXELS_PER_LABEL)) {
      drawLine(canvas, lons, lon -> new Place(lat, lon));
      crossing(alongLeft, lat)
          .ifPresent(y -> panel.drawTickBeside(canvas, area.y + y + 0.5, latitude(lat)));
    }
  }

  private void drawLine(
      Canvas canvas, DoubleSummaryStatistics span, DoubleFunction<Place> placeOf) {
    Path2D line = new Path2D.Double();
    for (int part = 0; part <= LINE_PARTS; part++) {
      double degrees = span.getMin() + (span.getMax() - span.getMin()) * part / LINE_PARTS;
      Point point = Point.of(placeOf.apply(degrees), site);
      if (part == 0) {
        line.moveTo(panel.x(point.xKm()), panel.y(point.yKm()));
      } else {
        line.lineTo(panel.x(point.xKm()), panel.y(point.yKm()));
      }
    }
    canvas.within(panel.area(), () -> canvas.outline(line, LINE, Canvas.THIN));
  }

  /** The first pixel of an edge in which it passes a value. */
  private static OptionalInt crossing(double[] edge, double value) {
    return IntStream.range(0, edge.length - 1)
        .filter(at -> (edge[at] - value) * (edge[at + 1] - value) <= 0)
        .findFirst();
  }

  private Place placeAt(double xKm, double yKm) {
    Point ground = plane.groundBelow(new Point(xKm, yKm));
    return Place.of(site).travel(ground.azimuthDeg(), ground.distanceM());
  }

  /** A longitude that runs on across the date line. */
  private double unwrapped(Place place) {
    return site.lonDeg() + east(place.lonDeg() - site.lonDeg());
  }

  private static double east(double lonDeg) {
    return Math.IEEEremainder(lonDeg, 360);
  }

  private static String exactly(double degrees, String positive, String negative) {
    return String.format(
        Locale.ROOT, "%.3f°%s", Math.abs(degrees), degrees < 0 ? negative : positive);
  }
}

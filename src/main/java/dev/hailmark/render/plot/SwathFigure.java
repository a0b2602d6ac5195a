package dev.hailmark.render.plot;

import dev.hailmark.climate.gis.GridSpan;
import dev.hailmark.climate.output.SwathMap;
import dev.hailmark.events.SubCells;
import dev.hailmark.events.SwathCell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.render.plot.Canvas.Align;
import dev.hailmark.render.plot.Canvas.Style;
import dev.hailmark.render.report.Borders;
import java.awt.Color;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A map of where hail fell, true to scale at its middle latitude. */
public final class SwathFigure {
  private static final Rectangle PANEL = new Rectangle(80, 100, 1080, 700);
  private static final double KM_PER_DEGREE = Math.toRadians(1) * Beam.EARTH_RADIUS_M / 1000;

  /** Even one small core is shown with so much land around it. */
  private static final double LEAST_HEIGHT_DEG = 0.6;

  /** Equal steps of size, from light to dark; the last is open-ended. */
  private static final int[] SIZE_RGB = {
    0xffe08a, 0xfdb55a, 0xf58540, 0xdc4f45, 0xb0245c, 0x7a1568, 0x3a0d55
  };

  private static final Color NO_MESH = new Color(0x4a90c2);
  private static final Color UNOBSERVED = new Color(0xdfe2e6);
  private static final Color GRATICULE = new Color(0x1c, 0x25, 0x30, 30);

  private final SwathMap map;
  private final Canvas canvas = new Canvas(PANEL.x + PANEL.width + 40, PANEL.y + PANEL.height + 90);
  private final int stepMm;
  private final double middleLat;
  private final double middleLon;
  private final double pixelsPerDegreeNorth;
  private final double pixelsPerDegreeEast;

  /** The view holds all the hail or, without any, all that was observed. */
  public SwathFigure(SwathMap map) {
    this.map = map;
    stepMm = map.definition().fit().colourStepMm();
    int[] keys =
        (map.hail().isEmpty()
                ? map.observed().stream()
                : map.hail().stream().mapToInt(SwathCell::key))
            .toArray();
    GridSpan rows = GridSpan.ofRows(Arrays.stream(keys).map(key -> key / CellGrid.COLUMNS));
    GridSpan columns =
        GridSpan.ofColumns(
            Arrays.stream(keys).map(key -> key % CellGrid.COLUMNS), CellGrid.COLUMNS);
    double perDegree = CellGrid.CELLS_PER_DEGREE;
    middleLat = (rows.first() + rows.size() / 2.0) / perDegree - 90;
    middleLon = (columns.first() + columns.size() / 2.0) / perDegree - 180;
    double shrink = Math.cos(Math.toRadians(middleLat));
    pixelsPerDegreeNorth =
        Math.min(
            PANEL.height / Math.max(LEAST_HEIGHT_DEG, 1.2 * rows.size() / perDegree),
            PANEL.width / (1.2 * shrink * columns.size() / perDegree));
    pixelsPerDegreeEast = pixelsPerDegreeNorth * shrink;
  }

  public BufferedImage draw() throws IOException {
    canvas.text(
        (map.simulated() ? "SIMULATED hail" : "Hail") + " swath, " + map.period(),
        PANEL.x,
        30,
        Style.TITLE,
        Align.LEFT);
    canvas.text(map.summary(), PANEL.x, 58, Style.FAINT_LABEL, Align.LEFT);
    canvas.text(map.definition().note(), PANEL.x, 80, Style.FAINT_LABEL, Align.LEFT);
    List<Borders.BorderLine> borders = Borders.near(map.sites().stream().map(Place::of).toList());
    canvas.within(
        PANEL,
        () -> {
          drawGround();
          borders.forEach(this::drawBorder);
          drawHail();
          map.tracks().forEach(this::drawTrack);
          map.sites().forEach(this::drawSite);
          drawScale();
        });
    drawGraticule();
    canvas.outline(PANEL, Canvas.INK, Canvas.THIN);
    drawKey();
    return canvas.image();
  }

  private void drawGround() {
    canvas.fill(PANEL, UNOBSERVED);
    map.observed().stream()
        .forEach(
            key ->
                canvas.fill(
                    box(key / CellGrid.COLUMNS, key % CellGrid.COLUMNS, CellGrid.CELLS_PER_DEGREE),
                    Color.WHITE));
  }

  /** The largest sizes last, so that they show where squares share a pixel. */
  private void drawHail() {
    map.hail().stream()
        .sorted(Comparator.comparingDouble(cell -> Float.isNaN(cell.meshMm()) ? -1 : cell.meshMm()))
        .forEachOrdered(
            cell -> {
              Color colour =
                  Float.isNaN(cell.meshMm())
                      ? NO_MESH
                      : new Color(
                          SIZE_RGB[Math.min(SIZE_RGB.length - 1, (int) (cell.meshMm() / stepMm))]);
              cell.forEachSquare(
                  (row, column) -> canvas.fill(box(row, column, SubCells.PER_DEGREE), colour));
            });
  }

  private void drawBorder(Borders.BorderLine border) {
    canvas.outline(
        line(border.points()),
        border.layer().equals("lakes") ? new Color(0x7fa3bf) : Canvas.FAINT_INK,
        Canvas.THIN);
  }

  private void drawTrack(List<double[]> points) {
    Path2D line = line(points);
    canvas.outline(line, Canvas.INK, Canvas.THIN);
    Point2D end = line.getCurrentPoint();
    canvas.fill(new Ellipse2D.Double(end.getX() - 3, end.getY() - 3, 6, 6), Canvas.INK);
  }

  private Path2D line(List<double[]> points) {
    Path2D line = new Path2D.Double();
    double[] start = points.get(0);
    double startX = x(start[0]);
    line.moveTo(startX, y(start[1]));
    points.forEach(
        point -> line.lineTo(startX + (point[0] - start[0]) * pixelsPerDegreeEast, y(point[1])));
    return line;
  }

  private void drawSite(Site site) {
    int x = (int) x(site.lonDeg());
    int y = (int) y(site.latDeg());
    canvas.fill(
        new Polygon(new int[] {x - 6, x + 6, x}, new int[] {y + 5, y + 5, y - 6}, 3), Canvas.INK);
    canvas.text(canvas.fitted(site.id(), Style.HEADING, 160), x + 10, y, Style.HEADING, Align.LEFT);
  }

  private void drawScale() {
    double km = Ticks.step(PANEL.width / pixelsPerDegreeNorth * KM_PER_DEGREE, 12);
    double pixels = km / KM_PER_DEGREE * pixelsPerDegreeNorth;
    double y = PANEL.getMaxY() - 20;
    canvas.fill(new Rectangle2D.Double(PANEL.x + 20, y, pixels, 3), Canvas.INK);
    canvas.text(
        Canvas.number(km) + " km", PANEL.x + 20 + pixels / 2, y - 11, Style.TICK, Align.CENTRE);
  }

  private void drawGraticule() {
    double halfHeight = PANEL.height / 2.0 / pixelsPerDegreeNorth;
    for (double lat :
        Ticks.between(
            Math.max(-90, middleLat - halfHeight), Math.min(90, middleLat + halfHeight), 8)) {
      canvas.outline(
          new Line2D.Double(PANEL.x, y(lat), PANEL.getMaxX(), y(lat)), GRATICULE, Canvas.THIN);
      canvas.text(
          Canvas.number(Math.abs(lat)) + (lat < 0 ? "° S" : "° N"),
          PANEL.x - 8,
          y(lat),
          Style.TICK,
          Align.RIGHT);
    }
    double halfWidth = Math.min(179, PANEL.width / 2.0 / pixelsPerDegreeEast);
    for (double lon : Ticks.between(middleLon - halfWidth, middleLon + halfWidth, 10)) {
      double east = Math.IEEEremainder(lon, 360);
      canvas.outline(
          new Line2D.Double(x(lon), PANEL.y, x(lon), PANEL.getMaxY()), GRATICULE, Canvas.THIN);
      canvas.text(
          Canvas.number(Math.abs(east)) + (east < 0 ? "° W" : "° E"),
          x(lon),
          PANEL.getMaxY() + 14,
          Style.TICK,
          Align.CENTRE);
    }
  }

  private void drawKey() {
    int y = PANEL.y + PANEL.height + 42;
    canvas.text(
        map.definition().fit().label() + " (mm)", PANEL.x, y + 8, Style.HEADING, Align.LEFT);
    int x = PANEL.x + 130;
    for (int step = 0; step < SIZE_RGB.length; step++, x += 54) {
      canvas.fill(new Rectangle(x, y, 54, 16), new Color(SIZE_RGB[step]));
      canvas.text(Integer.toString(stepMm * step), x, y + 28, Style.TICK, Align.CENTRE);
    }
    x = drawSwatch(x + 30, y, NO_MESH, "hail, no MESH");
    x = drawSwatch(x, y, Color.WHITE, "no hail seen");
    x = drawSwatch(x, y, UNOBSERVED, "not observed");
    canvas.text("▲ radar   —● track", x, y + 8, Style.LABEL, Align.LEFT);
  }

  /** Returns where the next may start. */
  private int drawSwatch(int x, int y, Color colour, String label) {
    canvas.fill(new Rectangle(x, y, 18, 16), colour);
    canvas.outline(new Rectangle(x, y, 18, 16), Canvas.FAINT_INK, Canvas.THIN);
    canvas.text(label, x + 25, y + 8, Style.LABEL, Align.LEFT);
    return x + 45 + canvas.width(label, Style.LABEL);
  }

  /** In whole pixels, or seams show between neighbours. */
  private Rectangle box(int row, int column, double perDegree) {
    double west = x(column / perDegree - 180);
    double north = y((row + 1) / perDegree - 90);
    return new Rectangle2D.Double(
            west, north, pixelsPerDegreeEast / perDegree, pixelsPerDegreeNorth / perDegree)
        .getBounds();
  }

  private double x(double lonDeg) {
    return PANEL.getCenterX() + Math.IEEEremainder(lonDeg - middleLon, 360) * pixelsPerDegreeEast;
  }

  private double y(double latDeg) {
    return PANEL.getCenterY() - (latDeg - middleLat) * pixelsPerDegreeNorth;
  }
}

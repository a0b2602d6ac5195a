package dev.hailmark.render.plot;

import dev.hailmark.climate.gis.GridSpan;
import dev.hailmark.climate.output.SwathMap;
import dev.hailmark.events.SubCells;
import dev.hailmark.events.SwathCell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.render.canvas.Canvas;
import dev.hailmark.render.canvas.Canvas.Align;
import dev.hailmark.render.canvas.Canvas.Style;
import dev.hailmark.render.canvas.Drawing;
import dev.hailmark.render.report.Borders;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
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
public final class SwathFigure implements Drawing {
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
  private final List<Borders.BorderLine> borders;
  private final int stepMm;
  private final double middleLat;
  private final double middleLon;
  private final double pixelsPerDegreeNorth;
  private final double pixelsPerDegreeEast;

  /** The view holds all the hail or, without any, all that was observed. */
  public SwathFigure(SwathMap map) throws IOException {
    this.map = map;
    borders = Borders.near(map.sites().stream().map(Place::of).toList());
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

  @Override
  public Dimension size() {
    return new Dimension(PANEL.x + PANEL.width + 40, PANEL.y + PANEL.height + 90);
  }

  @Override
  public void draw(Canvas canvas) {
    canvas.text(
        (map.simulated() ? "SIMULATED hail" : "Hail") + " swath, " + map.period(),
        PANEL.x,
        30,
        Style.TITLE,
        Align.LEFT);
    canvas.text(map.summary(), PANEL.x, 58, Style.FAINT_LABEL, Align.LEFT);
    canvas.text(map.definition().note(), PANEL.x, 80, Style.FAINT_LABEL, Align.LEFT);
    canvas.place(cells(canvas.newRaster(PANEL)), PANEL);
    canvas.within(
        PANEL,
        () -> {
          borders.forEach(border -> drawBorder(canvas, border));
          map.tracks().forEach(track -> drawTrack(canvas, track));
          map.sites().forEach(site -> drawSite(canvas, site));
          drawScale(canvas);
        });
    drawGraticule(canvas);
    canvas.outline(PANEL, Canvas.INK, Canvas.THIN);
    drawKey(canvas);
  }

  /** As pixels, since a shape for each of a continent's cells would be too many for an SVG. */
  private BufferedImage cells(BufferedImage raster) {
    Graphics2D graphics = raster.createGraphics();
    graphics.setColor(UNOBSERVED);
    graphics.fillRect(0, 0, raster.getWidth(), raster.getHeight());
    double fineness = raster.getWidth() / PANEL.getWidth();
    graphics.setColor(Color.WHITE);
    map.observed().stream()
        .forEach(
            key ->
                graphics.fill(
                    box(
                        key / CellGrid.COLUMNS,
                        key % CellGrid.COLUMNS,
                        CellGrid.CELLS_PER_DEGREE,
                        fineness)));
    drawHail(graphics, fineness);
    return raster;
  }

  /** The largest sizes last, so that they show where squares share a pixel. */
  private void drawHail(Graphics2D graphics, double fineness) {
    map.hail().stream()
        .sorted(Comparator.comparingDouble(cell -> Float.isNaN(cell.meshMm()) ? -1 : cell.meshMm()))
        .forEachOrdered(
            cell -> {
              Color colour =
                  Float.isNaN(cell.meshMm())
                      ? NO_MESH
                      : new Color(
                          SIZE_RGB[Math.min(SIZE_RGB.length - 1, (int) (cell.meshMm() / stepMm))]);
              graphics.setColor(colour);
              cell.forEachSquare(
                  (row, column) -> graphics.fill(box(row, column, SubCells.PER_DEGREE, fineness)));
            });
  }

  private void drawBorder(Canvas canvas, Borders.BorderLine border) {
    canvas.outline(
        line(border.points()),
        border.layer().equals("lakes") ? new Color(0x7fa3bf) : Canvas.FAINT_INK,
        Canvas.THIN);
  }

  private void drawTrack(Canvas canvas, List<double[]> points) {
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

  private void drawSite(Canvas canvas, Site site) {
    int x = (int) x(site.lonDeg());
    int y = (int) y(site.latDeg());
    canvas.fill(
        new Polygon(new int[] {x - 6, x + 6, x}, new int[] {y + 5, y + 5, y - 6}, 3), Canvas.INK);
    canvas.text(Style.HEADING.fitted(site.id(), 160), x + 10, y, Style.HEADING, Align.LEFT);
  }

  private void drawScale(Canvas canvas) {
    double km = Ticks.step(PANEL.width / pixelsPerDegreeNorth * KM_PER_DEGREE, 12);
    double pixels = km / KM_PER_DEGREE * pixelsPerDegreeNorth;
    double y = PANEL.getMaxY() - 20;
    canvas.fill(new Rectangle2D.Double(PANEL.x + 20, y, pixels, 3), Canvas.INK);
    canvas.text(
        Canvas.number(km) + " km", PANEL.x + 20 + pixels / 2, y - 11, Style.TICK, Align.CENTRE);
  }

  private void drawGraticule(Canvas canvas) {
    double halfHeight = PANEL.height / 2.0 / pixelsPerDegreeNorth;
    for (double lat :
        Ticks.between(
            Math.max(-90, middleLat - halfHeight), Math.min(90, middleLat + halfHeight), 8)) {
      canvas.outline(
          new Line2D.Double(PANEL.x, y(lat), PANEL.getMaxX(), y(lat)), GRATICULE, Canvas.THIN);
      canvas.text(Graticule.latitude(lat), PANEL.x - 8, y(lat), Style.TICK, Align.RIGHT);
    }
    double halfWidth = Math.min(179, PANEL.width / 2.0 / pixelsPerDegreeEast);
    for (double lon : Ticks.between(middleLon - halfWidth, middleLon + halfWidth, 10)) {
      canvas.outline(
          new Line2D.Double(x(lon), PANEL.y, x(lon), PANEL.getMaxY()), GRATICULE, Canvas.THIN);
      canvas.text(Graticule.longitude(lon), x(lon), PANEL.getMaxY() + 14, Style.TICK, Align.CENTRE);
    }
  }

  private void drawKey(Canvas canvas) {
    int y = PANEL.y + PANEL.height + 42;
    canvas.text(
        map.definition().fit().label() + " (mm)", PANEL.x, y + 8, Style.HEADING, Align.LEFT);
    int x = PANEL.x + 130;
    for (int step = 0; step < SIZE_RGB.length; step++, x += 54) {
      canvas.fill(new Rectangle(x, y, 54, 16), new Color(SIZE_RGB[step]));
      canvas.text(Integer.toString(stepMm * step), x, y + 28, Style.TICK, Align.CENTRE);
    }
    x = drawSwatch(canvas, x + 30, y, NO_MESH, "hail, no MESH");
    x = drawSwatch(canvas, x, y, Color.WHITE, "no hail seen");
    x = drawSwatch(canvas, x, y, UNOBSERVED, "not observed");
    canvas.text("▲ radar   —● track", x, y + 8, Style.LABEL, Align.LEFT);
  }

  /** Returns where the next may start. */
  private int drawSwatch(Canvas canvas, int x, int y, Color colour, String label) {
    canvas.fill(new Rectangle(x, y, 18, 16), colour);
    canvas.outline(new Rectangle(x, y, 18, 16), Canvas.FAINT_INK, Canvas.THIN);
    canvas.text(label, x + 25, y + 8, Style.LABEL, Align.LEFT);
    return x + 45 + Style.LABEL.width(label);
  }

  /** In whole pixels of the raster, or seams show between neighbours. */
  private Rectangle box(int row, int column, double perDegree, double fineness) {
    return new Rectangle2D.Double(
            fineness * (x(column / perDegree - 180) - PANEL.x),
            fineness * (y((row + 1) / perDegree - 90) - PANEL.y),
            fineness * pixelsPerDegreeEast / perDegree,
            fineness * pixelsPerDegreeNorth / perDegree)
        .getBounds();
  }

  private double x(double lonDeg) {
    return PANEL.getCenterX() + Math.IEEEremainder(lonDeg - middleLon, 360) * pixelsPerDegreeEast;
  }

  private double y(double latDeg) {
    return PANEL.getCenterY() - (latDeg - middleLat) * pixelsPerDegreeNorth;
  }
}

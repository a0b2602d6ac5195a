package dev.hailmark.render.plot;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.render.canvas.Canvas;
import dev.hailmark.render.canvas.Canvas.Align;
import dev.hailmark.render.canvas.Canvas.Style;
import dev.hailmark.render.canvas.Drawing;
import dev.hailmark.text.InputException;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Moments and classes on one plane, in lettered panels, as in the figures of Cao et al. (2005). */
public final class RadarFigure implements Drawing {
  private static final int TITLE_LINE = 30;
  private static final int LINE = 21;
  private static final int MARGIN = 11;

  /** What the axes along the ground are marked in. */
  public enum Axes {
    KM,
    DEGREES
  }

  private final Subject subject;
  private final Plane plane;
  private final Axes axes;
  private final PlaneLayers gates;
  private final PlacedGates placed;
  private final List<Layer> layers;
  private final View view;
  private final int width;
  private final List<String> title;
  private final List<String> details;
  private final List<String> footnote;
  private final PanelGrid grid;

  /** Classifies the plane's sweeps. Throws {@link InputException} if no beam is in view. */
  public RadarFigure(Subject subject, Zoom zoom, List<PanelKind> panels, Axes axes) {
    this.subject = subject;
    this.axes = axes;
    plane = subject.plane();
    gates = new PlaneLayers(subject);
    placed = new PlacedGates(plane, gates);
    Site site = subject.context().volume().site();
    if (!placed.isScanned()) {
      throw new InputException(
          "%s: no beam of %s passes through it. The radar is at %s, %.0f m above sea level"
              .formatted(
                  plane.title(), site.id(), Graticule.name(Place.of(site)), site.altitudeM()));
    }
    layers = panels.stream().flatMap(kind -> gates.of(kind).stream()).toList();
    Dimension panel = PanelGrid.panelSize(plane);
    view =
        plane.isVertical()
            ? zoom.ofSection(
                placed.echo(),
                plane.lengthKm(),
                subject.context().heights().minus20M() / 1000,
                panel.getHeight() / panel.getWidth())
            : zoom.ofPlan(placed.echo());
    width = PanelGrid.width(layers.size(), plane);
    title = lines(subject.title(), "   ", Style.TITLE);
    details = lines(subject.details(), "  ·  ", Style.LABEL);
    footnote = lines(footnote(panels), " ", Style.FAINT_LABEL);
    grid =
        new PanelGrid(
            layers, plane, 2 * MARGIN + title.size() * TITLE_LINE + details.size() * LINE - 1);
    if (zoom.centre() != null
        && Arrays.stream(gatesOfPixels(panel.width, panel.height))
            .allMatch(gate -> gate == Plane.NOT_SCANNED)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s of %s does not reach the area asked for, whose centre is %.0f km from the radar",
              plane.title(),
              site.id(),
              plane.groundBelow(view.centre()).distanceM() / 1000));
    }
  }

  @Override
  public Dimension size() {
    return new Dimension(width, grid.bottom() + footnote.size() * LINE + MARGIN + 2);
  }

  @Override
  public void draw(Canvas canvas) {
    int y = drawLines(canvas, title, MARGIN, TITLE_LINE, Style.TITLE);
    drawLines(canvas, details, y + 3, LINE, Style.LABEL);
    drawLines(canvas, footnote, grid.bottom() + 7, LINE, Style.FAINT_LABEL);
    BufferedImage raster = canvas.newRaster(grid.panel(0));
    int[] gateOfPixel = gatesOfPixels(raster.getWidth(), raster.getHeight());
    for (int number = 0; number < layers.size(); number++) {
      Layer layer = layers.get(number);
      Panel panel = panel(number);
      int[] pixels = Arrays.stream(gateOfPixel).map(gate -> rgb(layer, gate)).toArray();
      raster.setRGB(0, 0, raster.getWidth(), raster.getHeight(), pixels, 0, raster.getWidth());
      canvas.place(raster, panel.area());
      String letter = layers.size() == 1 ? "" : "(" + (char) ('a' + number) + ") ";
      panel.drawTitle(canvas, letter + layer.title());
      drawMarks(canvas, panel);
      if (layer instanceof Layer.ClassLayer classes) {
        Keys.drawLegend(canvas, classes, counts(number), grid.legend(number));
      } else if (layer instanceof Layer.MomentLayer moment) {
        Keys.drawBar(canvas, moment.scale(), panel.area());
      }
    }
  }

  Panel panel(int number) {
    return new Panel(grid.panel(number), view);
  }

  /** The gates in view for each entry of a panel's legend. */
  int[] counts(int number) {
    return placed.countsIn(view, (Layer.ClassLayer) layers.get(number));
  }

  private int rgb(Layer layer, int gate) {
    if (gate == Plane.NOT_SCANNED) {
      return Layer.NOT_SCANNED;
    }
    int code = layer.codes()[gate];
    if (code == 0) {
      return gates.isIncomplete(gate) ? Layer.NOT_SCANNED : Layer.NO_VALUE;
    }
    return layer.colour(code - 1).getRGB();
  }

  /** Each pixel is one gate, row by row from the top. */
  private int[] gatesOfPixels(int columns, int rows) {
    int[] found = new int[columns * rows];
    Arrays.setAll(
        found,
        pixel -> {
          int row = pixel / columns;
          return plane.gateAt(view.at((pixel % columns + 0.5) / columns, (row + 0.5) / rows));
        });
    return found;
  }

  private void drawMarks(Canvas canvas, Panel panel) {
    Graticule graticule = new Graticule(panel, plane, subject.context().volume().site());
    if (plane.isVertical()) {
      TemperatureHeights heights = subject.context().heights();
      panel.drawLevel(canvas, heights.freezingM() / 1000, "0 °C");
      panel.drawLevel(canvas, heights.minus20M() / 1000, "−20 °C");
      panel.drawUpAxis(canvas, "Height above sea level (km)");
      if (axes == Axes.KM) {
        panel.drawAcrossAxis(canvas, plane.acrossLabel());
      } else {
        graticule.drawPlaces(canvas);
      }
    } else {
      if (axes == Axes.KM) {
        panel.drawRangeRings(canvas);
        panel.drawUpAxis(canvas, "North of the radar (km)");
        panel.drawAcrossAxis(canvas, plane.acrossLabel());
      } else {
        graticule.drawLines(canvas);
      }
      panel.drawRadar(canvas);
    }
    panel.drawFrame(canvas);
  }

  private List<String> footnote(List<PanelKind> panels) {
    List<String> notes = new ArrayList<>();
    String scheme = subject.schemes().get(0).name();
    List<String> measured =
        panels.stream()
            .filter(List.of(PanelKind.ZH, PanelKind.ZDR, PanelKind.RHOHV)::contains)
            .map(PanelKind::name)
            .toList();
    if (!measured.isEmpty()) {
      notes.add(String.join(", ", measured) + " as in the file.");
    }
    if (panels.contains(PanelKind.KDP)) {
      notes.add("KDP as derived for " + scheme + ".");
    }
    if (!Collections.disjoint(panels, List.of(PanelKind.CORRECTED_ZH, PanelKind.CORRECTED_ZDR))) {
      notes.add("Corrected as for " + scheme + ".");
    }
    notes.add("White: no value.");
    notes.add("Palest grey: not scanned, or a moment is lacking.");
    if (!plane.isVertical() && axes == Axes.KM) {
      notes.add("Range rings every " + Canvas.number(Panel.ringStepKm(view)) + " km.");
    }
    return notes;
  }

  /** Joins the parts of a caption into as few lines as the figure's width allows. */
  private List<String> lines(List<String> parts, String separator, Style style) {
    int room = width - PanelGrid.LEFT - MARGIN;
    List<String> lines = new ArrayList<>();
    for (String part : parts) {
      String shown = style.fitted(part, room);
      int last = lines.size() - 1;
      if (last >= 0 && style.width(lines.get(last) + separator + shown) <= room) {
        lines.set(last, lines.get(last) + separator + shown);
      } else {
        lines.add(shown);
      }
    }
    return lines;
  }

  /** Returns where they end. */
  private static int drawLines(Canvas canvas, List<String> lines, int top, int step, Style style) {
    for (int line = 0; line < lines.size(); line++) {
      canvas.text(lines.get(line), PanelGrid.LEFT, top + (line + 0.5) * step, style, Align.LEFT);
    }
    return top + lines.size() * step;
  }
}

package dev.hailmark.render.plot;

import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.product.RainRelation;
import dev.hailmark.radar.Quantity;
import dev.hailmark.render.plot.Canvas.Align;
import dev.hailmark.render.plot.Canvas.Style;
import dev.hailmark.text.InputException;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** ZH, ZDR, KDP, RHOHV and the classes of one sweep, as in the figures of Cao et al. (2005). */
public final class SweepFigure {
  /** Panels are numbered in reading order; the classes follow the four moments. */
  static final int FIRST_CLASS_PANEL = 4;

  private static final int PANELS = 6;
  private static final int HEADER = 72;
  private static final int FOOTER = 34;
  private static final int LEFT = 72;
  private static final int RIGHT = 68;
  private static final int ABOVE = 36;
  private static final int BELOW = 52;
  private static final int LEGEND_COLUMN = 260;

  private record PanelLayout(int columns, int panelWidth, int panelHeight) {
    static final PanelLayout PLANS = new PanelLayout(3, 480, 480);
    static final PanelLayout SECTIONS = new PanelLayout(2, 790, 330);
  }

  private final Subject subject;
  private final List<ClassifiedSweep> classified;
  private final PanelLayout grid;
  private final PlacedGates placed;
  private final View view;
  private final int[] gateOfPixel;

  /** Classifies the sweep. Throws {@link InputException} if the zoom misses it altogether. */
  public SweepFigure(Subject subject, Zoom zoom) {
    this.subject = subject;
    classified =
        subject.schemes().stream()
            .map(
                scheme ->
                    new VolumePipeline(
                            scheme,
                            subject.volume(),
                            subject.heights(),
                            subject.corrections(),
                            RainRelation.DEFAULT,
                            subject.terrain())
                        .classify(subject.sweep()))
            .toList();
    grid = subject.isSection() ? PanelLayout.SECTIONS : PanelLayout.PLANS;
    Plane plane = Plane.of(subject.sweep(), subject.volume().site());
    placed = new PlacedGates(classified.get(0).measured(), plane);
    View echo = placed.echo(classified.get(0));
    view =
        subject.isSection()
            ? zoom.ofSection(echo, (double) grid.panelHeight() / grid.panelWidth())
            : zoom.ofPlan(echo);
    Panel panel = panel(0);
    gateOfPixel = new int[grid.panelWidth() * grid.panelHeight()];
    Arrays.setAll(
        gateOfPixel,
        pixel -> plane.gateAt(panel.pointAt(pixel % grid.panelWidth(), pixel / grid.panelWidth())));
    BitSet unclassified = classified.get(0).measured().incomplete().wet();
    Arrays.setAll(
        gateOfPixel,
        pixel ->
            gateOfPixel[pixel] >= 0 && unclassified.get(gateOfPixel[pixel])
                ? Plane.NOT_SCANNED
                : gateOfPixel[pixel]);
    if (zoom.centre() != null && Arrays.stream(gateOfPixel).allMatch(g -> g == Plane.NOT_SCANNED)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "Sweep %d of %s does not reach the area asked for, whose centre is %.0f km from the radar",
              subject.sweep().index(),
              subject.volume().site().id(),
              Math.hypot(view.centre().xKm(), view.centre().yKm())));
    }
  }

  public BufferedImage draw() {
    int width = grid.columns() * (LEFT + grid.panelWidth() + RIGHT);
    int bottom = (int) panel(PANELS - 1).area().getMaxY() + BELOW;
    for (int scheme = 0; scheme < classified.size(); scheme++) {
      bottom = Math.max(bottom, (int) legendArea(scheme).getMaxY());
    }
    Canvas canvas = new Canvas(width, bottom + FOOTER);
    caption(canvas, subject.title(), 26, Style.TITLE);
    caption(canvas, subject.details(), 54, Style.LABEL);
    caption(canvas, footnote(), bottom + FOOTER / 2, Style.FAINT_LABEL);
    drawMeasured(canvas, 0, Quantity.ZH, ColourScale.ZH);
    drawMeasured(canvas, 1, Quantity.ZDR, ColourScale.ZDR);
    drawPanel(canvas, 2, ColourScale.KDP.title(), Layer.ofKdp(classified.get(0)));
    Keys.drawBar(canvas, ColourScale.KDP, panel(2).area());
    drawMeasured(canvas, 3, Quantity.RHOHV, ColourScale.RHOHV);
    for (int scheme = 0; scheme < classified.size(); scheme++) {
      ClassifiedSweep gates = classified.get(scheme);
      String title = "Classes by " + subject.schemes().get(scheme).name();
      drawPanel(canvas, FIRST_CLASS_PANEL + scheme, title, Layer.ofClasses(gates));
      int[] counts = placed.countsIn(view, gates);
      Keys.drawLegend(canvas, gates.classes(), counts, legendArea(scheme), legendColumns());
    }
    return canvas.image();
  }

  Panel panel(int number) {
    int x = LEFT + number % grid.columns() * (LEFT + grid.panelWidth() + RIGHT);
    int y = HEADER + ABOVE + number / grid.columns() * (ABOVE + grid.panelHeight() + BELOW);
    return new Panel(new Rectangle(x, y, grid.panelWidth(), grid.panelHeight()), view);
  }

  private void drawMeasured(Canvas canvas, int number, Quantity quantity, ColourScale scale) {
    drawPanel(canvas, number, scale.title(), Layer.ofMoment(subject.sweep(), quantity, scale));
    Keys.drawBar(canvas, scale, panel(number).area());
  }

  private void drawPanel(Canvas canvas, int number, String title, Layer layer) {
    Panel panel = panel(number);
    layer.paint(canvas, panel.area(), gateOfPixel);
    panel.drawTitle(canvas, title);
    if (!subject.isSection()) {
      panel.drawRangeRings(canvas);
      panel.drawRadar(canvas);
      panel.drawAxes(canvas, "East of the radar (km)", "North of the radar (km)");
      return;
    }
    if (subject.usesTemperature()) {
      panel.drawLevel(canvas, subject.heights().freezingM() / 1000, "0 °C");
    }
    panel.drawAxes(canvas, "Distance from the radar (km)", "Height above sea level (km)");
  }

  /** One scheme's legend stands beside its panel; two stand below theirs. */
  private Rectangle legendArea(int scheme) {
    Rectangle panel = panel(FIRST_CLASS_PANEL + scheme).area();
    int height = Keys.legendHeight(classified.get(scheme).classes().size(), legendColumns());
    return classified.size() == 1
        ? new Rectangle(panel.x + panel.width + 30, panel.y, LEGEND_COLUMN, height)
        : new Rectangle(panel.x, panel.y + panel.height + BELOW, panel.width, height);
  }

  private int legendColumns() {
    return classified.size();
  }

  private String footnote() {
    return "ZH, ZDR and RHOHV as measured; KDP as derived for "
        + subject.schemes().get(0).name()
        + ". White: no value. Palest grey: not scanned."
        + (subject.isSection()
            ? ""
            : " Range rings every " + Canvas.number(Panel.ringStepKm(view)) + " km.");
  }

  private static void caption(Canvas canvas, String text, int y, Style style) {
    int room = canvas.image().getWidth() - LEFT - RIGHT;
    canvas.text(canvas.fitted(text, style, room), LEFT, y, style, Align.LEFT);
  }
}

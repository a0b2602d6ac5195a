package dev.hailmark.render.plot;

import dev.hailmark.render.canvas.Canvas;
import dev.hailmark.render.canvas.Canvas.Align;
import dev.hailmark.render.canvas.Canvas.Style;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;

/** One view of a plane on the canvas: its axes, and the marks that lie over its gates. */
record Panel(Rectangle area, View view) {
  private static final Color RING = new Color(0x50, 0x58, 0x64, 120);
  private static final Color LABEL_GROUND = new Color(255, 255, 255, 200);
  private static final int TICK_LENGTH = 5;
  private static final int PIXELS_PER_TICK = 55;
  private static final int UP_TICKS = 8;

  static double ringStepKm(View view) {
    return Ticks.step(view.widthKm(), 8);
  }

  double x(double xKm) {
    return area.x + (xKm - view.leftKm()) / view.widthKm() * area.width;
  }

  double y(double yKm) {
    return area.y + (view.topKm() - yKm) / view.heightKm() * area.height;
  }

  void drawTitle(Canvas canvas, String title) {
    String shown = Style.HEADING.fitted(title, area.width);
    canvas.text(shown, area.x, area.y - 15, Style.HEADING, Align.LEFT);
  }

  void drawFrame(Canvas canvas) {
    canvas.outline(
        new Rectangle2D.Double(area.x - 0.5, area.y - 0.5, area.width + 1, area.height + 1),
        Canvas.INK,
        Canvas.THIN);
  }

  void drawAcrossAxis(Canvas canvas, String label) {
    for (double km : Ticks.between(view.leftKm(), view.rightKm(), area.width / PIXELS_PER_TICK)) {
      drawTickBelow(canvas, x(km), Canvas.number(km));
    }
    canvas.text(label, area.getCenterX(), area.getMaxY() + 35, Style.FAINT_LABEL, Align.CENTRE);
  }

  void drawUpAxis(Canvas canvas, String label) {
    for (double km : Ticks.between(view.bottomKm(), view.topKm(), UP_TICKS)) {
      drawTickBeside(canvas, y(km), Canvas.number(km));
    }
    canvas.uprightText(label, area.x - 53, area.getCenterY());
  }

  void drawTickBelow(Canvas canvas, double x, String label) {
    canvas.line(x, area.getMaxY(), x, area.getMaxY() + TICK_LENGTH);
    canvas.text(label, x, area.getMaxY() + 15, Style.TICK, Align.CENTRE);
  }

  void drawTickBeside(Canvas canvas, double y, String label) {
    canvas.line(area.x - 1 - TICK_LENGTH, y, area.x - 1, y);
    canvas.text(label, area.x - 9, y, Style.TICK, Align.RIGHT);
  }

  /** Circles of equal distance from the radar along the ground. */
  void drawRangeRings(Canvas canvas) {
    double stepKm = ringStepKm(view);
    double nearestKm =
        Math.hypot(
            Math.max(0, Math.max(view.leftKm(), -view.rightKm())),
            Math.max(0, Math.max(view.bottomKm(), -view.topKm())));
    long firstRing = (long) (nearestKm / stepKm) + 1;
    for (long ring = firstRing; ring * stepKm < nearestKm + 1.5 * view.widthKm(); ring++) {
      double km = ring * stepKm;
      Ellipse2D circle = new Ellipse2D.Double(x(-km), y(km), x(km) - x(-km), y(-km) - y(km));
      canvas.within(area, () -> canvas.outline(circle, RING, Canvas.THIN));
    }
  }

  /** A dashed level with its name, if it is in view. */
  void drawLevel(Canvas canvas, double heightKm, String name) {
    if (heightKm <= view.bottomKm() || heightKm >= view.topKm()) {
      return;
    }
    double y = y(heightKm);
    int width = Style.TICK.width(name) + 10;
    int right = area.x + area.width;
    canvas.within(
        area,
        () -> {
          canvas.outline(new Line2D.Double(area.x, y, right - width, y), Canvas.INK, Canvas.DASHED);
          canvas.fill(new Rectangle(right - width, (int) y - 8, width, 16), LABEL_GROUND);
          canvas.text(name, right - 5, y, Style.TICK, Align.RIGHT);
        });
  }

  void drawRadar(Canvas canvas) {
    Ellipse2D dot = new Ellipse2D.Double(x(0) - 3.5, y(0) - 3.5, 7, 7);
    canvas.within(
        area,
        () -> {
          canvas.fill(dot, Color.WHITE);
          canvas.outline(dot, Canvas.INK, Canvas.THIN);
        });
  }
}

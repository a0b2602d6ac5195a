package dev.hailmark.render.plot;

import dev.hailmark.classify.EchoClass;
import dev.hailmark.classify.Input;
import dev.hailmark.classify.Membership;
import dev.hailmark.classify.Scheme;
import dev.hailmark.render.canvas.Canvas;
import dev.hailmark.render.canvas.Canvas.Align;
import dev.hailmark.render.canvas.Canvas.Style;
import dev.hailmark.render.canvas.Drawing;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A scheme's membership functions: a row for each class, and a column for each input. */
public final class MembershipFigure implements Drawing {
  private static final int NAMES = 200;
  private static final int HEADER = 112;
  private static final int FOOTER = 50;
  private static final int CELL_WIDTH = 260;
  private static final int CELL_HEIGHT = 44;
  private static final int COLUMN_GAP = 32;
  private static final int ROW_GAP = 14;
  private static final int LEAST_WIDTH = 1100;
  private static final int SAMPLES_PER_PIXEL = 4;
  private static final Color GROUND = new Color(0xf4f5f7);

  private final List<Scheme> schemes;
  private final double zhDbz;
  private final List<Input> inputs;
  private final List<EchoClass> classes;

  /**
   * Prepares a figure of one scheme, or of one with a second drawn over it.
   *
   * @param zhDbz the reflectivity at which to draw functions that move with it
   */
  public MembershipFigure(List<Scheme> schemes, double zhDbz) {
    this.schemes = schemes;
    this.zhDbz = zhDbz;
    inputs =
        schemes.stream().flatMap(each -> each.scoredInputs().stream()).distinct().sorted().toList();
    Map<String, EchoClass> byName = new LinkedHashMap<>();
    for (Scheme scheme : schemes) {
      scheme.classes().stream()
          .filter(echoClass -> memberships(scheme, echoClass).findAny().isPresent())
          .forEach(echoClass -> byName.putIfAbsent(echoClass.name(), echoClass));
    }
    classes = List.copyOf(byName.values());
  }

  @Override
  public Dimension size() {
    return new Dimension(
        Math.max(LEAST_WIDTH, NAMES + inputs.size() * (CELL_WIDTH + COLUMN_GAP)),
        HEADER + classes.size() * (CELL_HEIGHT + ROW_GAP) + FOOTER);
  }

  @Override
  public void draw(Canvas canvas) {
    int width = size().width;
    canvas.text(Style.TITLE.fitted(title(), width - 40), 20, 26, Style.TITLE, Align.LEFT);
    canvas.text(details(), 20, 54, Style.LABEL, Align.LEFT);
    for (int row = 0; row < classes.size(); row++) {
      Rectangle first = cell(row, 0);
      String name = Style.LABEL.fitted(classes.get(row).english(), NAMES - 50);
      canvas.text(name, 20, first.getCenterY(), Style.LABEL, Align.LEFT);
      canvas.text("1", first.x - 7, first.y + 3, Style.TICK, Align.RIGHT);
      canvas.text("0", first.x - 7, first.getMaxY() - 3, Style.TICK, Align.RIGHT);
      for (int column = 0; column < inputs.size(); column++) {
        drawCell(canvas, classes.get(row), inputs.get(column), cell(row, column));
      }
    }
    for (int column = 0; column < inputs.size(); column++) {
      drawAxis(canvas, column);
    }
  }

  Rectangle cell(int row, int column) {
    return new Rectangle(
        NAMES + column * (CELL_WIDTH + COLUMN_GAP),
        HEADER + row * (CELL_HEIGHT + ROW_GAP),
        CELL_WIDTH,
        CELL_HEIGHT);
  }

  private String title() {
    return "Membership functions of "
        + named(schemes.get(0))
        + (schemes.size() == 1 ? "" : " (filled) and " + named(schemes.get(1)) + " (dashed)");
  }

  private static String named(Scheme scheme) {
    return scheme.name() + scheme.tableBand().map(band -> " at " + band + " band").orElse("");
  }

  String details() {
    boolean moves =
        schemes.stream()
            .flatMap(scheme -> scheme.classes().stream().flatMap(c -> memberships(scheme, c)))
            .anyMatch(Membership::dependsOnZh);
    boolean melts =
        classes.stream()
            .anyMatch(
                c ->
                    inputs.stream()
                        .anyMatch(input -> schemes.get(0).meltedMembership(c, input).isPresent()));
    return "Weights and hard thresholds are not shown."
        + (melts ? " An unfilled outline holds from 2 km below 0 °C." : "")
        + (moves
            ? " Functions that move with ZH are drawn at " + Canvas.number(zhDbz) + " dBZ."
            : "");
  }

  private void drawCell(Canvas canvas, EchoClass echoClass, Input input, Rectangle cell) {
    canvas.fill(cell, GROUND);
    for (double tick : ticks(input)) {
      canvas.fill(new Rectangle((int) x(tick, input, cell), cell.y, 1, cell.height), Color.WHITE);
    }
    membership(schemes.get(0), echoClass, input)
        .map(membership -> curve(membership, input, cell))
        .ifPresent(
            curve -> {
              Path2D area = new Path2D.Double(curve);
              area.lineTo(cell.getMaxX(), cell.getMaxY());
              area.lineTo(cell.getMinX(), cell.getMaxY());
              canvas.fill(area, Color.decode(echoClass.colour()));
              canvas.outline(curve, Canvas.FAINT_INK, Canvas.THIN);
            });
    schemes
        .get(0)
        .meltedMembership(echoClass, input)
        .ifPresent(melted -> canvas.outline(curve(melted, input, cell), Canvas.INK, Canvas.THIN));
    for (Scheme other : schemes.subList(1, schemes.size())) {
      membership(other, echoClass, input)
          .map(membership -> curve(membership, input, cell))
          .ifPresent(
              curve -> {
                // The white shows between the dashes where the fill is as dark as they are.
                canvas.outline(curve, Color.WHITE, Canvas.THIN);
                canvas.outline(curve, Canvas.INK, Canvas.DASHED);
              });
    }
    if (schemes.stream().allMatch(scheme -> membership(scheme, echoClass, input).isEmpty())) {
      canvas.text(
          "not used", cell.getCenterX(), cell.getCenterY(), Style.FAINT_LABEL, Align.CENTRE);
    }
  }

  private void drawAxis(Canvas canvas, int column) {
    Input input = inputs.get(column);
    Rectangle last = cell(classes.size() - 1, column);
    String heading = input.label() + (input.unit().isEmpty() ? "" : " (" + input.unit() + ")");
    canvas.text(heading, last.getCenterX(), HEADER - 18, Style.HEADING, Align.CENTRE);
    canvas.text(heading, last.getCenterX(), last.getMaxY() + 38, Style.FAINT_LABEL, Align.CENTRE);
    for (double tick : ticks(input)) {
      double x = x(tick, input, last);
      canvas.line(x, last.getMaxY(), x, last.getMaxY() + 5);
      canvas.text(Canvas.number(tick), x, last.getMaxY() + 16, Style.TICK, Align.CENTRE);
    }
  }

  private Path2D curve(Membership membership, Input input, Rectangle cell) {
    Path2D curve = new Path2D.Double();
    int samples = cell.width * SAMPLES_PER_PIXEL;
    for (int sample = 0; sample <= samples; sample++) {
      double value = input.usualLow() + (input.usualHigh() - input.usualLow()) * sample / samples;
      double degree = membership.at(value, input == Input.ZH ? value : zhDbz);
      double y = cell.getMaxY() - degree * cell.height;
      if (sample == 0) {
        curve.moveTo(cell.x, y);
      }
      curve.lineTo(x(value, input, cell), y);
    }
    return curve;
  }

  private static double[] ticks(Input input) {
    return Ticks.between(input.usualLow(), input.usualHigh(), 7);
  }

  private static double x(double value, Input input, Rectangle cell) {
    return cell.x
        + cell.width * (value - input.usualLow()) / (input.usualHigh() - input.usualLow());
  }

  private static Stream<Membership> memberships(Scheme scheme, EchoClass echoClass) {
    return scheme.scoredInputs().stream()
        .flatMap(input -> scheme.membership(echoClass, input).stream());
  }

  /** Two schemes may give a class of one name different words or colours. */
  private static Optional<Membership> membership(Scheme scheme, EchoClass echoClass, Input input) {
    return scheme.classes().stream()
        .filter(own -> own.name().equals(echoClass.name()))
        .findFirst()
        .flatMap(own -> scheme.membership(own, input));
  }
}

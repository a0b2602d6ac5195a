package dev.hailmark.render.plot;

import dev.hailmark.classify.EchoClass;
import dev.hailmark.render.plot.Canvas.Align;
import dev.hailmark.render.plot.Canvas.Style;
import java.awt.Color;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.util.List;
import java.util.Locale;

/** Colour bars and class legends. */
final class Keys {
  static final int LEGEND_ROW = 24;

  private static final int BAR_WIDTH = 14;
  private static final int COLUMN_GAP = 22;

  private Keys() {}

  /** A bar to the right of a panel. Its pointed ends are the open-ended steps. */
  static void drawBar(Canvas canvas, ColourScale scale, Rectangle panel) {
    int left = panel.x + panel.width + 10;
    int[] xs = {left, left + BAR_WIDTH, left + BAR_WIDTH / 2};
    for (int step = 0; step < scale.steps(); step++) {
      int low = panel.y + panel.height - panel.height * step / scale.steps();
      int high = panel.y + panel.height - panel.height * (step + 1) / scale.steps();
      if (step == 0) {
        canvas.fill(new Polygon(xs, new int[] {high, high, low}, 3), scale.colour(step));
        continue;
      }
      canvas.fill(
          step == scale.steps() - 1
              ? new Polygon(xs, new int[] {low, low, high}, 3)
              : new Rectangle(left, high, BAR_WIDTH, low - high),
          scale.colour(step));
      String edge = Canvas.number(scale.lowerEdge(step));
      canvas.text(edge, left + BAR_WIDTH + 5, low, Style.TICK, Align.LEFT);
    }
  }

  /** The height of a legend: its heading, and the classes in so many columns. */
  static int legendHeight(int classes, int columns) {
    return LEGEND_ROW * (1 + rows(classes, columns));
  }

  /** Every class of a scheme with its number of gates; those with none are faint. */
  static void drawLegend(
      Canvas canvas, List<EchoClass> classes, int[] counts, Rectangle area, int columns) {
    int width = (area.width - COLUMN_GAP * (columns - 1)) / columns;
    int rows = rows(classes.size(), columns);
    for (int index = 0; index < classes.size(); index++) {
      int left = area.x + index / rows * (width + COLUMN_GAP);
      int y = area.y + LEGEND_ROW / 2 + (1 + index % rows) * LEGEND_ROW;
      if (index % rows == 0) {
        canvas.text("gates in view", left + width, y - LEGEND_ROW, Style.FAINT_LABEL, Align.RIGHT);
      }
      EchoClass echoClass = classes.get(index);
      Style style = counts[index] == 0 ? Style.FAINT_LABEL : Style.LABEL;
      String count = String.format(Locale.ROOT, "%,d", counts[index]);
      int room = width - 32 - canvas.width(count, style);
      canvas.fill(new Rectangle(left, y - 8, 18, 16), Color.decode(echoClass.colour()));
      canvas.text(canvas.fitted(echoClass.english(), style, room), left + 26, y, style, Align.LEFT);
      canvas.text(count, left + width, y, style, Align.RIGHT);
    }
  }

  private static int rows(int classes, int columns) {
    return (classes + columns - 1) / columns;
  }
}

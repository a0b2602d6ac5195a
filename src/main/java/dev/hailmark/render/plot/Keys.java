package dev.hailmark.render.plot;

import dev.hailmark.render.canvas.Canvas;
import dev.hailmark.render.canvas.Canvas.Align;
import dev.hailmark.render.canvas.Canvas.Style;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.util.List;
import java.util.Locale;

/** Colour bars and class legends. */
final class Keys {
  private static final int LEGEND_ROW = 24;
  private static final int BAR_WIDTH = 14;
  private static final int COLUMN_GAP = 22;
  private static final int SWATCH_AND_COUNT = 104;
  private static final int WIDEST_COLUMN = 400;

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

  /** What a column of a legend needs for its longest label. */
  static int columnWidth(Layer.ClassLayer layer) {
    int label =
        layer.legend().stream().mapToInt(entry -> Style.LABEL.width(entry.label())).max().orElse(0);
    return Math.min(WIDEST_COLUMN, label + SWATCH_AND_COUNT);
  }

  /** Of a legend that is so wide, with its heading. */
  static int height(Layer.ClassLayer layer, int width) {
    return LEGEND_ROW * (1 + rows(layer.legend().size(), columns(layer, width)));
  }

  /** Every entry with its number of gates; those with none are faint. */
  static void drawLegend(Canvas canvas, Layer.ClassLayer layer, int[] counts, Rectangle area) {
    List<Layer.LegendEntry> entries = layer.legend();
    int columns = columns(layer, area.width);
    int width = Math.min(WIDEST_COLUMN, (area.width - COLUMN_GAP * (columns - 1)) / columns);
    int rows = rows(entries.size(), columns);
    for (int index = 0; index < entries.size(); index++) {
      int left = area.x + index / rows * (width + COLUMN_GAP);
      int y = area.y + LEGEND_ROW / 2 + (1 + index % rows) * LEGEND_ROW;
      if (index % rows == 0) {
        canvas.text("gates in view", left + width, y - LEGEND_ROW, Style.FAINT_LABEL, Align.RIGHT);
      }
      Layer.LegendEntry entry = entries.get(index);
      Style style = counts[index] == 0 ? Style.FAINT_LABEL : Style.LABEL;
      String count = String.format(Locale.ROOT, "%,d", counts[index]);
      int room = width - 32 - style.width(count);
      canvas.fill(new Rectangle(left, y - 8, 18, 16), entry.colour());
      canvas.text(style.fitted(entry.label(), room), left + 26, y, style, Align.LEFT);
      canvas.text(count, left + width, y, style, Align.RIGHT);
    }
  }

  private static int columns(Layer.ClassLayer layer, int width) {
    return Math.max(1, (width + COLUMN_GAP) / (columnWidth(layer) + COLUMN_GAP));
  }

  private static int rows(int entries, int columns) {
    return (entries + columns - 1) / columns;
  }
}

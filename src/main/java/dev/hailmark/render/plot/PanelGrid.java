package dev.hailmark.render.plot;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;

/** Where the panels of a figure and their legends stand, in reading order. */
final class PanelGrid {
  static final int LEFT = 72;
  static final int RIGHT = 68;

  private static final Dimension PLAN = new Dimension(480, 480);
  private static final Dimension SECTION = new Dimension(790, 330);
  private static final int ABOVE = 36;
  private static final int BELOW = 52;

  private final List<Layer> layers;
  private final Dimension panel;
  private final int columns;
  private final List<Rectangle> panels = new ArrayList<>();
  private final List<Rectangle> legends = new ArrayList<>();
  private int bottom;

  PanelGrid(List<Layer> layers, Plane plane, int top) {
    this.layers = layers;
    panel = panelSize(plane);
    columns = columns(layers.size(), plane);
    bottom = top;
    for (int first = 0; first < layers.size(); first += columns) {
      int y = bottom + ABOVE;
      for (int number = first; number < Math.min(layers.size(), first + columns); number++) {
        int x = LEFT + (number - first) * (LEFT + panel.width + RIGHT);
        panels.add(new Rectangle(x, y, panel.width, panel.height));
        legends.add(placeLegend(number));
        bottom = Math.max(bottom, y + panel.height + BELOW);
        bottom = Math.max(bottom, (int) legends.get(number).getMaxY());
      }
    }
  }

  static Dimension panelSize(Plane plane) {
    return plane.isVertical() ? SECTION : PLAN;
  }

  /** The width of a figure of so many panels. */
  static int width(int panels, Plane plane) {
    return columns(panels, plane) * (LEFT + panelSize(plane).width + RIGHT);
  }

  Rectangle panel(int number) {
    return panels.get(number);
  }

  Rectangle legend(int number) {
    return legends.get(number);
  }

  int bottom() {
    return bottom;
  }

  /** Up to three plans stand side by side, and sections one above the other; more make two rows. */
  private static int columns(int panels, Plane plane) {
    if (plane.isVertical()) {
      return panels <= 3 ? 1 : 2;
    }
    return panels <= 3 ? panels : (panels + 1) / 2;
  }

  /** Beside the last panel if its row has room, and else below its own. */
  private Rectangle placeLegend(int number) {
    Rectangle area = panels.get(number);
    if (!(layers.get(number) instanceof Layer.ClassLayer layer)) {
      return new Rectangle();
    }
    if (number == layers.size() - 1 && layers.size() % columns != 0) {
      int width = Math.min(panel.width, Keys.columnWidth(layer));
      return new Rectangle(area.x + area.width + 30, area.y, width, Keys.height(layer, width));
    }
    int width = area.width + RIGHT - 12;
    return new Rectangle(area.x, area.y + area.height + BELOW, width, Keys.height(layer, width));
  }
}

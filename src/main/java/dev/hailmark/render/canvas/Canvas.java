package dev.hailmark.render.canvas;

import dev.hailmark.text.Amounts;
import dev.hailmark.text.InputException;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;

/** A white page, with the few kinds of line and text that the figures use. */
public interface Canvas {
  Color INK = new Color(0x1d2229);
  Color FAINT_INK = new Color(0x69717c);
  BasicStroke THIN = new BasicStroke(1);
  BasicStroke DASHED =
      new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);

  /** Which part of a text stands at its x. */
  enum Align {
    LEFT,
    CENTRE,
    RIGHT
  }

  /** The roles that text has. */
  enum Style {
    TITLE,
    HEADING,
    LABEL,
    FAINT_LABEL,
    TICK;

    private static final FontRenderContext SMOOTH = new FontRenderContext(null, true, false);

    /** Throws {@link InputException} on a machine that has no fonts. */
    public int width(String text) {
      try {
        return (int) Math.round(font().getStringBounds(text, SMOOTH).getWidth());
      } catch (LinkageError | InternalError | RuntimeException e) {
        // Java reports missing fonts and font libraries in each of these ways, by version.
        throw new InputException(
            "Cannot draw text: Java finds no fonts on this machine. Install fontconfig and a font,"
                + " such as with 'apt install fontconfig fonts-dejavu-core'",
            e);
      }
    }

    /** Text from a file or a user, on one line and no wider than it may be. */
    public String fitted(String text, int mostWidth) {
      String line = Amounts.printable(text.substring(0, Math.min(text.length(), 400)));
      String shown = line;
      for (int end = line.length() - 1; end > 0 && width(shown) > mostWidth; end--) {
        shown = line.substring(0, end) + "…";
      }
      return shown;
    }

    Font font() {
      return switch (this) {
        case TITLE -> new Font(Font.SANS_SERIF, Font.BOLD, 22);
        case HEADING -> new Font(Font.SANS_SERIF, Font.BOLD, 15);
        case LABEL, FAINT_LABEL -> new Font(Font.SANS_SERIF, Font.PLAIN, 14);
        case TICK -> new Font(Font.SANS_SERIF, Font.PLAIN, 12);
      };
    }

    Color colour() {
      return this == FAINT_LABEL ? FAINT_INK : INK;
    }

    /** Of text whose digits are centred on {@code y}. */
    double baseline(double y) {
      return y + 0.36 * font().getSize();
    }
  }

  /** A number with no more digits than it needs, and a true minus sign. */
  static String number(double value) {
    return new BigDecimal(value, new MathContext(7))
        .stripTrailingZeros()
        .toPlainString()
        .replace('-', '−');
  }

  void fill(Shape shape, Color colour);

  void outline(Shape shape, Color colour, BasicStroke stroke);

  void within(Rectangle area, Runnable drawing);

  /** Text whose digits are centred on {@code y}. */
  void text(String text, double x, double y, Style style, Align align);

  /** A label that reads upwards, centred on the point. */
  void uprightText(String text, double x, double y);

  /** An image for an area, with as many pixels as this canvas can show there. */
  BufferedImage newRaster(Rectangle area);

  /** Never blends its pixels, since a blend would be the colour of some other value. */
  void place(BufferedImage raster, Rectangle area);

  default void line(double x1, double y1, double x2, double y2) {
    outline(new Line2D.Double(x1, y1, x2, y2), INK, THIN);
  }
}

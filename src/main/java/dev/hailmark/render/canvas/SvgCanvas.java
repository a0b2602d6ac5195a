package dev.hailmark.render.canvas;

import com.google.common.xml.XmlEscapers;
import dev.hailmark.text.InputException;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;

/**
 * Draws as SVG 1.1. Text stays text, and is anchored as it is aligned, so that it keeps its place
 * in any font. Generators for Java 2D fix its left end by this machine's font instead.
 */
final class SvgCanvas implements Canvas {
  /** A panel printed 12 cm wide then has 300 pixels an inch. */
  private static final int RASTER_FINENESS = 3;

  /** By the kinds of segment of {@link PathIterator}: the letter of each, and its points. */
  private static final String SEGMENT_LETTERS = "MLQCZ";

  private static final int[] SEGMENT_POINTS = {1, 1, 2, 3, 0};

  private final StringBuilder svg = new StringBuilder();
  private int clips;

  private SvgCanvas() {}

  static byte[] draw(Drawing figure) {
    SvgCanvas canvas = new SvgCanvas();
    Dimension size = figure.size();
    canvas.add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    canvas.add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
            + " version=\"1.1\" width=\"%1$d\" height=\"%2$d\" viewBox=\"0 0 %1$d %2$d\""
            + " font-family=\"Helvetica, Arial, 'DejaVu Sans', sans-serif\">",
        size.width, size.height);
    canvas.fill(new Rectangle(size), Color.WHITE);
    figure.draw(canvas);
    canvas.add("</svg>");
    return canvas.svg.toString().getBytes(StandardCharsets.UTF_8);
  }

  @Override
  public void fill(Shape shape, Color colour) {
    add("<path d=\"%s\" %s/>", path(shape), paint("fill", colour));
  }

  @Override
  public void outline(Shape shape, Color colour, BasicStroke stroke) {
    float[] dashes = stroke.getDashArray();
    add(
        "<path d=\"%s\" fill=\"none\" %s stroke-width=\"%s\"%s/>",
        path(shape),
        paint("stroke", colour),
        decimal(stroke.getLineWidth()),
        dashes == null
            ? ""
            : " stroke-dasharray=\"" + decimal(dashes[0]) + " " + decimal(dashes[1]) + "\"");
  }

  @Override
  public void within(Rectangle area, Runnable drawing) {
    clips++;
    add("<clipPath id=\"clip%d\"><path d=\"%s\"/></clipPath>", clips, path(area));
    add("<g clip-path=\"url(#clip%d)\">", clips);
    drawing.run();
    add("</g>");
  }

  @Override
  public void text(String text, double x, double y, Style style, Align align) {
    String anchor =
        switch (align) {
          case LEFT -> "start";
          case CENTRE -> "middle";
          case RIGHT -> "end";
        };
    add(
        "<text x=\"%s\" y=\"%s\" font-size=\"%d\"%s text-anchor=\"%s\" %s"
            + " xml:space=\"preserve\">%s</text>",
        decimal(x),
        decimal(style.baseline(y)),
        style.font().getSize(),
        style.font().isBold() ? " font-weight=\"bold\"" : "",
        anchor,
        paint("fill", style.colour()),
        XmlEscapers.xmlContentEscaper().escape(text));
  }

  @Override
  public void uprightText(String text, double x, double y) {
    add("<g transform=\"rotate(-90 %s %s)\">", decimal(x), decimal(y));
    text(text, x, y, Style.FAINT_LABEL, Align.CENTRE);
    add("</g>");
  }

  @Override
  public BufferedImage newRaster(Rectangle area) {
    return new BufferedImage(
        area.width * RASTER_FINENESS, area.height * RASTER_FINENESS, BufferedImage.TYPE_INT_RGB);
  }

  @Override
  public void place(BufferedImage raster, Rectangle area) {
    byte[] png = InputException.unchecked(() -> PngCanvas.encode(raster));
    // Drawing programs know the attribute, and browsers the style.
    add(
        "<image x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" image-rendering=\"optimizeSpeed\""
            + " style=\"image-rendering:pixelated\" xlink:href=\"data:image/png;base64,%s\"/>",
        area.x, area.y, area.width, area.height, Base64.getEncoder().encodeToString(png));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private static String paint(String role, Color colour) {
    String opacity = " " + role + "-opacity=\"" + decimal(colour.getAlpha() / 255.0) + "\"";
    return String.format(Locale.ROOT, "%s=\"#%06x\"", role, colour.getRGB() & 0xffffff)
        + (colour.getAlpha() == 255 ? "" : opacity);
  }

  private static String path(Shape shape) {
    StringBuilder path = new StringBuilder();
    double[] at = new double[6];
    for (PathIterator each = shape.getPathIterator(null); !each.isDone(); each.next()) {
      int kind = each.currentSegment(at);
      path.append(SEGMENT_LETTERS.charAt(kind));
      for (int k = 0; k < 2 * SEGMENT_POINTS[kind]; k++) {
        path.append(k == 0 ? "" : " ").append(decimal(at[k]));
      }
    }
    return path.toString();
  }

  private static String decimal(double value) {
    return BigDecimal.valueOf(Math.round(value * 100), 2).stripTrailingZeros().toPlainString();
  }
}

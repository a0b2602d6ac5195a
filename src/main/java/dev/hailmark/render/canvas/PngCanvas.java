package dev.hailmark.render.canvas;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws into pixels, with Java 2D. */
public final class PngCanvas implements Canvas {
  private final Graphics2D graphics;

  private PngCanvas(Graphics2D graphics) {
    this.graphics = graphics;
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
  }

  public static BufferedImage draw(Drawing figure) {
    Dimension size = figure.size();
    BufferedImage image = new BufferedImage(size.width, size.height, BufferedImage.TYPE_INT_RGB);
    Canvas canvas = new PngCanvas(image.createGraphics());
    canvas.fill(new Rectangle(size), Color.WHITE);
    figure.draw(canvas);
    return image;
  }

  /** In memory; left to itself, Image I/O would use a temporary file. */
  static byte[] encode(BufferedImage picture) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(picture, "png", out);
    }
    return bytes.toByteArray();
  }

  @Override
  public void fill(Shape shape, Color colour) {
    graphics.setColor(colour);
    graphics.fill(shape);
  }

  @Override
  public void outline(Shape shape, Color colour, BasicStroke stroke) {
    graphics.setColor(colour);
    graphics.setStroke(stroke);
    graphics.draw(shape);
  }

  @Override
  public void within(Rectangle area, Runnable drawing) {
    graphics.setClip(area);
    drawing.run();
    graphics.setClip(null);
  }

  @Override
  public void text(String text, double x, double y, Style style, Align align) {
    double left =
        switch (align) {
          case LEFT -> x;
          case CENTRE -> x - style.width(text) / 2.0;
          case RIGHT -> x - style.width(text);
        };
    graphics.setFont(style.font());
    graphics.setColor(style.colour());
    graphics.drawString(text, (float) left, (float) style.baseline(y));
  }

  @Override
  public void uprightText(String text, double x, double y) {
    graphics.rotate(-Math.PI / 2, x, y);
    text(text, x, y, Style.FAINT_LABEL, Align.CENTRE);
    graphics.rotate(Math.PI / 2, x, y);
  }

  @Override
  public BufferedImage newRaster(Rectangle area) {
    return new BufferedImage(area.width, area.height, BufferedImage.TYPE_INT_RGB);
  }

  @Override
  public void place(BufferedImage raster, Rectangle area) {
    graphics.drawImage(raster, area.x, area.y, null);
  }
}

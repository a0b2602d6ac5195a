package dev.hailmark.render.canvas;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The files that a figure can become. */
public enum PictureFormat {
  PNG,
  SVG;

  /** By the name's ending. */
  public static Optional<PictureFormat> of(String fileName) {
    return Stream.of(values())
        .filter(format -> fileName.toUpperCase(Locale.ROOT).endsWith("." + format.name()))
        .findFirst();
  }

  public byte[] encode(Drawing figure) throws IOException {
    // A machine without fonts is told so here, and not by whichever call first needs one.
    Canvas.Style.TICK.width("0");
    return this == PNG ? PngCanvas.encode(PngCanvas.draw(figure)) : SvgCanvas.draw(figure);
  }
}

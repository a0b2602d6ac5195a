package dev.hailmark.render.plot;

import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.MeasuredGates;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The colour of every gate of a sweep, at {@code ray * gates + gate}. */
record Layer(int[] rgb) {
  static final int NO_VALUE = 0xffffff;
  static final int NOT_SCANNED = 0xefefef;

  /** A moment as it was measured. */
  static Layer ofMoment(Sweep sweep, Quantity quantity, ColourScale scale) {
    int gates = sweep.range().gates();
    int[] rgb = new int[sweep.rays().count() * gates];
    float[] values = new float[gates];
    for (int ray = 0; ray < sweep.rays().count(); ray++) {
      sweep.moment(quantity).readRay(ray, values, gates);
      for (int gate = 0; gate < gates; gate++) {
        rgb[ray * gates + gate] = colour(values[gate], scale);
      }
    }
    return new Layer(rgb);
  }

  static Layer ofKdp(ClassifiedSweep classified) {
    return unpack(classified.measured(), at -> colour(classified.kdp()[at], ColourScale.KDP));
  }

  static Layer ofClasses(ClassifiedSweep classified) {
    int[] palette =
        classified.classes().stream()
            .mapToInt(echoClass -> Color.decode(echoClass.colour()).getRGB())
            .toArray();
    return unpack(classified.measured(), at -> palette[classified.classIndex()[at]]);
  }

  /** Gives each pixel one gate's colour. A blend would be the colour of some other value. */
  void paint(Canvas canvas, Rectangle area, int[] gateOfPixel) {
    int[] pixels =
        Arrays.stream(gateOfPixel)
            .map(gate -> gate == Plane.NOT_SCANNED ? NOT_SCANNED : rgb[gate])
            .toArray();
    canvas.image().setRGB(area.x, area.y, area.width, area.height, pixels, 0, area.width);
  }

  private static int colour(float value, ColourScale scale) {
    return Float.isNaN(value) ? NO_VALUE : scale.rgbOf(value);
  }

  private static Layer unpack(MeasuredGates measured, IntUnaryOperator colourOfMeasured) {
    int rays = measured.sweep().rays().count();
    int gates = measured.sweep().range().gates();
    int[] rgb = new int[rays * gates];
    Arrays.fill(rgb, NO_VALUE);
    for (int ray = 0; ray < rays; ray++) {
      for (int at = measured.rayStart()[ray]; at < measured.rayStart()[ray + 1]; at++) {
        rgb[ray * gates + measured.gate()[at]] = colourOfMeasured.applyAsInt(at);
      }
    }
    return new Layer(rgb);
  }
}

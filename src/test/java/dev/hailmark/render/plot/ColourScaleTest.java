package dev.hailmark.render.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.util.List;
import org.junit.jupiter.api.Test;

class ColourScaleTest {
  /** The weights of linear red, green and blue in brightness: usual, and without L or M cones. */
  private static final double[][] EYES = {
    {0.2126, 0.7152, 0.0722}, {0.11, 0.80, 0.09}, {0.28, 0.66, 0.06}
  };

  @Test
  void everyScaleKeepsItsOrderInBrightnessAlone() {
    for (ColourScale scale :
        List.of(ColourScale.ZH, ColourScale.ZDR, ColourScale.KDP, ColourScale.RHOHV)) {
      for (double[] eye : EYES) {
        double direction = scale.equals(ColourScale.RHOHV) ? 1 : -1;
        for (int step = 1; step < scale.steps(); step++) {
          double change =
              lightness(scale.colour(step), eye) - lightness(scale.colour(step - 1), eye);
          assertThat(direction * change).as("%s, step %d", scale.title(), step).isGreaterThan(2);
        }
      }
    }
  }

  @Test
  void aValueOnAnEdgeTakesTheStepAboveIt() {
    ColourScale scale = ColourScale.RHOHV;
    for (int step = 1; step < scale.steps(); step++) {
      float edge = (float) scale.lowerEdge(step);
      assertThat(scale.stepOf(edge)).isEqualTo(step);
      assertThat(scale.stepOf(Math.nextDown(edge))).isEqualTo(step - 1);
    }
  }

  /** CIE L*, from 0 to 100. */
  private static double lightness(Color colour, double[] eye) {
    float[] channels = colour.getRGBColorComponents(null);
    double luminance = 0;
    for (int channel = 0; channel < 3; channel++) {
      luminance += eye[channel] * Math.pow((channels[channel] + 0.055) / 1.055, 2.4);
    }
    return 116 * Math.cbrt(luminance) - 16;
  }
}

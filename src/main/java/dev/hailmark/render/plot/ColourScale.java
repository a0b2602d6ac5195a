package dev.hailmark.render.plot;

import java.awt.Color;
import java.util.stream.IntStream;

/**
 * Steps of colour for a moment. Each scale darkens steadily, so its order survives any kind of
 * colour blindness, and printing in grey.
 */
final class ColourScale {
  static final ColourScale ZH =
      new ColourScale(
          "Reflectivity ZH (dBZ)",
          IntStream.rangeClosed(0, 14).mapToDouble(step -> 5 * step).toArray(),
          new int[] {
            0xe3eefb, 0xcfe6fa, 0xb5def7, 0x98d6f0, 0x7bcedc, 0x6cc5b4, 0x74b986, 0x91aa45,
            0xb08c0c, 0xc86c08, 0xcf4716, 0xbc1f2b, 0x980d52, 0x6c0e6c, 0x3c1060, 0x12082b
          });
  static final ColourScale ZDR =
      new ColourScale(
          "Differential reflectivity ZDR (dB)",
          new double[] {-1, -0.5, 0, 0.25, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5},
          new int[] {
            0xfdf3c4, 0xfbe48a, 0xf0d848, 0xbcd23f, 0x84c855, 0x4dba70, 0x27a783, 0x21918c,
            0x2a788e, 0x345f8d, 0x404588, 0x482576, 0x30043f
          });
  static final ColourScale KDP =
      new ColourScale(
          "Specific differential phase KDP (°/km)",
          new double[] {-0.5, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6},
          new int[] {
            0xdeedf8, 0xf0dcb0, 0xf9c477, 0xf9a452, 0xf3823f, 0xe35f42, 0xc8414f, 0xa22d62,
            0x791f6d, 0x4c1366, 0x190a38
          });
  static final ColourScale RHOHV =
      new ColourScale(
          "Correlation RHOHV",
          new double[] {0.7, 0.8, 0.85, 0.9, 0.92, 0.94, 0.96, 0.97, 0.98, 0.99},
          new int[] {
            0x14213d, 0x243b73, 0x3d4f9f, 0x6a5bb0, 0x9866b0, 0xc072a5, 0xe08395, 0xf39c85,
            0xfab780, 0xfbd28e, 0xf8ebb0
          });

  private final String title;
  private final double[] edges;
  private final Color[] colours;

  private ColourScale(String title, double[] edges, int[] rgb) {
    this.title = title;
    this.edges = edges;
    colours = IntStream.of(rgb).mapToObj(Color::new).toArray(Color[]::new);
  }

  String title() {
    return title;
  }

  /** The first and the last step are open-ended. */
  int steps() {
    return colours.length;
  }

  /** The least value of any step but the first. */
  double lowerEdge(int step) {
    return edges[step - 1];
  }

  Color colour(int step) {
    return colours[step];
  }

  int stepOf(float value) {
    int step = 0;
    while (step < edges.length && value >= (float) edges[step]) {
      step++;
    }
    return step;
  }
}

package dev.hailmark.render.plot;

import java.awt.Color;
import java.util.List;

/** What one panel shows: for each gate of a {@link Plane} a code, which is 0 if it has no value. */
sealed interface Layer {
  int NO_VALUE = 0xffffff;
  int NOT_SCANNED = 0xefefef;

  String title();

  byte[] codes();

  /** The colour of the code {@code index + 1}. */
  Color colour(int index);

  /** Steps of a colour scale. */
  record MomentLayer(String title, byte[] codes, ColourScale scale) implements Layer {
    @Override
    public Color colour(int index) {
      return scale.colour(index);
    }
  }

  /** Entries of a legend. */
  record ClassLayer(String title, byte[] codes, List<LegendEntry> legend) implements Layer {
    @Override
    public Color colour(int index) {
      return legend.get(index).colour();
    }
  }

  record LegendEntry(String label, Color colour) {}
}

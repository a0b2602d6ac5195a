package dev.hailmark.climate.artefacts;

import java.util.Locale;

/** What {@code --leave-out} can name. */
public enum ArtefactKind {
  SPOKES,
  SPOTS,

  /** Whole volumes, which have a {@code quality}. */
  FLAGGED;

  public String optionValue() {
    return name().toLowerCase(Locale.ROOT);
  }
}

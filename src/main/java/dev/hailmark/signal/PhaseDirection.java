package dev.hailmark.signal;

/** Whether a radar's PHIDP rises or falls through rain. Makers define its sign in either way. */
public enum PhaseDirection {
  RISING,
  FALLING,

  /** As the volume shows it. Without evidence it is taken to rise. */
  AUTO
}

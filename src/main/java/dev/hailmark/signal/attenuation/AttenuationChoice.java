package dev.hailmark.signal.attenuation;

import dev.hailmark.radar.Moment;

/** Which of ZH and ZDR are corrected for attenuation. */
public enum AttenuationChoice {
  CORRECT,
  NONE,

  /** Those that the file does not call corrected. */
  AUTO;

  public boolean corrects(Moment moment) {
    return this == AUTO ? !moment.isCorrectedForAttenuation() : this == CORRECT;
  }
}

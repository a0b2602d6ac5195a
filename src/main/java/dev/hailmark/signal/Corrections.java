package dev.hailmark.signal;

import dev.hailmark.signal.attenuation.AttenuationChoice;

/**
 * What is to be put right in a volume's moments.
 *
 * @param zdrOffsetDb the bias, which is subtracted from ZDR
 * @param phase is turned round if it is {@link PhaseDirection#FALLING}
 */
public record Corrections(double zdrOffsetDb, PhaseDirection phase, AttenuationChoice attenuation) {

  public static Corrections ofZdr(double offsetDb) {
    return new Corrections(offsetDb, PhaseDirection.AUTO, AttenuationChoice.AUTO);
  }

  /** With {@code auto} settled by what the volume's phase is seen to do. */
  public Corrections given(PhaseDirection seen) {
    return phase == PhaseDirection.AUTO ? new Corrections(zdrOffsetDb, seen, attenuation) : this;
  }

  /** The factor that makes PHIDP rise. */
  public float phaseSign() {
    return phase == PhaseDirection.FALLING ? -1 : 1;
  }
}

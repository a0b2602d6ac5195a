package dev.hailmark.health;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.format.Losses;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.QualityFlag;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.Corrections;
import dev.hailmark.signal.IncompleteGates;
import dev.hailmark.signal.MeasuredGates;
import dev.hailmark.signal.PhaseDirection;
import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks at a volume's sweeps as they pass, and flags what is amiss. docs/science/health.md has the
 * rules.
 */
public final class HealthCheck {
  /** Of each sweep. More would cost time and tell nothing new. */
  private static final int SAMPLED_GATES = 30_000;

  private static final double GREATEST_ZDR_ERROR_DB = 1;

  /** Big drops and flat crystals can each mislead one of the two measurements of ZDR. */
  private static final double CONFIRMING_ZDR_ERROR_DB = 0.5;

  private static final double GREATEST_MELTING_ERROR_M = 1000;

  // Range folding and makers' thresholds cost sound radars up to 4% of their rain.
  private static final double GREATEST_INCOMPLETE_SHARE = 0.15;
  private static final int LEAST_INCOMPLETE_GATES = 500;

  private final Set<QualityFlag> flags;
  private final TemperatureHeights heights;
  private final Corrections asked;
  private final PhaseDirection seenPhase;
  private final WeakEchoZdr weakEcho = new WeakEchoZdr();
  private final BrightBand brightBand;
  private final Losses losses = new Losses();
  private long incompleteRain;
  private long measuredRain;

  /** {@code asked} is as the user gave it, with {@code auto} unsettled. */
  public HealthCheck(
      Volume volume, TemperatureHeights heights, Corrections asked, PhaseDirection seenPhase) {
    flags = new HashSet<>(volume.flags());
    this.heights = heights;
    this.asked = asked;
    this.seenPhase = seenPhase;
    brightBand = new BrightBand(volume.site().altitudeM());
  }

  public void add(ClassifiedSweep classified, OptionalDouble systemPhaseDeg) {
    MeasuredGates measured = classified.measured();
    int rayStep = measured.rayStep(SAMPLED_GATES);
    systemPhaseDeg.ifPresent(deg -> weakEcho.add(classified, deg, rayStep));
    brightBand.add(classified, rayStep);
    measured.incomplete().addTo(losses);
    incompleteRain += measured.incomplete().inRain();
    for (int i = 0; i < measured.count(); i += rayStep) {
      measuredRain += measured.zh()[i] >= IncompleteGates.RAIN_DBZ ? rayStep : 0;
    }
  }

  /** For what another step has found. */
  public void flag(QualityFlag flag) {
    flags.add(flag);
  }

  /** The gates that could not be classified. */
  public Losses losses() {
    return losses;
  }

  /** {@code bias} is that of {@link ZdrBiasMeter}, before the offset. */
  public VolumeHealth finish(VolumeProducts.@Nullable ZdrBias bias) {
    OptionalDouble zdrErrorDb = zdrErrorDb(bias);
    OptionalDouble meltingLayerM = brightBand.topM();

    if (Math.abs(zdrErrorDb.orElse(0)) >= GREATEST_ZDR_ERROR_DB) {
      flags.add(QualityFlag.ZDR_BIAS);
    }
    // A user who says that it falls has dealt with it, unless it does not.
    if (seenPhase
        == (asked.phase() == PhaseDirection.FALLING
            ? PhaseDirection.RISING
            : PhaseDirection.FALLING)) {
      flags.add(QualityFlag.FALLING_PHASE);
    }
    if (incompleteRain
        >= Math.max(
            LEAST_INCOMPLETE_GATES, GREATEST_INCOMPLETE_SHARE * (incompleteRain + measuredRain))) {
      flags.add(QualityFlag.MISSING_MOMENTS);
    }
    if (Math.abs(meltingLayerM.orElse(heights.freezingM()) - heights.freezingM())
        > GREATEST_MELTING_ERROR_M) {
      flags.add(QualityFlag.MELTING_LAYER);
    }
    return new VolumeHealth(Set.copyOf(flags), zdrErrorDb, meltingLayerM);
  }

  /** The larger of the two measurements if the smaller confirms it, and else the smaller. */
  private OptionalDouble zdrErrorDb(VolumeProducts.@Nullable ZdrBias bias) {
    if (bias == null) {
      return weakEcho.errorDb();
    }
    double nearDb = bias.biasDb() - asked.zdrOffsetDb();
    double weakDb = weakEcho.errorDb().orElse(nearDb);
    double largerDb = Math.abs(nearDb) > Math.abs(weakDb) ? nearDb : weakDb;
    double smallerDb = Math.abs(nearDb) > Math.abs(weakDb) ? weakDb : nearDb;
    return OptionalDouble.of(
        smallerDb * Math.signum(largerDb) >= CONFIRMING_ZDR_ERROR_DB ? largerDb : smallerDb);
  }
}

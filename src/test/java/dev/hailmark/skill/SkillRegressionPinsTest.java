package dev.hailmark.skill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.NeedsSamples;
import dev.hailmark.RealCase;
import dev.hailmark.product.VolumeProducts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Regression pins on what {@code jobs/benchmark skill} prints. Most of these cases shaped the
 * rules, so a pass shows that nothing has slipped, and is no evidence of skill on other storms.
 */
@NeedsSamples
class SkillRegressionPinsTest {
  @Test
  void mooresHailIsFoundAndItsDebrisIsNotHail() throws Exception {
    RealCase moore = SkillCase.MOORE.load();
    ReferenceClasses nws = ReferenceClasses.nws(moore);
    assertThat(nws.hailBelow(2850).pod()).isGreaterThanOrEqualTo(0.5);
    assertThat(nws.hailBelow(2850).far()).isLessThanOrEqualTo(0.3);
    assertThat(nws.hail().csi()).isGreaterThanOrEqualTo(0.6);
    assertThat(nws.percentAgreed()).isGreaterThanOrEqualTo(92);
    assertThat(SkillFigures.hailGatesInDebris(moore)).isZero();
    assertThat(GroundFigures.wetHailGatesColderThanMinus20(moore)).isZero();
    assertThat(SkillFigures.largeHailZdr(moore).getMax()).isBetween(-2.0, -0.2);
  }

  /** The target of a FAR under 0.72 is not met, and docs/science/skill.md says why. */
  @Test
  void npolsCoreIsHailAndItsFalseAlarmsDoNotGrow() throws Exception {
    RealCase npol = SkillCase.NPOL.load();
    ReferenceClasses csu = ReferenceClasses.csu(npol);
    assertThat(SkillFigures.percentOfCoreAsHail(npol)).isGreaterThanOrEqualTo(95);
    assertThat(csu.hailBelow(3200).pod()).isGreaterThanOrEqualTo(0.8);
    assertThat(csu.hailBelow(3200).far()).isLessThanOrEqualTo(0.8);
    assertThat(csu.hail().far()).isLessThanOrEqualTo(0.35);
  }

  @Test
  void lemasShadowIsRestoredAndItsCoreHasASize() throws Exception {
    RealCase lema = SkillCase.LEMA.load();
    SkillFigures.ShadowZdr zdr = SkillFigures.shadowZdr(lema);
    assertThat(zdr.shadowed()).isCloseTo(zdr.clear(), within(0.7));
    VolumeProducts products = lema.products();
    assertThat(SkillFigures.largestMeshAtLeastMm(products)).isBetween(43.0, 67.0);
    assertThat(SkillFigures.meshRatio(SkillCase.LEMA, products)).isBetween(0.85, 1.15);
  }

  @ParameterizedTest
  @EnumSource(names = {"KDMX", "KLOT_RAIN", "LEMA"})
  void rainAndKdpAgreeWithCsu(SkillCase name) throws Exception {
    RealCase sample = name.load();
    assertThat(SkillFigures.rainRatio(name, sample.products())).isBetween(0.85, 1.2);
    assertThat(SkillFigures.kdpCorrelation(name, sample)).isGreaterThanOrEqualTo(0.85);
  }

  /** A low ZDR is what makes rain look like hail. */
  @ParameterizedTest
  @EnumSource(names = {"KLOT_RAIN", "HARVEY"})
  void heavyRainHoldsNoHailThoughZdrReadsLow(SkillCase name) throws Exception {
    assertThat(name.load().hailGates(0.3)).isZero();
  }

  @Test
  void reportedHailIsFoundThoughZdrReadsHigh() throws Exception {
    assertThat(RealCase.hailKm2NearReport(SkillCase.KDMX.load().products(-0.3))).isGreaterThan(3);
  }

  @Test
  void armorsStrongestStormHasHailAndItsReportsAreHit() throws Exception {
    RealCase armor = SkillCase.ARMOR.load();
    VolumeProducts products = armor.products();

    assertThat(GroundFigures.stormKm2(products, GroundFigures.ARMORS_STRONGEST))
        .isGreaterThanOrEqualTo(10);
    assertThat(GroundFigures.reportsHit(SkillCase.ARMOR, armor, products).hits())
        .isGreaterThanOrEqualTo(3);
  }

  @Test
  void blainvillesHeavyRainIsNotHail() throws Exception {
    assertThat(GroundFigures.doubtfulGates(SkillCase.BLAINVILLE.load())).isLessThanOrEqualTo(58);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aStormKeepsItsHailWhenTheLowestSweepIsWeakened(int storm) throws Exception {
    GroundFigures.StormSector sector = GroundFigures.SECTORS.get(storm);

    GroundFigures.Weakened weak = GroundFigures.weakened(sector.name().load(), sector);

    assertThat(weak.isFlagged()).isTrue();
    assertThat(weak.weakenedKm2()).isPositive().isGreaterThanOrEqualTo(weak.soundKm2() * 2 / 3);
  }
}

package dev.hailmark.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.SyntheticSweep;
import dev.hailmark.SyntheticSweep.Echo;
import dev.hailmark.SyntheticSweep.Scene;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.Schemes;
import dev.hailmark.format.Formats;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.health.PhaseSurvey;
import dev.hailmark.pipeline.VolumeContext;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.Corrections;
import dev.hailmark.signal.PhaseDirection;
import dev.hailmark.signal.attenuation.AttenuationChoice;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.LocalFiles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An export reads back as the volume that it was made of. */
class CfRadialExportTest {
  private static final TemperatureHeights HEIGHTS = new TemperatureHeights(3500, 6500, "fixed", 0);
  private static final Scheme SCHEME = Schemes.load(Schemes.DEFAULT, new LocalFiles());
  private static final ReadOptions READING =
      ReadOptions.DEFAULTS.withVelocity(ReadOptions.Velocity.READ);

  /** Heavy enough to attenuate, and different in every gate. */
  private static final Scene RAIN =
      (angle, km) -> km > 5 && km < 35 ? new Echo(40 + km / 2, 1 + angle / 360, 3, 0.98) : null;

  @Test
  void sweepsKeepTheirOwnNumbersGatesAndGaps() throws Exception {
    Sweep blanked = sweep().index(2).elevation(1.5).gates(250, 150).foldingAt(180).of(RAIN);
    blanked.unobserved().set(150 * 7 + 145, 150 * 8);
    Volume volume =
        atCBand(
            sweep().gates(500, 100).of(RAIN),
            blanked,
            sweep().index(5).elevation(4).gates(375, 90).of(RAIN),
            sweep().index(6).mode(ScanMode.RHI).elevation(200).gates(250, 60).of(RAIN));

    assertThat(export(volume, AttenuationChoice.AUTO).movesGates()).isTrue();
    assertSameClasses(volume, readBack(volume, AttenuationChoice.AUTO, READING), SCHEME);
  }

  @Test
  void shorterSweepsAreNotMoved() {
    Volume volume = atCBand(sweep().of(RAIN), sweep().index(1).gates(250, 90).of(RAIN));

    assertThat(export(volume, AttenuationChoice.AUTO).movesGates()).isFalse();
  }

  @Test
  void aPartialSimulatedVolumeStaysSo() throws Exception {
    Volume volume = atCBand(sweep().of(RAIN)).withDefects(List.of("One", "Zwei <ä>"));

    Volume back = readBack(volume, AttenuationChoice.AUTO, READING);

    assertThat(back.defects()).containsExactly("One", "Zwei <ä>");
    assertThat(back.extent()).isEqualTo(Volume.Extent.CUT_SHORT);
    assertThat(back.format()).isEqualTo("CfRadial 1 (simulated)");
  }

  @Test
  void nothingIsCorrectedTwice() throws Exception {
    Volume volume = atCBand(sweep().attenuated(0.08, 0.02).of(RAIN));
    ReadOptions corrected =
        new ReadOptions(
            90,
            null,
            null,
            Map.of(
                Quantity.ZH, "corrected_reflectivity",
                Quantity.ZDR, "corrected_differential_reflectivity"),
            ReadOptions.Velocity.SKIP);
    int behindTheRain = 110;
    float measured = classify(volume).measured().zh()[behindTheRain];
    float once = classify(volume).correctedZh()[behindTheRain];

    ClassifiedSweep usual = classify(readBack(volume, AttenuationChoice.AUTO, READING));
    ClassifiedSweep chosen = classify(readBack(volume, AttenuationChoice.AUTO, corrected));
    ClassifiedSweep declared = classify(readBack(volume, AttenuationChoice.NONE, READING));

    assertThat(once).isGreaterThan(measured + 5);
    assertThat(usual.correctedZh()[behindTheRain]).isEqualTo(once);
    assertThat(chosen.correctedZh()[behindTheRain]).isBetween(once - 0.1f, once + 0.1f);
    assertThat(declared.correctedZh()[behindTheRain]).isBetween(measured - 0.1f, measured + 0.1f);
  }

  @NeedsSamples
  @ParameterizedTest
  @CsvSource({
    "data/nexrad/2022/03/05/KDMX/KDMX20220305_232324_V06, park2009,",
    "cases/storms/armor/ARMR_20080411_182230.nc, cao2005-screened,",
    "cases/inputs/reversed-phase.nc, cao2005-screened, 1",
    "cases/storms/blainville/CASBV_201907302000_0.4.h5, cao2005-screened, 0.87",
    "cases/vendors/SUR210819000847.RAWKPL0, cao2005-screened, 0.95",
    "cases/inputs/relampago-first-sweep.HDF5, cao2005-screened, 1.3"
  })
  void realVolumesGiveTheSameClasses(String sample, String scheme, Double beamWidthDeg)
      throws Exception {
    Volume volume = Formats.read(List.of(Samples.open(Samples.shared(sample))), READING);

    Volume back = readBack(volume, AttenuationChoice.AUTO, READING);

    assertSameClasses(volume, back, Schemes.load(scheme, new LocalFiles()));
    assertThat(back.calibration().beamWidthDeg().stream().map(deg -> Math.rint(100 * deg) / 100))
        .isEqualTo(beamWidthDeg == null ? List.of() : List.of(beamWidthDeg));
  }

  private static void assertSameClasses(Volume volume, Volume back, Scheme scheme) {
    assertThat(back)
        .usingRecursiveComparison()
        .comparingOnlyFields("site", "time", "band", "calibration", "extent", "defects")
        .isEqualTo(volume);
    assertThat(back.sweeps()).hasSameSizeAs(volume.dualPolSweeps());
    VolumePipeline before = context(volume, AttenuationChoice.AUTO).pipeline(scheme);
    VolumePipeline after = context(back, AttenuationChoice.AUTO).pipeline(scheme);
    for (int at = 0; at < back.sweeps().size(); at++) {
      Sweep original = volume.dualPolSweeps().get(at);
      ClassifiedSweep expected = before.classify(original);
      ClassifiedSweep found = after.classify(back.sweeps().get(at));
      int count = expected.measured().count();
      assertThat(back.sweeps().get(at))
          .usingRecursiveComparison()
          .comparingOnlyFields("index", "mode", "fixedAngleDeg", "range", "phasePeriodDeg")
          .isEqualTo(original);
      assertThat(found.measured().count()).isPositive().isEqualTo(count);
      assertThat(found.unobserved()).isEqualTo(expected.unobserved());
      assertThat(Arrays.mismatch(found.classIndex(), 0, count, expected.classIndex(), 0, count))
          .isEqualTo(-1);
      assertThat(Arrays.mismatch(found.correctedZh(), 0, count, expected.correctedZh(), 0, count))
          .isEqualTo(-1);
    }
  }

  private static ClassifiedSweep classify(Volume volume) {
    return context(volume, AttenuationChoice.AUTO)
        .pipeline(SCHEME)
        .classify(volume.sweeps().get(0));
  }

  private static Volume readBack(Volume volume, AttenuationChoice attenuation, ReadOptions reading)
      throws Exception {
    byte[] file = export(volume, attenuation).toBytes();
    return Formats.read(List.of(ByteSource.of("export.nc", file)), reading);
  }

  private static CfRadialExport export(Volume volume, AttenuationChoice attenuation) {
    return new CfRadialExport(context(volume, attenuation), SCHEME);
  }

  private static VolumeContext context(Volume volume, AttenuationChoice attenuation) {
    return new VolumeContext(
        volume,
        HEIGHTS,
        new Corrections(0, PhaseDirection.AUTO, attenuation),
        PhaseSurvey.of(volume),
        null);
  }

  private static SyntheticSweep sweep() {
    return new SyntheticSweep().rays(0.5, 1, 40).gates(250, 160);
  }

  private static Volume atCBand(Sweep... sweeps) {
    return SyntheticSweep.volume(SyntheticSweep.SITE, Band.C, Volume.Extent.WHOLE, sweeps);
  }
}

package dev.hailmark.tune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import dev.hailmark.NeedsSamples;
import dev.hailmark.RealCase;
import dev.hailmark.Samples;
import dev.hailmark.SyntheticSweep;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.SchemeDraft;
import dev.hailmark.classify.Schemes;
import dev.hailmark.classify.syntax.TunableLine;
import dev.hailmark.compare.GateLimits;
import dev.hailmark.compare.SchemeComparison;
import dev.hailmark.compare.Variant;
import dev.hailmark.labels.LabelMap;
import dev.hailmark.labels.SweepLabels;
import dev.hailmark.labels.VolumeLabels;
import dev.hailmark.pipeline.InputBias;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.Bands;
import dev.hailmark.signal.MeasuredGates;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.tune.HoldOut.HoldOutUnit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The labels here are those of a known scheme, so the right fit is known too. */
class SchemeFitTest {
  private static final VolumeId ID = new VolumeId("TEST", Instant.EPOCH);
  private static final Scheme PAPER = Schemes.load("cao2005-sum", new LocalFiles());

  /** Hail begins 4 dB sooner than in the paper, and rain's ZDR 0.4 dB later. */
  private static final Scheme SHIFTED =
      extending("[rain]\nzdr = trapezoid 0.5 1 3.8 4.3\n[rain_hail]\nzh = trapezoid 41 46 70 70");

  private static Scheme extending(String lines) {
    return Schemes.parse("test", "name = test\nextends = cao2005-sum\n" + lines);
  }

  /** Simulated: each gate's moments are drawn at random, and each ray has its own KDP. */
  private static RealCase scattered(int rays) {
    Random random = new Random(1);
    Sweep sweep =
        new SyntheticSweep()
            .rays(0.5, 1, rays)
            .gates(250, 100)
            .of(
                (azimuth, km) ->
                    new SyntheticSweep.Echo(
                        random.nextDouble(10, 65),
                        random.nextDouble(-1, 3),
                        azimuth * 0.37 % 3 - 0.5,
                        random.nextDouble(0.9, 1)));
    return new RealCase(
        SyntheticSweep.volume(sweep), new TemperatureHeights(4000, 7000, "test", 0), PAPER);
  }

  private static VolumeLabels labels(RealCase sample, Scheme truth, double noise) {
    return labels(sample, truth, noise, 1);
  }

  /** A scheme's classes at every so many gates. A share is replaced by any of its classes. */
  private static VolumeLabels labels(RealCase sample, Scheme truth, double noise, int every) {
    Random random = new Random(2);
    VolumePipeline pipeline = sample.pipeline(0).under(truth, InputBias.NONE);
    List<SweepLabels> sweeps = new ArrayList<>();
    for (Sweep sweep : sample.volume().dualPolSweeps()) {
      ClassifiedSweep classified = pipeline.classify(sweep);
      MeasuredGates measured = classified.measured();
      SweepLabels.Collector labels = new SweepLabels.Collector();
      for (int i = 0; i < measured.count(); i += every) {
        int label =
            random.nextDouble() < noise
                ? random.nextInt(truth.classes().size())
                : classified.classIndex()[i];
        labels.add(measured.rayOf(i), measured.gate()[i], label);
      }
      sweeps.add(labels.finish(sweep.index(), SweepLabels.Address.RAY_AND_GATE));
    }
    return new VolumeLabels(sweeps);
  }

  private static Evidence evidence(RealCase sample, Scheme start, VolumeLabels labels) {
    return LabelSample.of(
            ID, sample.pipeline(0).under(start, InputBias.NONE), labels, GateLimits.NONE, 1)
        .evidence(start.at(Bands.of(sample.volume())), LabelMap.ofClassNames(List.of(start)));
  }

  private static SchemeDraft fit(RealCase sample, Scheme start, VolumeLabels labels) {
    SchemeDraft draft = SchemeDraft.of(start, Band.S);
    return SchemeFit.fit(draft, draft.lines(), evidence(sample, start, labels), 1);
  }

  private static Scheme written(SchemeDraft draft) {
    return Schemes.parse("fit", draft.text("fit", List.of()));
  }

  /** Over every gate of the volume. */
  private static double agreement(RealCase sample, Scheme truth, Scheme other) {
    SchemeComparison comparison =
        new SchemeComparison(
            List.of(Variant.of(truth), Variant.of(other)),
            LabelMap.ofClassNames(List.of(truth)),
            false,
            GateLimits.NONE);
    return comparison.scores(comparison.of(sample.pipeline(0), VolumeLabels.NONE), 1).all().pod();
  }

  @NeedsSamples
  @Test
  void thePapersClassesAreRecoveredFromOtherWeights() throws Exception {
    RealCase storm = RealCase.nexrad(Samples.HAIL_STORM);
    Scheme start = extending("weights = zh 0.3  zdr 0.5  kdp 1  rhohv 1");
    SchemeDraft fitted = fit(storm, start, labels(storm, PAPER, 0, 100));
    assertThat(agreement(storm, PAPER, start)).isLessThan(0.9);
    assertThat(agreement(storm, PAPER, written(fitted))).isGreaterThanOrEqualTo(0.98);
  }

  @Test
  void shiftedCornersAreRecoveredFromNoisyLabels() {
    RealCase sample = scattered(100);
    SchemeDraft start = SchemeDraft.of(PAPER, Band.S);
    // Free are the corners of the two classes, and of the one that lies between them.
    List<TunableLine> lines =
        start.lines().stream()
            .filter(line -> !line.isWeights() && line.className().matches("rain.*|wet_graupel"))
            .toList();
    SchemeDraft fitted =
        SchemeFit.fit(start, lines, evidence(sample, PAPER, labels(sample, SHIFTED, 0.2)), 1);
    assertThat(fitted.movedLines())
        .extracting(TunableLine::className)
        .containsExactlyInAnyOrder("rain", "rain_hail");
    for (TunableLine line : fitted.movedLines()) {
      boolean isRain = line.className().equals("rain");
      assertThat(fitted.numbers(line))
          .containsExactly(
              isRain ? new double[] {0.5, 1, 3.8, 4.3} : new double[] {41, 46, 70, 70},
              within(isRain ? 0.05 : 0.5));
    }
  }

  @Test
  void aFewLabelsOrNoiseAloneMoveNothing() {
    RealCase few = scattered(1);
    assertThat(agreement(few, SHIFTED, PAPER)).isLessThan(1);
    assertThat(fit(few, PAPER, labels(few, SHIFTED, 0)).movedLines()).isEmpty();
    RealCase many = scattered(10);
    assertThat(fit(many, PAPER, labels(many, PAPER, 1)).movedLines()).isEmpty();
  }

  @NeedsSamples
  @ParameterizedTest
  @ValueSource(strings = {Schemes.DEFAULT, "park2009"})
  void sampledGatesGetTheClassesThatTheirSweepGaveThem(String name) throws Exception {
    RealCase storm = RealCase.nexrad(Samples.HAIL_STORM).under(name);
    Evidence evidence = evidence(storm, storm.scheme(), labels(storm, storm.scheme(), 0));
    assertThat(evidence.weights()).hasSizeGreaterThan(50_000);
    assertThat(evidence.wrongUnder(storm.scheme()).cardinality()).isZero();
  }

  @Test
  void labelsOfOtherClassesCannotBeFittedTo() {
    Scheme hailAlone =
        Schemes.parse(
            "test", "name = test\nrule = sum\n[large_hail]\nzh = trapezoid 50 55 inf inf");
    RealCase sample = scattered(1);
    SweepLabels.Collector rain = new SweepLabels.Collector();
    rain.add(0, 50, LabelMap.ofClassNames(List.of(hailAlone)).indexOf("rain").orElseThrow());
    VolumeLabels labels =
        new VolumeLabels(List.of(rain.finish(0, SweepLabels.Address.RAY_AND_GATE)));
    assertThatThrownBy(() -> fit(sample, hailAlone, labels))
        .hasMessageContainingAll("Cannot fit test", "no class for the label");
  }

  @Test
  void aSampleIsBoundedAndTheSameHoweverItsItemsAreSplit() {
    Reservoir<Integer> whole = new Reservoir<>(1000);
    List<Reservoir<Integer>> parts =
        Stream.generate(() -> new Reservoir<Integer>(1000)).limit(7).toList();
    SplittableRandom keys = Reservoir.keys(1, "test");
    for (int item : IntStream.range(0, 100_000).toArray()) {
      double key = keys.nextDouble();
      whole.offer(key, () -> item, Math::min);
      parts.get(item % 7).offer(key, () -> item, Math::min);
    }
    Reservoir<Integer> joined =
        parts.stream().reduce((one, other) -> one.plus(other, Math::min)).orElseThrow();
    assertThat(joined.items()).hasSize(1000).isEqualTo(whole.items());
    assertThat(joined.weight()).isEqualTo(whole.weight()).isCloseTo(100, within(10.0));
  }

  @Test
  void wholeDaysAreHeldOutOrElseVolumes() {
    List<HoldOutUnit> usual = List.of(HoldOutUnit.DAYS, HoldOutUnit.VOLUMES);
    List<VolumeId> sixDays =
        IntStream.range(0, 24)
            .mapToObj(
                i ->
                    new VolumeId(
                        "TEST", Instant.parse("2020-06-01T12:00:00Z").plusSeconds(6L * 3600 * i)))
            .toList();
    HoldOut days = HoldOut.choose(usual, sixDays, List.of(), 1);
    assertThat(
            Lists.partition(sixDays, 4).stream()
                .map(day -> day.stream().filter(days::holds).count()))
        .containsExactlyInAnyOrder(0L, 0L, 0L, 0L, 4L, 4L);
    assertThat(HoldOut.choose(usual, sixDays, List.of(), 2)).isNotEqualTo(days);
    assertThat(HoldOut.choose(usual, sixDays.subList(0, 2), List.of(), 1).held())
        .singleElement()
        .asString()
        .startsWith("TEST 2020-06-01T");
    assertThat(HoldOut.choose(usual, sixDays.subList(0, 1), sixDays, 1).held()).isEmpty();
  }
}

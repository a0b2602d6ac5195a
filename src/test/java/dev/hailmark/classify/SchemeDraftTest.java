package dev.hailmark.classify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.classify.syntax.TunableLine;
import dev.hailmark.radar.Band;
import dev.hailmark.storage.LocalFiles;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SchemeDraftTest {
  private static final String OWN =
      """
      name = own
      band = S C X
      rule = sum
      curve flat = -0.5 0.0025
      [rain]
      zh = trapezoid -inf -inf 55 60
      zdr = trapezoid flat-0.3 flat 6 7->beta 2 1 4
      zdr @C @X = trapezoid 0 1 7 8
      [stones]
      phase = ice
      hail = yes
      colour = #aabbcc
      zh = beta 65 12 6
      """;

  static Stream<Scheme> starts() {
    return Stream.concat(
        Schemes.BUILT_IN.stream().map(name -> Schemes.load(name, new LocalFiles())),
        Stream.of(
            Schemes.parse("own", OWN),
            Schemes.parse(
                "more",
                "name = more\nextends = cao2005-screened\nleast_hail_peak_dbz = 50\n[rain]\nnever = zh > 70")));
  }

  private static SchemeDraft shaken(SchemeDraft start, List<TunableLine> lines) {
    Random random = new Random(1);
    SchemeDraft draft = start;
    for (TunableLine line : lines) {
      double[] wanted =
          Arrays.stream(line.start()).map(x -> x + line.step() * random.nextGaussian()).toArray();
      draft = draft.with(line, line.allowed(wanted)).orElse(draft);
    }
    return draft;
  }

  @ParameterizedTest
  @MethodSource("starts")
  void theFileIsTheSchemeThatWasTried(Scheme start) {
    for (Band band : Band.values()) {
      SchemeDraft untouched = SchemeDraft.of(start, band);
      for (List<TunableLine> lines : List.of(untouched.lines(), untouched.hailLines())) {
        SchemeDraft draft = shaken(untouched, lines);
        Scheme written = Schemes.parse("fit", draft.text("fit", List.of("from\n[a file]")));

        // Few are refused, so corners were put in order.
        assertThat(draft.movedLines()).hasSizeGreaterThanOrEqualTo(lines.size() * 4 / 5);
        assertThat(written.at(band).rules())
            .isEqualTo(draft.scheme().rules())
            .isNotEqualTo(start.at(band).rules());
        assertThat(written.settings())
            .usingRecursiveComparison()
            .ignoringFields("bands")
            .isEqualTo(start.settings());
        assertThat(written.bands()).contains(band);
        for (Band other :
            start.tableBand().isPresent()
                ? EnumSet.complementOf(EnumSet.of(band))
                : Set.<Band>of()) {
          assertThat(written.at(other).rules()).isEqualTo(start.at(other).rules());
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("starts")
  void aFitToReportsChangesNoOtherClass(Scheme start) {
    SchemeDraft untouched = SchemeDraft.of(start, Band.S);
    assertThat(shaken(untouched, untouched.hailLines()).scheme().rules())
        .filteredOn(rule -> !rule.echoClass().isHail())
        .isNotEmpty()
        .isSubsetOf(start.at(Band.S).rules());
  }

  @Test
  void aBuiltInStartIsExtendedByWhatMoved() {
    SchemeDraft draft = SchemeDraft.of(Schemes.load("cao2005-sum", new LocalFiles()), Band.S);
    TunableLine line = draft.lines().get(5);
    assertThat(
            draft
                .with(line, line.allowed(new double[] {30, 26.04, 58, 1000}))
                .orElseThrow()
                .text("fit", List.of("Why")))
        .isEqualTo(
            "# Why\nname = fit\nextends = cao2005-sum\nband = S\n\n[rain]\nzh = trapezoid 26 30 58 78\n");
  }
}

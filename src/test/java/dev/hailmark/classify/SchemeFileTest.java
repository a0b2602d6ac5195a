package dev.hailmark.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.SyntheticSweep;
import dev.hailmark.SyntheticSweep.Echo;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Sweep;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemeFileTest {
  private static final String OWN =
      """
      name = mine
      band = C
      rule = sum
      weights = zh 1  zdr 0.5
      curve f = 1 0.1

      [rain]  # a standard class
      zh = trapezoid 0 10 50 60
      zdr = trapezoid 0 1 f f+1
      [sleet]
      phase = mixed
      colour = #123abc  # a comment
      zh = beta 30 10 2
      never = zdr > 1 and kdp < 5
      """;

  @TempDir Path folder;

  private static Scheme parse(String text) {
    return SchemeParser.parse("my.scheme", text);
  }

  private static String classOf(Scheme scheme, Echo echo) {
    Sweep sweep = new SyntheticSweep().rays(0, 1, 1).of((az, km) -> echo);
    TemperatureHeights heights = new TemperatureHeights(4000, 7000, "test", 0);
    ClassifiedSweep result =
        new VolumePipeline(scheme, SyntheticSweep.volume(sweep), heights, 0).classify(sweep);
    return result.classes().get(result.classIndex()[100]).name();
  }

  @Test
  void ownSchemeRuns() {
    Scheme scheme = SerializationUtils.roundtrip(parse(OWN));
    assertThat(scheme.bands()).containsExactly(Band.C);
    assertThat(scheme.classes())
        .extracting(EchoClass::name)
        .containsExactly("rain", "sleet", "unclassified");
    assertThat(scheme.classes().get(0).chinese()).isEqualTo("雨");
    assertThat(scheme.classes().get(1).colour()).isEqualTo("#123abc");
    assertThat(classOf(scheme, new Echo(30, 0, 0, 0.99))).isEqualTo("sleet");
    assertThat(classOf(scheme, new Echo(30, 9, 0, 0.99))).isEqualTo("rain");
    assertThat(classOf(scheme, new Echo(30, 9, 6, 0.99))).isEqualTo("sleet");
    assertThat(classOf(scheme, new Echo(70, 12, 0, 0.99))).isEqualTo("unclassified");
  }

  @ParameterizedTest
  @CsvSource({
    "beta 30 10 2, 30, 1",
    "beta 30 10 2, 40, 0.5",
    "beta 30 10 2, 10, 0.0588235",
    "beta 30 10 1.5, 50, 0.1111111",
    "trapezoid -inf -inf 1 2, -500, 1",
    "trapezoid 1 2 inf inf, 500, 1",
    "trapezoid 0 1 f f+1, 4.25, 0.75",
    "trapezoid 2 6 f f+1, 4.5, 0.5"
  })
  void membershipAt30Dbz(String shape, double x, double expected) {
    Scheme scheme = parse(OWN.replace("trapezoid 0 1 f f+1", shape));
    Membership membership = scheme.membership(scheme.classes().get(0), Input.ZDR).orElseThrow();
    assertThat(membership.at(x, 30)).isCloseTo(expected, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 10 50 60 | 0 10 5 60 | 8 | corners must not fall",
        "0 10 50 60 | 0 10 50 | 8 | takes 4 corners",
        "0 10 50 60 | 0 10 50,5 60 | 8 | decimals with a point",
        "0 10 50 60 | 0 10 50 inf | 8 | open side",
        "0 10 50 60 | 0 10 50 nan | 8 | neither a number nor a curve",
        "0 10 50 60 | 0 10 50 1e40 | 8 | out of range",
        "0 10 50 60 | 5 5 5 5 | 8 | no width",
        "beta 30 10 2 | beta 30 0 2 | 13 | half-width above 0",
        "beta 30 10 2 | bell 30 10 2 | 13 | trapezoid or beta",
        "zh = beta | zhh = beta | 13 | unknown key",
        "zh = beta | rhohv = beta | 13 | rhohv has no weight",
        "zh = beta | sd_zh = beta | 13 | not derived",
        "zdr = trap | zh = trap | 9 | already set on line 8",
        "[sleet] | [rain] | 10 | already began on line 7",
        "[sleet] | [a'b] | 10 | cannot name a class",
        "[sleet] | [unclassified] | 10 | cannot be scored",
        "[sleet] | [sleet | 10 | on a line of its own",
        "phase = mixed | english = Sleet | 10 | needs a phase",
        "phase = mixed | phase mixed | 11 | key = value",
        "#123abc | red | 12 | #rrggbb",
        "zdr > 1 | zdr >= 1 | 14 | a condition reads like",
        "zdr 0.5 | zdr -1 | 4 | 0 or more",
        "zh 1 | zh 0 | 10 | no membership with a weight",
        "rule = sum | rule = mean | 3 | product, sum",
        "rule = sum | rule = product | 4 | no weights",
        "rule = sum | missing = ignore | 1 | rule = ...",
        "band = C | extends = other | 2 | extends takes one of",
        "band = C | least_score = 2 | 2 | from 0 to 1",
        "name = mine | name = <b> | 1 | a name is",
        "f = 1 0.1 | f = 1 | 5 | a curve is"
      })
  void faultIsRefusedWithItsLineAndCause(String good, String bad, int line, String cause) {
    assertThatThrownBy(() -> parse(OWN.replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("my.scheme, line " + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void fingerprintFollowsTheMeaningAlone() {
    String fingerprint = parse(OWN).fingerprint();
    String relaid =
        OWN.toUpperCase(Locale.ROOT)
            .replace(" ", "\t ")
            .replace("\n", "\r\n\r\n")
            .replace("#123ABC", "#000000");
    assertThat(parse(relaid).fingerprint()).isEqualTo(fingerprint);
    for (String changed :
        List.of(
            OWN.replace("50 60", "50 61"),
            OWN.replace("> 1", "< 1"),
            OWN.replace("0.1", "0.2"),
            OWN.replace("mixed", "ice"))) {
      assertThat(parse(changed).fingerprint()).isNotEqualTo(fingerprint);
    }
  }

  @Test
  void extendingChangesOnlyWhatIsStated() {
    Scheme product = Schemes.load("cao2005-product", new LocalFiles());
    assertThat(parse("name = x\nextends = cao2005-sum\nrule = product").fingerprint())
        .isEqualTo(product.fingerprint());
    Scheme wider = parse("name = x\nextends = cao2005-product\n[rain]\nzh = trapezoid 23 27 70 75");
    Echo core = new Echo(66, 3.5, 3, 0.99);
    assertThat(classOf(product, core)).isEqualTo("unclassified");
    assertThat(classOf(wider, core)).isEqualTo("rain");
  }

  @Test
  void aFaultInAnInheritedLineNamesTheUsersFile() {
    assertThatThrownBy(
            () -> parse("name = x\nextends = cao2005-product\nrule = sum\nweights = zh 1"))
        .hasMessageContaining("my.scheme, as it extends cao2005-product, line")
        .hasMessageContaining("zdr has no weight");
  }

  @Test
  void fileMayBeUtf16() throws IOException {
    Path file = Files.writeString(folder.resolve("my scheme.txt"), OWN, StandardCharsets.UTF_16);
    assertThat(Schemes.load(file.toString(), new LocalFiles()).fingerprint())
        .isEqualTo(parse(OWN).fingerprint());
  }

  @Test
  void unknownNameListsTheBuiltInOnes() {
    assertThatThrownBy(() -> Schemes.load("cao2006", new LocalFiles()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cao2006", "cao2005-screened", "park2009");
  }

  @Test
  void builtInClassesAreNamedAndColouredApart() {
    for (String name : Schemes.BUILT_IN) {
      Scheme scheme = Schemes.load(name, new LocalFiles());
      assertThat(scheme.name()).isEqualTo(name);
      assertThat(scheme.classes()).extracting(EchoClass::colour).doesNotHaveDuplicates();
      assertThat(scheme.classes()).extracting(EchoClass::abbreviation).doesNotHaveDuplicates();
      assertThat(scheme.classes()).extracting(EchoClass::chinese).doesNotContainNull();
    }
  }

  @Test
  void examplesInTheManualAreValid() throws IOException {
    Matcher examples =
        Pattern.compile("```ini\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("docs/reference/schemes.md")));
    assertThat(examples.results().map(example -> parse(example.group(1)))).hasSize(3);
  }

  private static double rainAt(Scheme scheme, Band band, double zh) {
    Scheme table = scheme.at(band);
    EchoClass rain =
        table.classes().stream().filter(c -> c.name().equals("rain")).findAny().orElseThrow();
    return table.membership(rain, Input.ZH).orElseThrow().at(zh, zh);
  }

  @Test
  void aLineForABandPrevailsThereWhereverItStands() {
    String text =
        "name = x\nrule = sum\n[rain]\nzh @c@X = trapezoid 0 1 2 3\nzh = trapezoid 0 10 50 60";
    assertThat(rainAt(parse(text), Band.S, 30)).isOne();
    assertThat(rainAt(parse(text), Band.C, 30)).isZero();
    assertThat(rainAt(parse(text), Band.X, 30)).isZero();
    assertThat(parse(text).fingerprint()).isNotEqualTo(parse(text.replace("@X", "")).fingerprint());
  }

  @Test
  void aUsersLineReplacesTheInheritedOnesOfEveryBand() {
    Scheme scheme = parse("name = x\nextends = cao2005-screened\n[rain]\nzh = trapezoid 0 1 80 90");
    for (Band band : Band.values()) {
      assertThat(rainAt(scheme, band, 75)).isOne();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "core_aloft_db = 3",
    "large_core_km2 = 5",
    "[rain]|yield = zh > 50",
    "[rain]|never @X = zh > 50",
    "[rain]|zdr = trapezoid 0.1 0.6 inf inf -> trapezoid 0 1 inf inf",
    "[rain]|zdr = trapezoid rain_least_zdr rain_least_zdr+1 rain_most_zdr rain_most_zdr+1"
  })
  void everyChangeToTheDefaultChangesItsFingerprint(String lines) {
    String base = "name = x\nextends = cao2005-screened\n";
    assertThat(parse(base + lines.replace('|', '\n')).fingerprint())
        .isNotEqualTo(parse(base).fingerprint());
  }

  @ParameterizedTest
  @CsvSource({
    "zh @K = beta 1 1 1, is not one of s",
    "zh @ = beta 1 1 1, is not one of s",
    "phase @C = ice, cannot differ by band",
    "zh @C = beta 1 1 1|zh @C @X = beta 2 2 2|zh = beta 3 3 3, is already set on line 4",
    "zh = beta 1 1 1 ->, a membership begins with",
    "zh = beta 1 1 1 -> beta 2 2 2 -> beta 3 3 3, at most one ->",
    "zh = beta 1 1 1|yield = soon, a condition reads like"
  })
  void faultyBandsArrowsAndYieldsAreNamed(String lines, String cause) {
    assertThatThrownBy(() -> parse("name = x\nrule = sum\n[rain]\n" + lines.replace('|', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("my.scheme, line", cause);
  }
}

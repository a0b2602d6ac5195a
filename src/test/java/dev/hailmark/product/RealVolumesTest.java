package dev.hailmark.product;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.NeedsSamples;
import dev.hailmark.RealCase;
import dev.hailmark.RealCase.Gate;
import dev.hailmark.Samples;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the default scheme and park2009 must show on real weather. */
@NeedsSamples
class RealVolumesTest {
  @Test
  void clearAirAndSnowHoldNoHail() throws Exception {
    long hailGates = 0;
    for (String name :
        Stream.concat(RealCase.CLEAR_AIR.stream(), Stream.of(Samples.SNOWSTORM)).toList()) {
      VolumeProducts products = RealCase.nexrad(name).products();
      hailGates += RealCase.hailGates(products);
      assertThat(RealCase.cells(products))
          .as(name)
          .noneMatch(cell -> cell.hailAreaKm2() > 0 || cell.meshMm() > 5);
    }
    assertThat(hailGates).isLessThanOrEqualTo(5);
  }

  @Test
  void insectsAreNotWeather() throws Exception {
    RealCase insects = RealCase.nexrad(Samples.INSECTS);
    assertThat(
            RealCase.percent(
                insects.firstSweep(), gate -> gate.echoClass().name().equals("non_weather")))
        .isGreaterThanOrEqualTo(98);
    assertThat(
            RealCase.percent(
                insects.under("park2009").firstSweep(),
                gate -> gate.echoClass().name().equals("biological")))
        .isGreaterThan(80);
  }

  @ParameterizedTest
  @CsvSource({Samples.HEAVY_RAIN + ", 4500", Samples.HARVEY + ", 5300"})
  void heavyRainIsRain(String name, double freezingM) throws Exception {
    List<Gate> gates = RealCase.nexrad(name).freezingAt(freezingM).firstSweep();
    assertThat(RealCase.percentOfRainKept(gates)).isGreaterThanOrEqualTo(98);
    assertThat(gates.stream().filter(gate -> gate.echoClass().isHail()).count())
        .isLessThanOrEqualTo(30);
    assertThat(
            gates.stream()
                .filter(gate -> gate.isSnow() && gate.heightM() < freezingM - 1500)
                .count())
        .isZero();
  }

  @Test
  void snowstormIsSnow() throws Exception {
    assertThat(
            RealCase.percent(
                RealCase.nexrad(Samples.SNOWSTORM).freezingAt(0).firstSweep(), Gate::isSnow))
        .isGreaterThanOrEqualTo(90);
  }

  @Test
  void reportedHailIsFound() throws Exception {
    RealCase storm = RealCase.nexrad(Samples.HAIL_STORM).freezingAt(2900);
    for (RealCase sample : List.of(storm, storm.under("park2009"))) {
      assertThat(sample.hailGatesNearReport()).isGreaterThanOrEqualTo(20);
      assertThat(sample.hailKm2NearReport()).isGreaterThanOrEqualTo(1);
    }
    assertThat(storm.firstSweep().stream().filter(gate -> gate.zh() > 70))
        .isNotEmpty()
        .allMatch(gate -> gate.echoClass().isHail());
    assertThat(RealCase.cells(storm.products()))
        .as("only three cuts")
        .allMatch(cell -> Float.isNaN(cell.meshMm()));
  }
}

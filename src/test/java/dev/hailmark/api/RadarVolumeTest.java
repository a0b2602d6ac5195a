package dev.hailmark.api;

import static dev.hailmark.api.GateRows.digest;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.Volumes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RadarVolumeTest {
  private static final Map<String, String> OPTIONS = Map.of("freezingLevel", "4km", "gates", "all");

  @TempDir static Path folder;
  private static RadarVolume volume;

  @BeforeAll
  static void readOne() throws IOException {
    Volumes.archive(folder, 2, "SIMA");
    volume = read(Map.of("freezing_level", "4km", "gates", "all", "time", "2021-05-31T22:19"));
  }

  private static RadarVolume read(Map<String, String> options) throws IOException {
    return RadarVolume.read(List.of(folder.toString()), options);
  }

  @Test
  void itIsTheVolumeThatWasAskedFor() throws IOException {
    assertThat(volume.site()).isEqualTo("SIMA");
    assertThat(volume.time()).isEqualTo("2021-05-31T22:20:00Z");
    assertThat(volume.defects()).isEmpty();
    assertThat(volume.rays()).hasSize(720);
    assertThat(volume.gates().map(Gate::getEchoClass).distinct()).contains("rain", "rain_hail");
  }

  @Test
  void errorsAreOfTypesThatACallerCanName() {
    assertThatThrownBy(() -> read(OPTIONS))
        .isExactlyInstanceOf(IOException.class)
        .hasMessageContaining("holds 2 volumes");
    assertThatThrownBy(() -> read(Map.of("freezing-level", "none.csv")))
        .isExactlyInstanceOf(IOException.class)
        .hasMessageContaining("none.csv");
    assertThatThrownBy(() -> read(Map.of("sheme", "park2009")))
        .isExactlyInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("sheme", "scheme");
    assertThatThrownBy(() -> read(Map.of("zdr-offset", "1", "zdrOffset", "2")))
        .hasMessageContaining("twice");
  }

  /** Whatever the classifier comes to use of a volume, rays must carry. */
  @NeedsSamples
  @ParameterizedTest
  @CsvSource({
    "nexrad/2022/03/05/KDMX, cao2005-screened",
    "nexrad/2022/03/05/KDMX, park2009",
    "nexrad/2021/07/29/KLOT, cao2005-screened",
    "odim/dkbor_pvol_20151010T0000Z.h5, park2009",
    "odim/sydney/terrey_07.h5, cao2005-screened",
    "cfradial/lema, cao2005-screened",
    "cfradial/MXPol-polar-20120929-064418-RHI-166_6.nc, cao2005-screened",
    "cinrad, cao2005-sum"
  })
  void theRaysOfARealVolumeGiveItsGates(String input, String scheme) throws IOException {
    Map<String, String> options = Map.of("scheme", scheme, "freezing-level", "3km", "gates", "all");
    RadarVolume real =
        RadarVolume.read(List.of(Samples.shared("data/" + input).toString()), options);
    assertThat(digest(RadarVolume.of(real.rays().toList(), options).gates()))
        .isEqualTo(digest(real.gates()));
  }

  @Test
  void aRampOfPhaseGivesHalfItsSlope() throws IOException {
    RadarRay ray = ramp();
    List<Gate> gates =
        RadarVolume.of(List.of(ray), Map.of("scheme", "cao2005-product")).gates().toList();
    assertThat(gates).hasSize(100);
    assertThat(gates.get(50).getKdp()).isEqualTo(1f);
    assertThat(gates.get(50).getRangeM()).isEqualTo(14_500);
    assertThat(gates.get(50).getEchoClass()).isEqualTo("rain");
  }

  /** Only what is required: rain whose phase rises by 2 degrees a km, through a fold. */
  private static RadarRay ramp() {
    RadarRay ray = new RadarRay();
    ray.setSite("MINE");
    ray.setVolumeTime(Instant.parse("2020-06-01T12:00:00Z"));
    ray.setRaysInVolume(1);
    ray.setSiteLat(48.0);
    ray.setSiteLon(11.0);
    ray.setSiteAltitudeM(500.0);
    ray.setSweep(0);
    ray.setFixedAngleDeg(0.5);
    ray.setRayStepDeg(1.0);
    ray.setFirstGateM(2000.0);
    ray.setGateSpacingM(250.0);
    ray.setRay(0);
    ray.setAzimuth(90f);
    ray.setElevation(0.5f);
    ray.setZh(filled(42));
    ray.setZdr(filled(1.5f));
    ray.setRhohv(filled(0.985f));
    float[] phidp = new float[100];
    for (int gate = 0; gate < phidp.length; gate++) {
      phidp[gate] = (335 + gate * 0.5f) % 360;
    }
    ray.setPhidp(phidp);
    return ray;
  }

  private static float[] filled(float value) {
    float[] values = new float[100];
    Arrays.fill(values, value);
    return values;
  }

  static Stream<Arguments> wrongRays() {
    return Stream.of(
        list("ray 6 comes where ray 5 is due", rays -> Collections.swap(rays, 5, 6)),
        list("ray 6 comes where ray 5 is due", rays -> rays.remove(5)),
        list("ray 5 comes where ray 6 is due", rays -> rays.add(5, rays.get(5))),
        list("sweep 0 comes after sweep", rays -> Collections.rotate(rays, 360)),
        list("raysInVolume is 720, but 360 came", rays -> rays.subList(360, 720).clear()),
        list("raysInVolume is 720, but 719 came", rays -> rays.remove(719)),
        list("differ in siteLat", rays -> rays.get(400).setSiteLat(1.0)),
        list("differ in gateSpacingM", rays -> rays.get(9).setGateSpacingM(500.0)),
        list("are of 0", List::clear),
        list("are of 2", rays -> rays.add(ramp())),
        list(
            "come again",
            rays -> {
              rays.add(ramp());
              rays.add(rays.get(0));
            }),
        each("without site", ray -> ray.setSite(null)),
        each("has no raysInVolume", ray -> ray.setRaysInVolume(null)),
        each("has no siteAltitudeM", ray -> ray.setSiteAltitudeM(null)),
        each("has no zdr", ray -> ray.setZdr(null)),
        each("azimuth is NaN", ray -> ray.setAzimuth(Float.NaN)),
        each("gateSpacingM is 0.25", ray -> ray.setGateSpacingM(0.25)),
        each("band is 'K'", ray -> ray.setBand("K")),
        each("must be 360 or 180", ray -> ray.setPhasePeriodDeg(0.0)),
        each("zh of -32768.0", ray -> ray.setZh(filled(-32768))),
        each("not percent", ray -> ray.setRhohv(filled(98))),
        each("gatesPerRay is 3", ray -> ray.setGatesPerRay(3)),
        each("the limit is", ray -> ray.setGatesPerRay(Integer.MAX_VALUE)));
  }

  private static Arguments list(String cause, Consumer<List<RadarRay>> spoil) {
    return arguments(cause, spoil);
  }

  private static Arguments each(String cause, Consumer<RadarRay> spoil) {
    return list(cause, rays -> rays.forEach(spoil));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void wrongRays(String cause, Consumer<List<RadarRay>> spoil) {
    List<RadarRay> rays = new ArrayList<>(volume.rays().toList());
    spoil.accept(rays);
    assertThatThrownBy(() -> RadarVolume.of(rays, OPTIONS))
        .isExactlyInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }
}

package dev.hailmark.labels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.hailmark.SyntheticSweep;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.Schemes;
import dev.hailmark.labels.LabelCounts.LabelFate;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.GatePacker;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.text.InputException;
import dev.hailmark.text.LeftOut;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabelTableTest {
  private static final List<Scheme> SCHEMES =
      List.of(Schemes.load(Schemes.DEFAULT, new LocalFiles()));
  private static final LabelMap OURS = LabelMap.ofClassNames(SCHEMES);

  /**
   * Ray k points to k + 0.5 degrees, and gate k is centred on 125 + 250 k metres. Echo ends at 50
   * km.
   */
  private static final Sweep SWEEP =
      new SyntheticSweep()
          .rays(0.5, 1, 90)
          .of((azimuth, km) -> km < 50 ? new SyntheticSweep.Echo(30, 1, 0, 0.99) : null);

  private final LeftOut leftOut = new LeftOut();

  private static ByteSource file(String text) {
    return ByteSource.of("mine.csv", text.getBytes(StandardCharsets.UTF_8));
  }

  private Map<LabelOwner, VolumeLabels> read(String text, LabelMap map) throws IOException {
    return LabelTable.read(file(text), map, leftOut);
  }

  private LabelMap map(String text) throws IOException {
    return LabelMapFile.read(file(text), Schemes.standardClasses(), leftOut);
  }

  private VolumeLabels.LaidLabels laid(String text, Sweep sweep) throws IOException {
    return Iterables.getOnlyElement(read(text, OURS).values()).lay(new GatePacker().pack(sweep));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sweep,ray,gate,class\n0,7,40,rain_hail",
        "Class;Gate;Ray;Sweep\r\nRain hail;40,0;7;0\r\n",
        "sweep,azimuth,range_m,class\n0,7.5,10125,rain_hail",
        "sweep,azimuth,range_m,class\n0,7.02,10010,RAIN_HAIL",
        "sweep,azimuth (deg),Range (km),class\n0,-352.1,10.24,rain-hail"
      })
  void aLabelFindsItsGate(String table) throws IOException {
    short[] expected = new short[90 * 200];
    Arrays.fill(expected, SweepLabels.UNLABELLED);
    expected[7 * 200 + 40] = (short) OURS.labels().indexOf("rain_hail");
    assertThat(laid(table, SWEEP).label()).isEqualTo(expected);
  }

  @Test
  void everyLabelIsAccountedFor() throws IOException {
    String table =
        """
        sweep,azimuth,range_m,class
        0,7.5,10125,rain
        0,7.6,10130,drizzle
        0,200,10125,rain
        0,7.5,150000,rain
        0,7.5,60000,rain
        0,8.5,10125,
        3,7.5,10125,rain
        """;
    VolumeLabels labels = Iterables.getOnlyElement(read(table, OURS).values());
    VolumeLabels.LaidLabels laid = labels.lay(new GatePacker().pack(SWEEP));
    assertThat(laid.label()[7 * 200 + 40]).isEqualTo((short) OURS.labels().indexOf("rain"));
    assertThat(
            Maps.filterValues(
                laid.counts().plus(labels.withoutSweep(SyntheticSweep.volume(SWEEP))).byFate(),
                count -> count > 0))
        .isEqualTo(
            Map.of(
                LabelFate.MATCHED,
                1L,
                LabelFate.REPEATED,
                1L,
                LabelFate.OUTSIDE,
                2L,
                LabelFate.NOT_MEASURED,
                1L,
                LabelFate.NO_SWEEP,
                1L));
    assertThat(leftOut.notes())
        .containsExactly("Labels left out because they have no class: 1 (mine.csv, line 7).");
  }

  @Test
  void anAzimuthFindsNoRayOfAnRhi() throws IOException {
    Sweep rhi =
        new SyntheticSweep()
            .mode(ScanMode.RHI)
            .rays(1, 1, 9)
            .elevation(7.5)
            .of((up, km) -> new SyntheticSweep.Echo(30, 1, 0, 0.99));
    LabelCounts counts = laid("sweep,azimuth,range_m,class\n0,7.5,10125,rain", rhi).counts();
    assertThatThrownBy(() -> counts.requireMatch("mine.csv"))
        .hasMessageContainingAll("No label of mine.csv", "only ray and gate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sweep,ray,gate,class/0,1,1,rain/0,1,2,sleet/0,1,3,fog | line 3: no class is named "sleet", "fog"
          sweep,ray,gate,class/0,1,1,HA/0,1,2,RA                | or nws if that is whose
          sweep,ray,gate,class/0,1.5,1,rain                     | is not a whole number
          sweep,azimuth,range,class/0,1,20,rain                 | has no unit
          time,sweep,ray,gate,class/2020-06-01T00:00Z,0,1,1,rain | name it volume_time
          station,sweep,ray,gate,class/KTLX,0,1,1,rain          | name it site
          lat,lon,class/35,-97,rain                             | expected class and sweep
          """)
  void aFaultIsNamed(String table, String cause) {
    assertThatThrownBy(() -> read(table.replace('/', '\n'), OURS))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("mine.csv", cause);
  }

  @Test
  void labelsGoToTheOneVolumeThatIsMeant() throws IOException {
    VolumeId first = new VolumeId("KTLX", Instant.parse("2020-06-01T00:00:43Z"));
    VolumeId later = new VolumeId("KTLX", Instant.parse("2020-06-01T00:05:10Z"));
    List<VolumeId> all = List.of(first, later, new VolumeId("KFWS", first.time()));
    String table =
        """
        site,volume_time,sweep,ray,gate,class
        ktlx,2020-06-01 00:00,0,1,1,rain
        KTLX,2020-05-31T19:05:10-05:00,0,1,1,rain
        KTLX,2020-06-01 00:03,0,1,1,rain
        """;
    assertThat(read(table, OURS).keySet().stream().map(owner -> owner.among(all, "mine.csv")))
        .containsExactly(Optional.of(first), Optional.of(later), Optional.empty());
    assertThatThrownBy(() -> new LabelOwner("KTLX", null).among(all, "mine.csv"))
        .hasMessageContainingAll("any of 2 volumes", "column volume_time");
    assertThatThrownBy(() -> new LabelOwner(null, first.time()).among(all, "mine.csv"))
        .hasMessageContaining("column site");
  }

  @Test
  void labelsThatShareAClassAreOneGroup() throws IOException {
    LabelMap map =
        map("label,class\nlight,drizzle\n-1,\n1,wet_snow\nheavy,Rain\nany rain,drizzle rain\n");
    assertThat(Stream.of("light", "heavy", "any rain").map(map::groupOfLabel))
        .containsOnly("drizzle+rain");
    assertThat(map.groupOfClass("rain")).isEqualTo("drizzle+rain");
    assertThat(map.indexOf("1.0").map(map.labels()::get).map(map::groupOfLabel))
        .contains("wet_snow");
    assertThat(map.indexOf("-1")).contains(LabelMap.IGNORED);
    assertThat(map.unmapped(SCHEMES.get(0)))
        .contains("small_hail")
        .doesNotContain("rain", "non_weather");
  }

  @Test
  void aClassDoesNotJoinAGroupByItsNameAlone() throws IOException {
    LabelMap map = map("label,class,group\nRA,drizzle,rain\nDZ,drizzle,RAIN");
    assertThat(map.groupOfClass("rain")).isNotEqualTo(map.groupOfLabel("RA"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          label,class/RA,rian                         | line 2: "rian" is no class
          label,class/RA,rain/RA,                     | has a class in one row, and none in another
          label,class,group/A,rain,wet/B,rain,wetter  | "wet" and "wetter" share
          label,class/RA,                             | gives no label a class
          """)
  void aFaultOfAMapIsNamed(String table, String cause) {
    assertThatThrownBy(() -> map(table.replace('/', '\n')))
        .hasMessageContainingAll("mine.csv", cause);
  }

  @Test
  void theBuiltInMapsHaveEveryClassOfWeather() {
    for (String scheme : Schemes.BUILT_IN) {
      Scheme loaded = Schemes.load(scheme, new LocalFiles());
      LabelMap.BUILT_IN.forEach(
          name -> assertThat(LabelMap.builtIn(name, List.of(loaded)).unmapped(loaded)).isEmpty());
    }
  }
}

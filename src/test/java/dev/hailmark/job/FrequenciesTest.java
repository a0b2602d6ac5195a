package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Samples;
import dev.hailmark.SyntheticSweep;
import dev.hailmark.SyntheticSweep.Echo;
import dev.hailmark.Volumes;
import dev.hailmark.classify.Schemes;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.store.StoreFixture;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The one frequency, in the views, the ready queries, the climatology and DuckDB. */
@NeedsSpark
class FrequenciesTest extends StoreCase {
  private static final Echo DRIZZLE = new Echo(15, 0.3, 0, 0.99);
  private static final Echo RAIN = new Echo(38, 1.5, 0.3, 0.99);
  private static final String BY_MONTH =
      "SELECT month, class, sum(area_hours_km2) FROM weighted_classes GROUP BY ALL ORDER BY ALL";

  private static VolumeProducts products(Sweep sweep) {
    return new VolumePipeline(
            Schemes.load(Schemes.DEFAULT, new LocalFiles()),
            SyntheticSweep.volume(sweep),
            StoreFixture.HEIGHTS,
            0)
        .run(done -> {})
        .products();
  }

  /** The last value of each line, by all that stands before it. */
  private static Map<String, Double> figures(List<String> lines) {
    return lines.stream()
        .collect(
            Collectors.toMap(
                line -> line.substring(0, line.lastIndexOf(',')),
                line -> Double.valueOf(line.substring(line.lastIndexOf(',') + 1))));
  }

  private static void assertSame(List<String> lines, List<String> expected, double tolerance) {
    Map<String, Double> wanted = figures(expected);
    assertThat(figures(lines))
        .isNotEmpty()
        .containsOnlyKeys(wanted.keySet())
        .allSatisfy(
            (key, value) ->
                assertThat(value).as(key).isCloseTo(wanted.get(key), within(tolerance)));
  }

  /** Each line of a ready query without its count of gates. */
  private List<String> percents(String readyQuery) {
    return Cli.sql(store, readyQuery).stream()
        .map(line -> line.replaceFirst(",\\d+(,[^,]*)$", "$1"))
        .toList();
  }

  @Test
  void ringsOfEqualAreaHaveEqualShares() {
    try (StoreFixture fixture = new StoreFixture(store)) {
      fixture.add(
          SyntheticSweep.SITE,
          Instant.parse("2021-06-10T12:00:00Z"),
          products(new SyntheticSweep().of((az, km) -> km < 100 / Math.sqrt(2) ? DRIZZLE : RAIN)));
    }
    // The screen takes the sharp edge between them for clutter.
    assertSame(
        percents("classes-by-month"),
        List.of("TEST,6,drizzle,50", "TEST,6,rain,50", "TEST,6,non_weather,0"),
        1.5);
  }

  @Test
  void aVolumeStandsForTheTimeUntilTheNextWhateverIsSelected() throws Exception {
    SyntheticSweep small = new SyntheticSweep().gates(500, 40);
    VolumeProducts drizzle = products(small.of((az, km) -> DRIZZLE));
    VolumeProducts rain = products(small.of((az, km) -> RAIN));
    VolumeProducts rhi = products(small.mode(ScanMode.RHI).rays(1, 1, 5).of((el, km) -> RAIN));
    try (StoreFixture fixture = new StoreFixture(store)) {
      fixture
          .add(SyntheticSweep.SITE, Instant.parse("2021-05-31T23:50:00Z"), rain)
          .add(SyntheticSweep.SITE, Instant.parse("2021-05-31T23:53:00Z"), drizzle)
          .add(SyntheticSweep.SITE, Instant.parse("2021-05-31T23:55:00Z"), rhi)
          .add(SyntheticSweep.SITE, Instant.parse("2021-06-01T00:02:00Z"), rain)
          .add(SyntheticSweep.SITE, Instant.parse("2021-06-01T06:50:00Z"), drizzle);
    }
    String minutes =
        "SELECT DISTINCT volume_time, month, solar_hour, int(round(hours * 60)) FROM weighted_classes %s ORDER BY 1";
    List<String> all = Cli.sql(store, minutes.formatted(""));
    assertThat(all)
        .containsExactly(
            "2021-05-31T23:50:00Z,5,17,3",
            "2021-05-31T23:53:00Z,5,17,9",
            "2021-05-31T23:55:00Z,5,17,0",
            "2021-06-01T00:02:00Z,6,17,9",
            "2021-06-01T06:50:00Z,6,0,15");
    assertThat(Cli.sql(store, minutes.formatted("WHERE date = '2021-05-31'")))
        .isEqualTo(all.subList(0, 3));
    assertThat(Cli.sql(store, minutes.formatted("WHERE site = 'TEST' AND date = '2021-06-01'")))
        .isEqualTo(all.subList(3, 5));
    assertSame(
        percents("classes-by-month"),
        List.of("TEST,5,drizzle,75", "TEST,5,rain,25", "TEST,6,drizzle,62.5", "TEST,6,rain,37.5"),
        0.001);
    assertThat(
            Cli.sql(
                store, "SELECT DISTINCT height_above_0c_m - height_band_m FROM weighted_classes"))
        .containsExactly("-4000");

    String page = Files.readString(Path.of("docs/how-to/frequencies.md"));
    String inDuckDb =
        page.substring(page.indexOf("```sql") + "```sql".length(), page.lastIndexOf("```"));
    assertThat(page).contains(BY_MONTH);
    assertSame(
        DuckDb.query(inDuckDb.replace("'store/", "'" + store + "/")),
        Cli.sql(store, BY_MONTH),
        1e-3);
  }

  @Test
  void aStoreKeepsItsMaxGapForAllWhoReadIt() throws Exception {
    Volumes.archive(archive, 2, "SIMA");
    classify("--max-gap=2h").expect(0);
    Volumes.of("SIMA", "2021-05-31T23:50:00Z").writeTo(archive);
    classify().expect(0);
    assertThat(classify("--max-gap=1h").expect(1).err()).contains("--max-gap: the store has 7200s");

    String minutes =
        "SELECT int(round(60 * sum(hours))) AS minutes FROM (SELECT DISTINCT volume_time, hours FROM weighted_classes)";
    assertThat(Cli.sql(store, minutes)).containsExactly("200");
    assertThat(Cli.run("sql", store, minutes, "--max-gap=20m", "--format=csv").out())
        .endsWith("\n60\n");
    Path climate = folder.resolve("climate");
    Cli.run("climatology", store, "--output", climate, "--scans-only").expect(0);
    assertThat(Cli.sql(climate, "SELECT int(round(60 * observed_hours)) FROM sites"))
        .containsExactly("200");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2"})
  void volumesOfOlderFormatsKeepTheirGatesAndGiveNoShare(String format) throws Exception {
    FileUtils.copyDirectory(new File("src/test/resources/stores/" + format), store.toFile());
    Cli old = Cli.run("sql", store, "classes-by-month", "--format=csv").expect(0);
    assertThat(old.err()).contains("without class_profiles", "SIMA from 2021-05-31", "--redo");
    assertThat(old.out().lines().skip(1))
        .containsExactlyInAnyOrderElementsOf(
            query(
                "SELECT site, 5, class, sum(gates), NULL FROM {class_counts} WHERE NOT revisit GROUP BY ALL"));

    Volumes.of("SIMA", "2021-06-02T12:00:00Z").writeTo(archive);
    classify(
            "--gates=hail",
            "--freezing-level=4km",
            format.equals("1") ? List.of("--scheme=cao2005-product") : List.of())
        .expect(0);
    Cli.run("check", store).expect(0);
    assertThat(Cli.sql(store, "classes-by-month"))
        .anyMatch(line -> line.startsWith("SIMA,6,"))
        .allMatch(line -> line.endsWith(",") == line.startsWith("SIMA,5,"));
    assertThat(Cli.run("sql", store, "SELECT count(*) FROM moment_histograms").err())
        .contains("without class_profiles");
    assertThat(Cli.run("sql", store, "classes-by-month", "--from=2021-06-01").err()).isEmpty();
  }

  @Test
  @NeedsSamples
  void onRealVolumesTheClimatologyAgreesAndTheHistogramsAreThoseOfTheGates() throws Exception {
    Cli.run(
            "classify",
            Samples.nexrad(Samples.HAIL_STORM),
            Samples.shared("data/odim/seang_bioRad_volume.h5"),
            "--output",
            store,
            "--scheme=cao2005-sum",
            "--freezing-level=2900m")
        .expect(0);
    Path climate = folder.resolve("climate");
    Cli.run("climatology", store, "--output", climate, "--scans-only").expect(0);
    assertSame(
        percents("classes-by-height"),
        Cli.sql(climate, "SELECT site, height_band_m, class, 100 * share FROM class_frequency"),
        0.001);

    // The heights in gates are rounded, which moves a few gates over the edge of a band.
    String gates =
        """
        SELECT site, class, zh, zdr, kdp, rhohv, 1000 * floor((altitude_m - r
          + sqrt(range_m::DOUBLE ^ 2 + r * r + 2 * r * range_m * sin(radians(elevation)))) / 1000)::INT AS height_band_m
        FROM {gates} JOIN (SELECT site, altitude_m, 6371000 * 4 / 3 AS r FROM {volumes}) USING (site)
        JOIN (SELECT DISTINCT site, sweep FROM {class_counts} WHERE NOT revisit) USING (site, sweep)""";
    for (MomentScale scale :
        List.of(
            new MomentScale("zh", -20, 70, 0.2),
            new MomentScale("zdr", -2, 6, 2),
            new MomentScale("kdp", -1, 6, 4),
            new MomentScale("rhohv", 0.8, 1, 100))) {
      assertThat(
              query(
                  ("SELECT site, height_band_m, class, round(bin_low * %2$s)::INT, sum(gates) FROM {moment_histograms}"
                          + " WHERE moment = '%1$s' GROUP BY ALL ORDER BY ALL")
                      .formatted(scale.moment(), scale.binsPerUnit())))
          .hasSizeGreaterThan(100)
          .isEqualTo(
              query(
                  "SELECT site, height_band_m, class, "
                      + scale.binSql()
                      + ", count(*) FROM ("
                      + gates
                      + ") WHERE "
                      + scale.moment()
                      + " IS NOT NULL GROUP BY ALL ORDER BY ALL"));
    }
    assertSame(
        Cli.sql(
            climate,
            "SELECT site, height_band_m, bin_low, area_hours_km2 * 4 FROM cfad WHERE moment = 'zh'"),
        query(
            "SELECT site, height_band_m, bin_low, sum(area_km2) FROM {moment_histograms} WHERE moment = 'zh' GROUP BY ALL"),
        1e-3);
  }

  private record MomentScale(String moment, double first, double last, double binsPerUnit) {
    /** The number of a gate's bin; NULL for the lowest. */
    String binSql() {
      return "if(%1$s < %2$s::FLOAT, NULL, floor(least(%1$s, %3$s)::DOUBLE * %4$s + 1e-5)::INT)"
          .formatted(moment, first, last, binsPerUnit);
    }
  }
}

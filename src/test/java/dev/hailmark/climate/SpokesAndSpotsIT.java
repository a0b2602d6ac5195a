package dev.hailmark.climate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hailmark.Cli;
import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Tool;
import dev.hailmark.climate.artefacts.StormRecord;
import dev.hailmark.climate.output.OutputFolder;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.store.StoreFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A simulated record with a shadow, a patch of clutter and a real maximum of hail. */
@NeedsSpark
class SpokesAndSpotsIT {
  private static final Instant START = Instant.parse("2021-05-01T12:00:00Z");
  private static final int DAYS = 60;
  private static final List<String> OPTIONS = List.of("--max-gap", "24h", "--months", "5,6");

  @TempDir static Path scratch;
  private static StormRecord weather;
  private static Path flagged;
  private static Path cleaned;
  private static Cli flagging;
  private static Cli cleaning;

  @BeforeAll
  static void runWithAndWithout() throws IOException {
    weather =
        new StormRecord(new Site("SIMA", 35.31, -97.27, 300), 80, 7)
            .with(new StormRecord.Shadow(200, 25, 0, 0.3))
            .with(new StormRecord.Clutter(-40, 30, 2, 0.6))
            .with(new StormRecord.Hotbed(35, 20, 6, 0.5));
    Path store = scratch.resolve("store");
    try (StoreFixture fixture = new StoreFixture(store)) {
      KnownWeather.Radar radar = new KnownWeather.Radar(weather.site, weather.footprint);
      for (int day = 0; day < DAYS; day++) {
        Instant time = START.plus(Duration.ofDays(day));
        fixture.add(
            weather.site, time, new KnownWeather.Volume(radar, time, weather.nextDay()).products());
      }
      KnownWeather.Radar brief = KnownWeather.Radar.at("BRIEF", 35.3, -96.2, 0.1);
      fixture.add(brief.site(), START, new KnownWeather.Volume(brief, START, List.of()).products());
    }
    flagged = scratch.resolve("flagged");
    cleaned = scratch.resolve("cleaned");
    flagging = Cli.run("climatology", store, "--output", flagged, OPTIONS).expect(0);
    cleaning =
        Cli.run("climatology", store, "--output", cleaned, OPTIONS, "--leave-out", "Spokes,spots")
            .expect(0);
  }

  @Test
  void thePlantedSpokeAndSpotAreFlaggedAndTheRealMaximumIsNot() {
    assertThat(
            Cli.sql(
                flagged,
                "SELECT site, abs(from_azimuth - 200) <= 2, abs(to_azimuth - 225) <= 2,"
                    + " abs(rain_ratio - 0.3) < 0.1, left_out FROM spokes"))
        .containsExactly("SIMA,true,true,true,false");
    assertThat(Cli.sql(flagged, "SELECT count(*) FROM spots")).containsExactly("4");
    assertThat(Cli.sql(flagged, "SELECT count(*) FROM spots" + near(-39, 31, 0.04)))
        .containsExactly("4");
    assertThat(mostHailDays(flagged, 35, 20)).isGreaterThan(15);
    assertThat(flagging.err()).contains("--leave-out spokes.", "--leave-out spots.");
  }

  @Test
  void whatIsLeftOutIsUnobservedAndTheRestIsUnchanged() {
    String inTheSpoke = "SELECT count(*) FROM overall" + near(-32, -50, 0.05);
    String elsewhere = "SELECT * FROM overall WHERE lon > -97.2 ORDER BY lat, lon";

    assertThat(Cli.sql(flagged, inTheSpoke)).containsExactly("1");
    assertThat(Cli.sql(cleaned, inTheSpoke)).containsExactly("0");
    assertThat(mostHailDays(flagged, -39, 31)).isGreaterThan(30);
    assertThat(mostHailDays(cleaned, -39, 31)).isLessThan(8);
    assertThat(Cli.sql(cleaned, elsewhere)).isNotEmpty().isEqualTo(Cli.sql(flagged, elsewhere));
    assertThat(Cli.sql(cleaned, "SELECT value FROM settings WHERE name = 'leave_out'"))
        .containsExactly("\"spokes,spots\"");
    assertThat(cleaning.err()).contains("They are left out");
  }

  @NeedsPrograms(Tool.CHROMIUM)
  @Test
  void theReportShowsThem() throws Exception {
    List<String> console =
        Programs.browse(flagged.resolve("report.html"), ReportReader.Screen.DESKTOP, scratch);

    ClimatologyIT.assertSound(console);
    assertThat(console)
        .anyMatch(line -> line.startsWith("SEEN first legend") && line.contains("spoke"))
        .anyMatch(line -> line.matches("SEEN spot .*Spot of SIMA: .*"))
        .anyMatch(
            line ->
                line.endsWith("1 spoke and 4 spots. The record is too short to tell for BRIEF."));
  }

  @Test
  void aUsersFileBesideAClimatologyOfTheFirstReleaseIsKept() throws IOException {
    Path old = Files.createDirectory(scratch.resolve("old"));
    Files.writeString(
        old.resolve("_hailmark_climatology"),
        "This folder holds a hailmark climatology. A rerun replaces its files.\n");
    Files.writeString(old.resolve("events.csv"), "ours");
    OutputFolder.ofClimatology(old.toString(), new Configuration(false), List.of());
    Files.writeString(old.resolve("spots.csv"), "mine");

    assertThatThrownBy(
            () -> OutputFolder.ofClimatology(old.toString(), new Configuration(false), List.of()))
        .hasMessageContaining("spots.csv is not from an earlier climatology");
  }

  @Test
  void anUnknownKindIsRefused() {
    assertThat(Cli.run("climatology", "x", "--output", "y", "--leave-out", "hail").expect(2).err())
        .contains("--leave-out cannot be 'hail'", "spokes, spots");
  }

  private static int mostHailDays(Path output, double eastKm, double northKm) {
    return Integer.parseInt(
        Cli.sql(output, "SELECT max(hail_days) FROM overall" + near(eastKm, northKm, 0.1)).get(0));
  }

  private static String near(double eastKm, double northKm, double degrees) {
    Place place = weather.place(eastKm, northKm);
    return " WHERE abs(lat - %s) < %3$s AND abs(lon - %2$s) < %3$s"
        .formatted(place.latDeg(), place.lonDeg(), degrees);
  }
}

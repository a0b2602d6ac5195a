package dev.hailmark.climate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Tool;
import dev.hailmark.climate.KnownWeather.Radar;
import dev.hailmark.events.MovingHail;
import dev.hailmark.events.MovingHail.Disc;
import dev.hailmark.radar.Place;
import dev.hailmark.store.StoreFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A simulated storm begins under one radar, and ends under another on the next hail day. */
@NeedsSpark
class EventIdsIT {
  private static final Radar WEST = Radar.at("WEST", 41, -97, 1.5);
  private static final Radar EAST = Radar.at("EAST", 41, -94.5, 1.5);
  private static final long START = Instant.parse("2021-06-10T11:00:00Z").getEpochSecond();
  private static final Disc STORM =
      new Disc(new Place(41.013, -97.207), START, START + 3 * 3600, 90, 25, 3, 45);
  private static final String ID = "20210610T110000Z_WEST_40.99N_97.23W";

  @TempDir static Path scratch;
  private static Path store;
  private static Path output;

  @BeforeAll
  static void writeStoreClimatologyAndSwath() throws IOException {
    store = scratch.resolve("store");
    try (StoreFixture fixture = new StoreFixture(store)) {
      for (Radar radar : List.of(WEST, EAST)) {
        for (long second = START; second <= STORM.end(); second += 600) {
          fixture.add(
              radar.site(),
              Instant.ofEpochSecond(second),
              MovingHail.volume(List.of(STORM), radar, second).products());
        }
      }
    }
    output = scratch.resolve("output");
    Cli.run("climatology", store, "--output", output).expect(0);
    Cli.run("swath", store, "--output", output).expect(0);
  }

  @Test
  void aClimatologyAndASwathInOneFolderNameTheEventAlike() {
    assertThat(
            Cli.sql(
                output,
                "SELECT event_id, e.sites, round(e.length_km, -1), round(e.speed_m_s), count(DISTINCT volume_time) FROM events e JOIN swath_events USING (event_id) JOIN tracks USING (event_id) JOIN swath_tracks USING (event_id, site, volume_time) GROUP BY ALL"))
        .containsExactly(ID + ",\"EAST,WEST\",270.0,25.0,19");
  }

  @Test
  void aClaimGetsTheIdThoughItsDaysAndItsRadarMissTheStormsStart() {
    Place end = STORM.centre(STORM.end());
    Cli history =
        Cli.run(
                "history",
                store,
                "--at",
                end.latDeg() + "," + end.lonDeg(),
                "--from",
                "2021-06-11",
                "--format",
                "csv")
            .expect(0);
    assertThat(history.err()).contains("volumes of EAST.");
    assertThat(history.out().lines().skip(1)).singleElement().asString().endsWith("," + ID);
  }

  @Test
  void aFalseAlarmIsAnEventOfTheSameDistance() throws IOException {
    Path reports =
        Files.writeString(
            scratch.resolve("reports.csv"),
            "time,lat,lon,size_mm\n2021-06-09T13:00Z,10,10,30\n2021-06-10T20:00Z,10,10,30\n");
    assertThat(
            Cli.run("verify", store, "--reports", reports, "--format", "csv")
                .expect(0)
                .out()
                .lines()
                .skip(1))
        .singleElement()
        .asString()
        .startsWith("false_alarm")
        .endsWith("," + ID);

    Path beads = scratch.resolve("beads");
    Cli.run("swath", store, "--output", beads, "--scans-only", "--event-distance", "5km").expect(0);
    assertThat(Cli.sql(beads, "SELECT event_id FROM swath_events ORDER BY 1"))
        .hasSize(19)
        .startsWith(ID)
        .isEqualTo(
            Cli.run(
                    "verify",
                    store,
                    "--reports",
                    reports,
                    "--event-distance",
                    "5km",
                    "--format",
                    "csv")
                .expect(0)
                .out()
                .lines()
                .skip(1)
                .map(row -> row.substring(row.lastIndexOf(',') + 1))
                .toList());
  }

  @NeedsPrograms(Tool.GDAL)
  @Test
  void gdalReadsTheTrackAndTheOutlinesBySize() throws Exception {
    assertThat(
            Programs.gdal(
                scratch, "ogrinfo", "-al", "-geom=summary", output.resolve("tracks.geojson")))
        .contains("Multi Line String", "Feature Count: 1", ID);
    assertThat(
            Programs.gdal(
                scratch,
                "ogrinfo",
                "-al",
                "-geom=summary",
                output.resolve("swath_by_size.geojson")))
        .contains("Multi Polygon", "Feature Count: 3", "min_mesh_mm (Integer) = 40");
  }
}

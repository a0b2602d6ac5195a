package dev.hailmark.climate;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.climate.KnownWeather.Radar;
import dev.hailmark.climate.KnownWeather.Shower;
import dev.hailmark.events.HailEvent;
import dev.hailmark.events.HailSwath;
import dev.hailmark.events.MovingHail;
import dev.hailmark.events.TrackingRules;
import dev.hailmark.product.HailSize;
import dev.hailmark.radar.Place;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Of the scans alone. */
class EventsTest {
  /** Shortly before the end of a day, a month and a year. */
  private static final Instant START = Instant.parse("2022-01-01T11:40:00Z");

  private static final Radar WEST = Radar.at("WEST", 35, -97.2, 0.4);
  private static final Radar EAST = Radar.at("EAST", 35, -96.6, 0.4);

  @Test
  void aStormThatPassesFromOneRadarToAnotherIsOneEventWithItsAreaCountedOnce() {
    List<Shower> track =
        IntStream.range(0, 10).mapToObj(i -> hail(5 * i, 35.05, -97.35 + 0.1 * i, 20 + i)).toList();

    assertThat(events(track, WEST, EAST))
        .singleElement()
        .usingRecursiveComparison()
        .ignoringFields("lengthKm", "speedMS", "headingDeg")
        .isEqualTo(
            new HailEvent(
                "20220101T114000Z_WEST_35.01N_97.39W",
                START.getEpochSecond(),
                START.plus(ofMinutes(50)).getEpochSecond(),
                35.05,
                -96.9,
                250,
                29,
                HailSize.SMALL,
                true,
                "EAST,WEST",
                35.0,
                35.1,
                -97.4,
                -96.4,
                0,
                0,
                0));
  }

  @Test
  void stormsApartInSpaceOrTimeAreSeparate() {
    assertThat(events(List.of(hail(0, 35.05, -97.35, 9), hail(0, 35.05, -97.15, 9)), WEST))
        .hasSize(2);
    assertThat(events(List.of(hail(0, 35.05, -97.35, 9), hail(25, 35.05, -97.35, 9)), WEST))
        .hasSize(2);
    assertThat(events(List.of(hail(0, 35.05, -97.35, 9), hail(20, 35.05, -97.35, 9)), WEST))
        .hasSize(1);
  }

  @Test
  void stormsThatMergeAreOneEvent() {
    List<Shower> showers =
        List.of(hail(0, 35.05, -97.35, 9), hail(0, 35.05, -97.15, 33), hail(5, 35.05, -97.25, 9));

    assertThat(events(showers, WEST))
        .singleElement()
        .satisfies(
            event -> {
              assertThat(event.areaKm2()).isEqualTo(75);
              assertThat(event.maxMeshMm()).isEqualTo(33);
            });
  }

  @Test
  void theDateLineDoesNotCutAnEvent() {
    List<Shower> showers =
        List.of(
            hail(0, -17.05, 179.85, 9), hail(5, -17.05, 179.95, 9), hail(10, -17.05, -179.95, 9));

    assertThat(events(showers, Radar.at("FIJI", -17, 179.9, 0.4)))
        .singleElement()
        .satisfies(
            event -> {
              assertThat(event.lonDeg()).isEqualTo(179.95, within(1e-9));
              assertThat(event.westDeg()).isEqualTo(179.8);
              assertThat(event.eastDeg()).isEqualTo(-179.9);
            });
  }

  @Test
  void hailBelowTheLeastAreaIsNoEvent() {
    assertThat(events(List.of(hail(0, 35.05, -97.35, 9).withHail(0.03f, 50, HailSize.LARGE)), WEST))
        .isEmpty();
  }

  private static Shower hail(int minute, double latDeg, double lonDeg, float meshMm) {
    return Shower.rain(START.plus(ofMinutes(minute)), ofMinutes(5), new Place(latDeg, lonDeg), 30)
        .withHail(1, meshMm, HailSize.SMALL);
  }

  private static List<HailEvent> events(List<Shower> showers, Radar... radars) {
    KnownWeather weather = new KnownWeather(showers);
    Instant end = START.plus(ofMinutes(90));
    return MovingHail.swaths(
            Stream.of(radars)
                .flatMap(
                    radar -> weather.scan(radar, START, end, ofMinutes(5), ofMinutes(5)).stream())
                .toList(),
            MovingHail.rules(TrackingRules.Ground.SCANS))
        .stream()
        .map(HailSwath::event)
        .toList();
  }
}

package dev.hailmark.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import dev.hailmark.climate.KnownWeather.Radar;
import dev.hailmark.climate.gis.TrackLines;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.events.MovingHail.Disc;
import dev.hailmark.events.link.EventRule;
import dev.hailmark.events.link.Reach;
import dev.hailmark.product.HailFall;
import dev.hailmark.radar.Place;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated storms whose true swaths are known. */
class SwathsTest {
  private static final Radar RADAR = Radar.at("SIM", 41, -94, 2);
  private static final Place ORIGIN = new Place(40.903, -94.207);
  private static final HailRules SWATHS = MovingHail.rules(TrackingRules.Ground.SWATHS);

  /** A core of 1.5 km radius is hardly larger than one stored cell. */
  @ParameterizedTest
  @CsvSource({"1.5, 0.25", "2, 0.15", "3, 0.15", "5, 0.15", "8, 0.15"})
  void theAreaIsRightAndHasNoGapAtEverySpeedAndPace(double radiusKm, double tolerance) {
    Random random = new Random(1);
    DoubleSummaryStatistics painted = new DoubleSummaryStatistics();
    DoubleSummaryStatistics listed = new DoubleSummaryStatistics();
    for (int speed = 10; speed <= 30; speed += 5) {
      for (int minutes = 4; minutes <= 10; minutes += 2) {

        for (int heading = 0; heading < 360; heading += 60) {
          Place origin = ORIGIN.travel(random.nextDouble(360), random.nextDouble(5000));
          Disc disc =
              new Disc(
                  origin,
                  0,
                  5L * minutes * 60,
                  heading == 0 ? 90 : heading + random.nextDouble(60),
                  speed,
                  radiusKm,
                  30);
          List<HailSwath> swaths = swaths(minutes, disc);
          assertThat(swaths).as("%s every %d min", disc, minutes).hasSize(1);
          HailSwath swath = swaths.get(0);
          assertThat(missedShare(swath, disc)).as("%s every %d min", disc, minutes).isZero();

          listed.accept(swath.event().areaKm2() / disc.sweptKm2());
          painted.accept(
              swath.cells().stream()
                      .mapToDouble(
                          cell -> Integer.bitCount(cell.squares()) * SubCells.areaKm2(cell.row()))
                      .sum()
                  / disc.sweptKm2());
        }
      }
    }
    System.out.println(
        "Radius "
            + radiusKm
            + " km, area over the truth: "
            + listed
            + "; of the outlines: "
            + painted);
    assertThat(List.of(listed.getMin(), listed.getMax(), painted.getMin(), painted.getMax()))
        .allSatisfy(ratio -> assertThat(ratio).isEqualTo(1, within(tolerance)));
  }

  @Test
  void twoStorms15KmApartStayTwoWhereverTheSecondLies() {
    for (int speed = 10; speed <= 30; speed += 5) {
      for (int minutes = 4; minutes <= 10; minutes += 2) {
        for (int bearing = 0; bearing < 180; bearing += 30) {
          for (double radiusKm : new double[] {2, 5.5}) {
            Disc one = new Disc(ORIGIN, 0, 4L * minutes * 60, 60, speed, radiusKm, 30);
            Disc other =
                new Disc(ORIGIN.travel(bearing, 15_000), 0, one.end(), 60, speed, radiusKm, 50);
            List<HailSwath> swaths = swaths(minutes, one, other);
            assertThat(swaths)
                .as("%s and %s every %d min", one, other, minutes)
                .hasSize(2)
                .allSatisfy(
                    swath -> {
                      // Nearer than a storm can lean, the edge of one takes the other's size.
                      if (15 - 2 * radiusKm > HailFall.TILT_KM) {
                        assertThat(swath.cells().stream().map(SwathCell::meshMm).distinct())
                            .hasSize(1);
                      }
                      assertThat(swath.event().areaKm2() / one.sweptKm2()).isBetween(0.85, 1.15);
                    });
          }
        }
      }
    }
  }

  @Test
  void aStormThatIsBornBesideOneThatDiesIsAnother() {
    Disc dying = new Disc(ORIGIN, 0, 1800, 90, 15, 3, 30);
    for (int bearing : new int[] {0, 180, 270}) {
      Disc born = new Disc(dying.centre(1800).travel(bearing, 15_000), 2400, 4200, 90, 15, 3, 50);
      assertThat(swaths(10, dying, born))
          .hasSize(2)
          .allSatisfy(
              swath -> assertThat(swath.event().areaKm2() / dying.sweptKm2()).isBetween(0.9, 1.1));
    }
  }

  /** Both showers move north, while the hail leaps from one to the other. */
  @ParameterizedTest
  @CsvSource({"5, 9", "10, 9", "10, 15"})
  void hailIsNotFollowedAgainstItsRain(int minutes, int apartKm) {
    long end = minutes * 60L;
    Disc east = new Disc(ORIGIN, 0, end, 0, 15, 4, 0);
    Disc west = new Disc(ORIGIN.travel(250, apartKm * 1000.0), 0, end, 0, 15, 3, 0);
    assertThat(
            swaths(
                minutes,
                east,
                west,
                new Disc(ORIGIN, 0, 0, 0, 0, 2, 30),
                new Disc(west.centre(end), end, end, 0, 0, 2, 30)))
        .hasSize(2)
        .allSatisfy(swath -> assertThat(swath.cells()).allMatch(cell -> cell.seenKm2() > 0));
  }

  @Test
  void aSupercellThatTurnsOffTheRainsCourseIsFollowed() {
    List<Disc> discs = new ArrayList<>(List.of(new Disc(ORIGIN, 0, 3600, 85, 14, 3, 50)));
    for (int bearing = 0; bearing < 360; bearing += 45) {
      discs.add(new Disc(ORIGIN.travel(bearing, 16_000), 0, 3600, 50, 18, 4, 0));
    }
    HailSwath swath =
        Iterables.getOnlyElement(swaths(discs, SWATHS, Map.of(RADAR, every(5, 3600))));
    assertThat(missedShare(swath, discs.get(0))).isZero();
    assertThat(swath.event().headingDeg()).isEqualTo(85, within(3.0));
  }

  @Test
  void anEventHasATrackWithItsLengthSpeedAndHeading() {
    Disc disc = new Disc(ORIGIN, 0, 1800, 300, 20, 3, 30);
    HailSwath swath = Iterables.getOnlyElement(swaths(5, disc));
    assertThat(swath.event().lengthKm()).isEqualTo(36, within(1.0));
    assertThat(swath.event().speedMS()).isEqualTo(20, within(0.5));
    assertThat(swath.event().headingDeg()).isEqualTo(300, within(2.0));
    assertThat(swath.track())
        .hasSize(7)
        .allSatisfy(
            point -> {
              assertThat(point.eventId()).isEqualTo("19700101T000000Z_SIM_40.87N_94.23W");
              assertThat(point.centre().distanceM(disc.centre(point.second()))).isLessThan(400);
              assertThat(point.areaKm2()).isEqualTo(9 * Math.PI, within(0.5));
              assertThat(point.meshMm()).isEqualTo(30);
            });
  }

  @Test
  void anEventThatIsSeenOnceHasNoDurationAndNoKnownMotion() {
    HailEvent event =
        Iterables.getOnlyElement(swaths(5, new Disc(ORIGIN, 0, 0, 0, 0, 3, 30))).event();
    assertThat(event.endSecond()).isEqualTo(event.startSecond());
    assertThat(event.lengthKm()).isZero();
    assertThat(event.speedMS()).isNaN();
  }

  @Test
  void distanceAndTimeCanWidenAnEvent() {
    List<Disc> discs =
        List.of(
            new Disc(ORIGIN, 0, 600, 90, 10, 3, 30),
            new Disc(ORIGIN.travel(0, 18_000), 0, 600, 90, 10, 3, 30),
            new Disc(ORIGIN.travel(90, 24_000), 2400, 3000, 90, 10, 3, 30));
    assertThat(
            Stream.of(
                    EventRule.ALONG_TRACKS,
                    new EventRule(new Reach.Kilometres(12), 900),
                    new EventRule(new Reach.Kilometres(12), 1500))
                .map(
                    events ->
                        new HailRules(
                            1000,
                            SWATHS.maxGap(),
                            SWATHS.calendar(),
                            new TrackingRules(1, TrackingRules.Ground.SWATHS, events),
                            SWATHS.definition()))
                .map(rules -> swaths(discs, rules, Map.of(RADAR, every(5, 3000))).size()))
        .containsExactly(3, 2, 1);
  }

  @Test
  void anOutageIsNeverBridged() {
    Disc disc = new Disc(ORIGIN, 0, 3000, 90, 15, 3, 30);
    List<HailSwath> swaths =
        swaths(
            List.of(disc),
            SWATHS,
            Map.of(RADAR, LongStream.of(0, 300, 600, 900, 2100, 2400, 2700, 3000)));
    assertThat(swaths).hasSize(2).noneMatch(swath -> covers(swath, disc.centre(1500)));
  }

  @Test
  void aVolumeWithoutHailLeavesAGapInOneEvent() {
    Disc before = new Disc(ORIGIN, 0, 900, 90, 25, 3, 30);
    Disc after = new Disc(before.centre(1500), 1500, 2400, 90, 25, 3, 30);
    assertThat(swaths(5, before, after))
        .hasSize(1)
        .noneMatch(swath -> covers(swath, before.centre(1200)));
  }

  @Test
  void aStormThatSplitsIsOneEventWithBothBranchesFilled() {
    Disc left = new Disc(ORIGIN, 0, 3600, 70, 20, 3, 30);
    Disc right = new Disc(ORIGIN, 0, 3600, 100, 20, 3, 30);
    assertThat(swaths(5, left, right))
        .singleElement()
        .satisfies(
            swath -> {
              assertThat(missedShare(swath, left) + missedShare(swath, right)).isZero();
              assertThat(covers(swath, ORIGIN.travel(85, 60_000))).isFalse();
            });
  }

  @Test
  void twoRadarsThatScanOutOfStepShowOneStormOnce() {
    Disc disc = new Disc(ORIGIN, 0, 3600, 45, 28, 2, 30);
    Map<Radar, LongStream> times =
        Map.of(
            RADAR,
            every(6, 3600),
            Radar.at("OTHER", 41.5, -93, 2),
            every(10, 3000).map(second -> second + 170));
    assertThat(swaths(List.of(disc), SWATHS, times))
        .singleElement()
        .satisfies(
            swath -> {
              assertThat(swath.event().sites()).isEqualTo("OTHER,SIM");
              assertThat(swath.event().areaKm2() / disc.sweptKm2()).isBetween(0.85, 1.15);
            });
  }

  @Test
  void theDateLineIsNoEdge() {
    Disc disc = new Disc(new Place(-17, 179.8), 0, 1800, 80, 25, 3, 30);
    assertThat(
            swaths(List.of(disc), SWATHS, Map.of(Radar.at("FIJI", -17, 179.9, 1), every(6, 1800))))
        .singleElement()
        .satisfies(
            swath -> {
              assertThat(missedShare(swath, disc)).isZero();
              assertThat(swath.event().areaKm2() / disc.sweptKm2()).isBetween(0.9, 1.1);
              List<List<double[]>> lines = TrackLines.of(swath.track());
              assertThat(lines).hasSize(2);
              assertThat(lines.get(1).get(0))
                  .containsExactly(-180, Iterables.getLast(lines.get(0))[1]);
            });
  }

  @Test
  void theScansAloneAreBeads() {
    Disc disc = new Disc(ORIGIN, 0, 1800, 90, 25, 2, 30);
    assertThat(
            swaths(
                    List.of(disc),
                    MovingHail.rules(TrackingRules.Ground.SCANS),
                    Map.of(RADAR, every(6, 1800)))
                .get(0)
                .event()
                .areaKm2())
        .isEqualTo(6 * Math.PI * 4, within(1.0));
  }

  @Test
  void aSpeckIsNotDrawnOutIntoAStorm() {
    assertThat(swaths(5, new Disc(ORIGIN, 0, 1800, 90, 20, 0.5, 30))).isEmpty();
  }

  private static List<HailSwath> swaths(int minutes, Disc... discs) {
    long end = Stream.of(discs).mapToLong(Disc::end).max().orElseThrow();
    return swaths(List.of(discs), SWATHS, Map.of(RADAR, every(minutes, end)));
  }

  private static LongStream every(int minutes, long end) {
    return LongStream.iterate(0, second -> second <= end, second -> second + minutes * 60L);
  }

  private static List<HailSwath> swaths(
      List<Disc> discs, HailRules rules, Map<Radar, LongStream> times) {
    return MovingHail.swaths(
        times.entrySet().stream()
            .flatMap(
                radar ->
                    radar
                        .getValue()
                        .mapToObj(second -> MovingHail.volume(discs, radar.getKey(), second)))
            .toList(),
        rules);
  }

  /** Of the line that the centre took. */
  private static double missedShare(HailSwath swath, Disc disc) {
    return LongStream.rangeClosed(0, 200)
        .mapToDouble(
            step ->
                covers(swath, disc.centre(disc.start() + step * (disc.end() - disc.start()) / 200))
                    ? 0
                    : 1)
        .average()
        .orElseThrow();
  }

  private static boolean covers(HailSwath swath, Place place) {
    int row = (int) ((place.latDeg() + 90) * SubCells.PER_DEGREE);
    int column = (int) ((place.lonDeg() + 180) * SubCells.PER_DEGREE);
    return swath.cells().stream()
        .anyMatch(
            cell ->
                cell.row() == row / 4
                    && cell.column() == column / 4
                    && (cell.squares() >> (row % 4 * 4 + column % 4) & 1) != 0);
  }
}

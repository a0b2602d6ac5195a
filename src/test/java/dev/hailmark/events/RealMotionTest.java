package dev.hailmark.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.NeedsSamples;
import dev.hailmark.RealCase;
import dev.hailmark.Samples;
import dev.hailmark.climate.KnownWeather.Radar;
import dev.hailmark.climate.KnownWeather.Volume;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.events.link.EventRule;
import dev.hailmark.events.link.Linker;
import dev.hailmark.events.link.Reach;
import dev.hailmark.events.link.Sighting;
import dev.hailmark.product.Cell;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Place;
import dev.hailmark.skill.SkillCase;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tracking on a real series, and on real shapes that are moved in known ways. */
@NeedsSamples
class RealMotionTest {
  private static final HailRules RULES = MovingHail.rules(TrackingRules.Ground.SWATHS);
  private static final Radar RADAR = Radar.at("SIM", 40, -95, 5);
  private static final Place ORIGIN = Place.of(RADAR.site());
  private static final long HOUR = 3600;

  /** Cores with more dry ground between them are two storms. */
  private static final Reach ONE_STORM = new Reach.Kilometres(7);

  private static final class Score {
    int steps;
    int rightSteps;
    int events;
    int joined;
    double leftOutKm2;
    double coveredKm2;

    void expectTargets(String name) {
      System.out.printf(
          "%s: %d of %d steps right, %d of %d events join two storms, %.0f%% of the hail left out is covered%n",
          name, rightSteps, steps, joined, events, 100 * coveredKm2 / leftOutKm2);
      assertThat(steps).isGreaterThan(50);
      assertThat((double) rightSteps / steps).isGreaterThanOrEqualTo(0.9);
      assertThat(joined).isZero();
      assertThat(coveredKm2 / leftOutKm2).isGreaterThanOrEqualTo(0.85);
    }
  }

  @Test
  void everySwathAtOmahaFollowsTheEchoNorthward() throws Exception {
    List<Volume> volumes = new ArrayList<>();
    for (String time : List.of("214700", "215200", "215700", "220200")) {
      RealCase sample =
          RealCase.of(List.of(Samples.shared("cases/storms/koax/KOAX_20131004_" + time + ".nc")))
              .freezingAt(3800);
      VolumeProducts.Surface surface = sample.products().surface();
      volumes.add(
          new Volume(
              new Radar(sample.volume().site(), surface.footprint()),
              sample.volume().time(),
              surface.cells()));
    }
    List<CorePath> paths = MovingHail.paths(volumes, RULES).stream().flatMap(List::stream).toList();

    assertThat(paths.stream().map(CorePath::step).filter(Objects::nonNull))
        .hasSizeGreaterThan(3)
        .allSatisfy(step -> assertThat(turnDeg(step.headingDeg(), 0)).isLessThan(45));
    assertThat(paths.stream().map(path -> path.core().motion()).filter(Objects::nonNull))
        .allSatisfy(motion -> assertThat(turnDeg(motion.headingDeg(), 0)).isLessThan(45))
        .allSatisfy(motion -> assertThat(motion.speedMS()).isBetween(10.0, 22.0));

    Score score = new Score();
    cover(volumes.subList(0, 3), score);
    cover(volumes.subList(1, 4), score);
    System.out.printf(
        "KOAX: %.0f%% of the hail left out is covered%n",
        100 * score.coveredKm2 / score.leftOutKm2);
    assertThat(score.coveredKm2 / score.leftOutKm2).isGreaterThanOrEqualTo(0.85);
  }

  @ParameterizedTest
  @EnumSource(names = {"KDMX", "KLOT_STORMS", "LEMA", "ARMOR", "MOORE"})
  void aVolumeOnAKnownCourseIsTracked(SkillCase name) throws Exception {
    RealCase sample = name.load();
    List<Cell> cells =
        RealCase.cells(sample.products()).filter(cell -> cell.rangeKm() <= 150).toList();
    Random random = new Random(1);
    Score score = new Score();
    for (int course = 0; course < 12; course++) {
      ShiftedEcho echo =
          new ShiftedEcho(
              cells,
              Place.of(sample.volume().site()),
              ORIGIN,
              8 + 2 * course,
              random.nextDouble(360),
              course % 2 * 60);
      score(List.of(echo), course % 3 == 2 ? 360 : 300, random, score);
    }
    score.expectTargets(name.label);
  }

  /** Half-way through the hour, their hail is 8 km apart from edge to edge. */
  @Test
  void stormsThatPassCloseByStayTwo() throws Exception {
    List<ShiftedEcho> storms =
        List.of(strongestStorm(SkillCase.ARMOR), strongestStorm(SkillCase.KLOT_STORMS));
    Random random = new Random(1);
    Score score = new Score();
    for (int course = 0; course < 12; course++) {
      double headingDeg = 30 * course;
      List<ShiftedEcho> pair = new ArrayList<>();
      for (int side = 0; side < 2; side++) {
        ShiftedEcho storm = storms.get(side);
        double speedMS = side == 0 ? 10 : 22;
        double halfWidthM =
            1000 * storm.cores().stream().mapToDouble(HailCore::radiusKm).max().orElseThrow();
        Place origin =
            ORIGIN
                .travel(headingDeg + 90 + 180 * side, 4000 + halfWidthM)
                .travel(headingDeg + 180, speedMS * HOUR / 2);
        pair.add(new ShiftedEcho(storm.cells(), storm.anchor(), origin, speedMS, headingDeg, 0));
      }
      score(pair, 300, random, score);
    }
    score.expectTargets("Two storms");
  }

  /** The largest core, with the rain within 15 km of it. */
  private static ShiftedEcho strongestStorm(SkillCase name) throws Exception {
    List<Cell> cells = RealCase.cells(name.load().products()).toList();
    HailCore core =
        Collections.max(
            new ShiftedEcho(cells, ORIGIN, ORIGIN, 0, 0, 0).cores(),
            Comparator.comparingDouble(HailCore::areaKm2));
    Set<Integer> own = core.cells().stream().map(SwathCell::key).collect(Collectors.toSet());
    return new ShiftedEcho(
        cells.stream()
            .filter(cell -> RealCase.place(cell).distanceM(core.centre()) <= 15_000)
            .filter(
                cell ->
                    !(cell.hailAreaKm2() > 0)
                        || own.contains(SwathCell.key(cell.row(), cell.column())))
            .toList(),
        core.centre(),
        ORIGIN,
        0,
        0,
        0);
  }

  /** A core of the real volume, which has hail for a part of the hour. */
  private record Life(ShiftedEcho echo, HailCore core, long from, long until) {
    List<Spot> spots() {
      return core.cells().stream().map(cell -> new Spot(0, cell.row(), cell.column())).toList();
    }

    double distanceM(Place place, long second) {
      Place offset = echo.moved(new Place(0, 0), second);
      Place unmoved = new Place(place.latDeg() - offset.latDeg(), place.lonDeg() - offset.lonDeg());
      return spots().stream()
          .mapToDouble(spot -> spot.centre().distanceM(unmoved))
          .min()
          .orElseThrow();
    }
  }

  private static void score(List<ShiftedEcho> echoes, int paceSeconds, Random random, Score score) {
    List<Life> lives = new ArrayList<>();
    for (ShiftedEcho echo : echoes) {
      echo.cores()
          .forEach(
              core -> {
                // Whole double steps, so that a scan that is left out lies between two that are
                // kept.
                long from = 2L * paceSeconds * random.nextInt(3);
                lives.add(
                    new Life(echo, core, from, from + 2L * paceSeconds * random.nextInt(1, 6)));
              });
    }
    List<Volume> volumes = new ArrayList<>();
    for (long second = 0; second <= HOUR; second += paceSeconds) {
      List<Life> alive = aliveAt(second, lives);
      List<Cell> cells =
          ShiftedEcho.scan(
              echoes,
              echo ->
                  alive.stream().filter(life -> life.echo().equals(echo)).map(Life::core).toList(),
              second,
              random);
      volumes.add(new Volume(RADAR, Instant.ofEpochSecond(second), cells));
    }
    List<List<Life>> storms = new ArrayList<>();
    echoes.forEach(
        echo ->
            storms.addAll(
                Linker.group(
                    lives.stream().filter(life -> life.echo().equals(echo)).toList(),
                    life -> List.of(new Sighting(life.spots(), 0)),
                    new EventRule(ONE_STORM, 0))));
    for (HailSwath swath : MovingHail.swaths(volumes, RULES)) {
      List<Life> own = swath.cores().stream().map(core -> nearest(core, lives)).toList();
      score.events++;
      score.joined += storms.stream().anyMatch(storm -> storm.containsAll(own)) ? 0 : 1;
      ShiftedEcho echo = own.get(0).echo();
      for (TrackPoint point : swath.track()) {
        score.steps++;
        score.rightSteps +=
            Math.abs(point.speedMS() - echo.speedMS()) <= 2
                    && turnDeg(point.headingDeg(), echo.headingAt((double) point.second())) <= 15
                ? 1
                : 0;
      }
    }
    cover(volumes, score);
  }

  private static List<Life> aliveAt(long second, List<Life> lives) {
    return lives.stream().filter(life -> life.from() <= second && second <= life.until()).toList();
  }

  private static Life nearest(CoreFix core, List<Life> lives) {
    long second = core.id().second();
    return Collections.min(
        aliveAt(second, lives),
        Comparator.comparingDouble(life -> life.distanceM(core.centre(), second)));
  }

  /** How much of the hail of the odd volumes lies in the swaths of the even ones. */
  private static void cover(List<Volume> volumes, Score score) {
    Set<Integer> swept =
        MovingHail.swaths(
                IntStream.range(0, volumes.size())
                    .filter(i -> i % 2 == 0)
                    .mapToObj(volumes::get)
                    .toList(),
                RULES)
            .stream()
            .flatMap(swath -> swath.cells().stream())
            .map(SwathCell::key)
            .collect(Collectors.toSet());
    for (int index = 1; index + 1 < volumes.size(); index += 2) {
      for (Cell cell : volumes.get(index).cells()) {
        score.leftOutKm2 += cell.hailAreaKm2();
        score.coveredKm2 +=
            swept.contains(SwathCell.key(cell.row(), cell.column())) ? cell.hailAreaKm2() : 0;
      }
    }
  }

  private static double turnDeg(double oneDeg, double otherDeg) {
    return Math.abs(Math.IEEEremainder(oneDeg - otherDeg, 360));
  }
}

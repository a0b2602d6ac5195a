package dev.hailmark.simulate;

import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * The demo's invented year at two overlapping radars on the US plains: a clear-air scan each day,
 * and a run of storm scans on days with weather.
 */
final class DemoYear {
  static final List<Site> SITES =
      List.of(new Site("SIMA", 36.75, -98.45, 420), new Site("SIMB", 37.25, -97.15, 390));
  static final LocalDate FIRST_DAY = LocalDate.of(2022, 12, 1);
  static final int DAYS = 365;

  private static final List<String> STORM_DAYS =
      List.of(
          "03-24", "04-09", "04-19", "04-27", "05-04", "05-11", "05-17", "05-24", "05-30", "06-08",
          "06-15", "06-27", "07-14", "08-10", "09-19", "10-04");
  private static final List<String> STRATIFORM_DAYS =
      List.of("12-22", "01-24", "02-14", "03-08", "10-25", "11-19");
  private static final Place MIDDLE = new Place(37, -97.8);
  private static final Duration STORM_SCAN_INTERVAL = Duration.ofMinutes(10);
  private static final int SCANS_PER_STORM = 6;

  /** The second radar is out of service for a while, as real ones are. */
  private static final Instant OUTAGE_START = Instant.parse("2023-07-28T12:00:00Z");

  private static final Duration OUTAGE = Duration.ofDays(18);

  private final Random random = new Random(2005);
  private final List<SimulatedVolume> volumes = new ArrayList<>();
  private final List<Storm> storms = new ArrayList<>();

  DemoYear() {
    for (LocalDate day = FIRST_DAY; day.isBefore(FIRST_DAY.plusDays(DAYS)); day = day.plusDays(1)) {
      // The day of a hail climatology begins at 12 UTC.
      Instant morning = day.atTime(12, 0).toInstant(ZoneOffset.UTC);
      scan(
          morning,
          Scan.CLEAR_AIR,
          freezingM(morning) > 4000 ? List.of(new Insects(12_000)) : List.of());
      String monthAndDay = day.toString().substring("2022-".length());
      if (STORM_DAYS.contains(monthAndDay)) {
        addStorms(morning.plus(Duration.ofHours(Math.round(random.nextGaussian(11, 1.8)))));
      } else if (STRATIFORM_DAYS.contains(monthAndDay)) {
        addStratiform(morning.plus(Duration.ofHours(1 + random.nextInt(16))));
      }
    }
  }

  /** From the ground in January to 4.6 km in July. */
  static double freezingM(Instant time) {
    double turn = 2 * Math.PI * (time.atOffset(ZoneOffset.UTC).getDayOfYear() - 200) / 365;
    return Math.rint(Math.max(0, Math.min(4600, 2700 + 3200 * Math.cos(turn))));
  }

  List<SimulatedVolume> volumes() {
    return volumes;
  }

  List<Storm> storms() {
    return storms;
  }

  /** Of the scans of the strongest hail storm, the one that has it nearest to a radar. */
  SimulatedVolume strongestHail() {
    Storm strongest = Collections.max(storms, Comparator.comparingDouble(Storm::peakDbz));
    return volumes.stream()
        .filter(volume -> volume.weather().contains(strongest))
        .min(
            Comparator.comparingDouble(
                volume -> Place.of(volume.site()).distanceM(strongest.centre(volume.time()))))
        .orElseThrow();
  }

  private void addStorms(Instant start) {
    Duration life = STORM_SCAN_INTERVAL.multipliedBy(SCANS_PER_STORM - 1);
    double headingDeg = random.nextGaussian(65, 20);
    List<Weather> weather = new ArrayList<>();
    for (Storm.Core core :
        List.of(Storm.Core.HAIL, Storm.Core.HAIL, Storm.Core.HAIL, Storm.Core.BIG_DROPS)) {
      Place origin =
          MIDDLE
              .travel(90, random.nextGaussian(-25_000, 55_000))
              .travel(0, random.nextGaussian(-10_000, 40_000));
      double peakDbz = core == Storm.Core.HAIL ? random.nextDouble(58, 67) : 58;
      Storm storm =
          new Storm(
              core,
              origin,
              start,
              life,
              headingDeg,
              random.nextDouble(12, 17),
              peakDbz,
              freezingM(start));
      storms.add(storm);
      weather.add(storm);
    }
    for (int step = 0; step < SCANS_PER_STORM; step++) {
      scan(start.plus(STORM_SCAN_INTERVAL.multipliedBy(step)), Scan.STORM, weather);
    }
    scan(start.plus(life).plus(STORM_SCAN_INTERVAL.dividedBy(2)), Scan.CLEAR_AIR, List.of());
  }

  private void addStratiform(Instant start) {
    Place centre = MIDDLE.travel(random.nextDouble(360), random.nextDouble(50_000));
    scan(
        start,
        Scan.CLEAR_AIR,
        List.of(new Stratiform(centre, 250_000, random.nextDouble(24, 32), freezingM(start))));
    scan(start.plus(Duration.ofHours(6)), Scan.CLEAR_AIR, List.of());
  }

  private void scan(Instant time, Scan scan, List<Weather> weather) {
    boolean inOutage = !time.isBefore(OUTAGE_START) && time.isBefore(OUTAGE_START.plus(OUTAGE));
    for (Site site : inOutage ? SITES.subList(0, 1) : SITES) {
      volumes.add(new SimulatedVolume(site, time, scan, weather));
    }
  }
}

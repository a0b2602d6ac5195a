package dev.hailmark.simulate;

import com.google.common.collect.Streams;
import dev.hailmark.Cli;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A simulated 2023 at one radar whose ZDR is off. One day in four from April to September has a
 * hail storm, or a deep storm of rain alone, which passes for hail if ZDR reads low. Two in five of
 * the other days have a sheet of rain or snow, whose own ZDR differs from day to day.
 *
 * @param fromDay of the year, from 0
 * @param toDay the day after the last
 */
public record BiasedYear(int fromDay, int toDay, int volumesPerDay) {
  private static final Site SITE = new Site("SIMA", 36.75, -98.45, 420);
  private static final Instant START = Instant.parse("2023-01-01T00:00:00Z");
  private static final Scan SCAN =
      new Scan(List.of(0.5, 3.4, 8.0), 360, new RangeAxis(2250, 500, 160), 0);

  /** A drift of 0.5 dB a year, and a repair on day 150. */
  public static double biasDb(int day) {
    return 0.7 + 0.5 * day / 365 - (day >= 150 ? 1.7 : 0);
  }

  /** For each day of a store, how far the offset that its volumes got is from the bias. */
  public static List<Double> offsetErrorsDb(Path store) {
    return Cli.sql(store, "SELECT DISTINCT dayofyear(date) - 1, zdr_offset_db FROM volumes")
        .stream()
        .map(row -> row.split(",", -1))
        .map(row -> Math.abs(Double.parseDouble(row[1]) - biasDb(Integer.parseInt(row[0]))))
        .toList();
  }

  /** The dates on which a store has hail near the surface. */
  public static Set<String> hailDays(Path store) {
    return Set.copyOf(Cli.sql(store, "SELECT DISTINCT date FROM cells WHERE hail_area_km2 > 0"));
  }

  /** How far each day's hail area is from that in another store, summed over the days. */
  public static double hailErrorKm2(Path store, Path truth) {
    String byDay =
        "SELECT sum(coalesce(hail_area_km2, 0)) FROM volumes LEFT JOIN cells USING (site, date, volume_time) GROUP BY date ORDER BY date";
    return Streams.zip(
            Cli.sql(store, byDay).stream(),
            Cli.sql(truth, byDay).stream(),
            (own, right) -> Math.abs(Double.parseDouble(own) - Double.parseDouble(right)))
        .reduce(0.0, Double::sum);
  }

  public void write(Path archive, IntToDoubleFunction biasDb) throws IOException {
    for (int day = fromDay; day < toDay; day++) {
      for (int scan = 0; scan < volumesPerDay; scan++) {
        Instant time = noon(day).plusSeconds(86_400L * scan / volumesPerDay - 43_200);
        double db = biasDb.applyAsDouble(day);
        List<Weather> seen =
            weather(day, scan, time).stream().map(one -> changed(one, heightM -> db)).toList();
        new SimulatedVolume(SITE, time, SCAN, seen).writeGzippedTo(archive);
      }
    }
  }

  public void writeFreezingLevels(Path file) throws IOException {
    Files.write(
        file,
        Stream.concat(
                Stream.of("site,time,freezing_level_m"),
                IntStream.rangeClosed(fromDay - 1, toDay)
                    .mapToObj(
                        day -> SITE.id() + "," + noon(day) + "," + DemoYear.freezingM(noon(day))))
            .toList());
  }

  /** The weather is there in the second half of its day. */
  private List<Weather> weather(int day, int scan, Instant time) {
    SplittableRandom random = new SplittableRandom(day);
    double freezingM = DemoYear.freezingM(noon(day));
    Place place = Place.of(SITE).travel(random.nextDouble(360), random.nextDouble(20_000, 45_000));
    if (scan < volumesPerDay / 2) {
      return List.of();
    }
    if (day >= 90 && day < 273 && random.nextInt(4) == 0) {
      boolean hails = random.nextBoolean();
      double peakDbz = hails ? random.nextDouble(58, 67) : Storm.CORE_DBZ - 1;
      // Where the highest sweep passes just above -20 C, and so shows that the storm is deep.
      double farM = (freezingM + 3500 - SITE.altitudeM()) / Math.sin(Math.toRadians(8));
      Place centre = hails ? place : Place.of(SITE).travel(random.nextDouble(360), farM);
      return List.of(
          new Storm(Storm.Core.HAIL, centre, time, Duration.ofHours(1), 0, 0, peakDbz, freezingM));
    }
    if (random.nextInt(5) >= 2) {
      return List.of();
    }
    // The simulator's light rain has 0.4 dB and its snow 0.35, where 0.2 is taken for the truth.
    double rainDb = random.nextGaussian(-0.2, 0.07);
    double snowDb = random.nextGaussian(-0.15, 0.07);
    Weather sheet = new Stratiform(place, 45_000, random.nextDouble(20, 26), freezingM);
    return List.of(changed(sheet, heightM -> heightM > freezingM ? snowDb : rainDb));
  }

  private static Weather changed(Weather weather, DoubleUnaryOperator zdrDbByHeight) {
    return (site, time) -> weather.seenFrom(site, time).map(patch -> changed(patch, zdrDbByHeight));
  }

  private static Weather.EchoPatch changed(
      Weather.EchoPatch patch, DoubleUnaryOperator zdrDbByHeight) {
    return new Weather.EchoPatch(
        patch.eastM(),
        patch.northM(),
        patch.radiusM(),
        (distanceM, heightM) -> {
          Echo echo = patch.profile().at(distanceM, heightM);
          return echo == null
              ? null
              : new Echo(
                  echo.zhDbz(),
                  echo.zdrDb() + zdrDbByHeight.applyAsDouble(heightM),
                  echo.kdpDegPerKm(),
                  echo.rhohv());
        });
  }

  private static Instant noon(int day) {
    return START.plus(Duration.ofDays(day)).plus(Duration.ofHours(12));
  }
}

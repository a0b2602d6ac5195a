package dev.hailmark.atmosphere;

import com.google.common.collect.Iterables;
import dev.hailmark.atmosphere.profile.Profile;
import dev.hailmark.radar.Place;
import dev.hailmark.storage.Locations;
import dev.hailmark.text.TableHeader;
import dev.hailmark.text.TableHeader.HeaderColumn;
import dev.hailmark.text.TableRow;
import dev.hailmark.text.UserTable;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the University of Wyoming's soundings as comma-separated values. Each row has a time and a
 * position, which may follow the balloon; the sounding's are those of its launch.
 */
final class WyomingCsv {
  private static final String TIME = "time(utc)?";
  private static final String LAT = "lat(itude)?";
  private static final String LON = "lon(gitude)?";
  private static final String PRESSURE = "pressure(hpa|mb)";
  private static final String HEIGHT = "(geopotential)?heightm";
  private static final String TEMPERATURE = "temperature(deg)?c";

  /** The file has no column for the station, but is saved under a name such as 1999050400-72357. */
  private static final Pattern STATION_IN_NAME = Pattern.compile("(?<!\\d)\\d{5}(?!\\d)");

  /** Rows further apart than this are of different balloons. */
  private static final Duration LONGEST_STEP = Duration.ofMinutes(45);

  private static final double FARTHEST_STEP_M = 100_000;

  /** Launches this close are of one station, whose stated position wanders. */
  private static final double SAME_STATION_M = 10_000;

  private record BalloonLevel(
      int section, Instant time, Place place, double hpa, double heightM, double celsius) {
    boolean continues(BalloonLevel last) {
      return section == last.section
          && Duration.between(last.time, time).abs().compareTo(LONGEST_STEP) <= 0
          && last.place.distanceM(place) <= FARTHEST_STEP_M;
    }
  }

  private final Map<Place, String> stations = new LinkedHashMap<>();

  static boolean isHeader(TableHeader names) {
    return Stream.of(TIME, LAT, LON, PRESSURE, HEIGHT, TEMPERATURE).allMatch(names::has);
  }

  void read(UserTable table, Consumer<Sounding> sink) {
    HeaderColumn time = table.column(TIME);
    HeaderColumn lat = table.column(LAT);
    HeaderColumn lon = table.column(LON);
    HeaderColumn pressure = table.column(PRESSURE);
    HeaderColumn height = table.column(HEIGHT);
    HeaderColumn temperature = table.column(TEMPERATURE);
    List<List<BalloonLevel>> ascents = new ArrayList<>();
    table.forEach(
        row -> {
          if (row.isMissing(temperature)) {
            row.leaveOut("Levels left out for want of a temperature");
          } else if (row.isMissing(pressure) && row.isMissing(height)) {
            row.leaveOut(Sounding.UNUSABLE_LEVEL);
          } else {
            // A balloon may lose its position for a while.
            Place place =
                (row.isMissing(lat) || row.isMissing(lon)) && !ascents.isEmpty()
                    ? last(ascents).place()
                    : new Place(row.number(lat, -90, 90), row.number(lon, -180, 360));
            append(
                ascents,
                new BalloonLevel(
                    row.section(),
                    row.stamp(time).instant(ZoneOffset.UTC),
                    place,
                    numberOrNan(row, pressure, 0, 1200),
                    numberOrNan(row, height, -2000, 60_000),
                    row.number(temperature, -150, 80)));
          }
        });
    ascents.forEach(levels -> sink.accept(sounding(table.fileName(), levels)));
  }

  private static void append(List<List<BalloonLevel>> ascents, BalloonLevel level) {
    if (ascents.isEmpty() || !level.continues(last(ascents))) {
      ascents.add(new ArrayList<>());
    }
    Iterables.getLast(ascents).add(level);
  }

  private static BalloonLevel last(List<List<BalloonLevel>> ascents) {
    return Iterables.getLast(Iterables.getLast(ascents));
  }

  private static double numberOrNan(TableRow row, HeaderColumn column, double min, double max) {
    return row.isMissing(column) ? Double.NaN : row.number(column, min, max);
  }

  private Sounding sounding(String fileName, List<BalloonLevel> levels) {
    Profile profile = new Profile();
    levels.forEach(level -> profile.add(level.hpa(), level.heightM(), level.celsius()));
    BalloonLevel launch = Collections.min(levels, Comparator.comparing(BalloonLevel::time));
    Place place =
        stations.keySet().stream()
            .filter(known -> known.distanceM(launch.place()) <= SAME_STATION_M)
            .findFirst()
            .orElse(launch.place());
    String station = stations.computeIfAbsent(place, unnamed -> nameOf(fileName, place));
    return new Sounding(station, place, launch.time(), profile);
  }

  private String nameOf(String fileName, Place place) {
    Matcher number = STATION_IN_NAME.matcher(Locations.fileName(fileName));
    return number.find() && !stations.containsValue(number.group())
        ? number.group()
        : String.format(Locale.ROOT, "%.2f,%.2f", place.latDeg(), place.lonDeg());
  }
}

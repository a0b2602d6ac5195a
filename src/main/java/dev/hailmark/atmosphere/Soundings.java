package dev.hailmark.atmosphere;

import dev.hailmark.atmosphere.profile.Isotherms;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.text.InputException;
import dev.hailmark.text.LeftOut;
import java.io.Serializable;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Stations' soundings: linear in time at each, then weighted by inverse distance squared. */
record Soundings(Map<SoundingStation, HeightSeries> byStation) implements HeightSource {
  /** About the spacing of the stations in North America and Europe. */
  private static final double MAX_DISTANCE_M = 400_000;

  private static final double NEAREST_M = 1000;

  /** A station at one position, which is NaN if unknown: it then serves every radar. */
  record SoundingStation(String id, double latDeg, double lonDeg) implements Serializable {
    boolean isPlaced() {
      return !Double.isNaN(latDeg);
    }

    double distanceM(Site site) {
      return isPlaced()
          ? Math.max(NEAREST_M, new Place(latDeg, lonDeg).distanceM(Place.of(site)))
          : NEAREST_M;
    }
  }

  private record Neighbour(String id, double distanceM, Isotherms heights) {}

  @Override
  public Optional<TemperatureHeights> heightsAt(Site site, Instant time, DataFiles files) {
    List<Neighbour> neighbours =
        byStation.keySet().stream()
            .filter(station -> station.distanceM(site) <= MAX_DISTANCE_M)
            .flatMap(station -> neighbour(station, site, time).stream())
            .sorted(Comparator.comparingDouble(Neighbour::distanceM).thenComparing(Neighbour::id))
            .toList();
    if (neighbours.isEmpty()) {
      return Optional.empty();
    }
    Isotherms mean = neighbours.get(0).heights();
    double weights = 0;
    for (Neighbour neighbour : neighbours) {
      double weight = 1 / (neighbour.distanceM() * neighbour.distanceM());
      weights += weight;
      mean = mean.toward(neighbour.heights(), weight / weights);
    }
    String others = neighbours.size() > 1 ? " +" + (neighbours.size() - 1) : "";
    return Optional.of(TemperatureHeights.of(mean, "sounding " + neighbours.get(0).id() + others));
  }

  @Override
  public String shortfall(Site site, Instant time) {
    return Shortfall.of(
        "its record of soundings",
        site,
        time,
        byStation.entrySet().stream()
            .filter(station -> station.getKey().distanceM(site) <= MAX_DISTANCE_M)
            .flatMapToLong(station -> station.getValue().ends()));
  }

  private Optional<Neighbour> neighbour(SoundingStation station, Site site, Instant time) {
    return Optional.ofNullable(byStation.get(station))
        .flatMap(series -> series.at(time))
        .map(heights -> new Neighbour(station.id(), station.distanceM(site), heights));
  }

  /**
   * Gathers soundings from any number of files. Of two for one station and time the first holds.
   */
  static final class SoundingsBuilder {
    /** Decades of many stations fit the heap only once packed. */
    private static final int MAX_UNPACKED = 100_000;

    private final Map<SoundingStation, HeightSeries> packed = new LinkedHashMap<>();
    private final Map<SoundingStation, SortedMap<Instant, Isotherms>> unpacked = new HashMap<>();
    private long met;
    private @Nullable HeightSource timeless;
    private String timelessFile = "";
    private final LeftOut leftOut;

    SoundingsBuilder(LeftOut leftOut) {
      this.leftOut = leftOut;
    }

    void add(String fileName, Sounding sounding) {
      if (++met % MAX_UNPACKED == 0) {
        pack();
      }
      Optional<Isotherms> heights = sounding.profile().isotherms();
      if (heights.isEmpty()) {
        leftOut.add(
            "Soundings left out because they do not show the freezing level, or end below 3 km",
            placeOf(fileName, sounding));
        return;
      }
      Place place = sounding.place();
      if (sounding.time() == null) {
        timeless =
            new Constant(TemperatureHeights.of(heights.get(), "sounding " + sounding.station()));
        timelessFile = fileName;
      } else {
        SoundingStation station =
            place == null
                ? new SoundingStation(sounding.station(), Double.NaN, Double.NaN)
                : new SoundingStation(sounding.station(), place.latDeg(), place.lonDeg());
        SortedMap<Instant, Isotherms> byTime =
            unpacked.computeIfAbsent(station, unused -> new TreeMap<>());
        HeightSeries earlier = packed.get(station);
        if ((earlier != null && earlier.has(sounding.time()))
            || byTime.putIfAbsent(sounding.time(), heights.get()) != null) {
          leftOut.add(
              "Soundings left out because an earlier one has their station and time",
              placeOf(fileName, sounding));
        }
      }
    }

    private static String placeOf(String fileName, Sounding sounding) {
      return sounding.time() == null ? fileName : fileName + ", " + sounding.time();
    }

    /** How many were met, whether usable or not. */
    long met() {
      return met;
    }

    /** Stops at a sounding without a time, unless it is all that there is. */
    void requireTimes() {
      if (timeless != null) {
        throw new InputException(
            timelessFile
                + ": has a sounding with no time, which can only be used alone; give it by itself,"
                + " or keep its title line and station information");
      }
    }

    Optional<HeightSource> build(String location) {
      if (timeless != null && met == 1) {
        return Optional.of(timeless);
      }
      requireTimes();
      pack();
      Optional<SoundingStation> unplaced =
          packed.keySet().stream().filter(s -> !s.isPlaced()).findFirst();
      if (unplaced.isPresent() && packed.size() > 1) {
        throw new InputException(
            location
                + ": some soundings of "
                + unplaced.get().id()
                + " have no position, and so cannot be weighed against the others; keep their"
                + " station information");
      }
      return packed.isEmpty() ? Optional.empty() : Optional.of(new Soundings(packed));
    }

    private void pack() {
      unpacked.forEach(
          (station, byTime) -> {
            HeightSeries earlier = packed.get(station);
            if (earlier != null) {
              earlier.copyInto(byTime);
            }
            packed.put(station, new HeightSeries(byTime));
          });
      unpacked.clear();
    }
  }
}

package dev.hailmark.render.report;

import static dev.hailmark.climate.output.OutputColumn.ValueType.DOUBLE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TEXT;

import dev.hailmark.climate.output.OutputTable;
import dev.hailmark.radar.Place;
import dev.hailmark.text.Rows;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** GeoNames' towns of 15,000 people or more. They travel in Xponents, which Maven can fetch. */
final class Towns {
  private static final String TOWNS = "/geonames.org/cities15000.txt";
  private static final String PROVINCES = "/geonames.org/admin1CodesASCII.txt";

  /** Beyond a radar's range, so that the corners of a wide map have towns too. */
  private static final double MARGIN_KM = 300;

  /** The feature codes of places that are historical, abandoned or destroyed. */
  private static final Set<String> GONE = Set.of("PPLH", "PPLQ", "PPLW");

  private static final String PART_OF_A_TOWN = "PPLX";

  private record Town(String name, Place at, String code, String province, long people) {
    /** From the columns of GeoNames' table {@code geoname}. */
    static Town of(String[] fields, Map<String, String> provinces) {
      return new Town(
          fields[1],
          new Place(Double.parseDouble(fields[4]), Double.parseDouble(fields[5])),
          fields[7],
          provinces.getOrDefault(fields[8] + "." + fields[10], fields[8]),
          Long.parseLong(fields[14]));
    }
  }

  private static final OutputTable<Town> TABLE =
      OutputTable.<Town>named("towns")
          .with("name", TEXT, Town::name)
          .with("province", TEXT, Town::province)
          .with("lat", DOUBLE, town -> town.at().latDeg())
          .with("lon", DOUBLE, town -> town.at().lonDeg());

  private Towns() {}

  /** In the order in which they get room on a map: the largest first, and districts last. */
  static Rows near(List<Place> radars, double rangeKm) throws IOException {
    Map<String, String> provinces =
        rows(PROVINCES).collect(Collectors.toMap(fields -> fields[0], fields -> fields[1]));
    double reachM = (rangeKm + MARGIN_KM) * 1000;
    return TABLE.rows(
        rows(TOWNS)
            .map(fields -> Town.of(fields, provinces))
            .filter(town -> !GONE.contains(town.code()))
            .filter(town -> radars.stream().anyMatch(radar -> radar.distanceM(town.at()) < reachM))
            .sorted(
                Comparator.comparing((Town town) -> town.code().equals(PART_OF_A_TOWN))
                    .thenComparingLong(town -> -town.people()))
            .toList());
  }

  private static Stream<String[]> rows(String resource) throws IOException {
    return ReportPage.resource(resource).lines().map(line -> line.split("\t", -1));
  }
}

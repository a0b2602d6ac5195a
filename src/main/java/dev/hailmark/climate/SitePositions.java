package dev.hailmark.climate;

import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import java.util.List;
import java.util.function.Predicate;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Finds the radars that matter. Of the others, only the positions in {@code volumes} are read. */
final class SitePositions {
  /** The most by which a position is off, since a ship's are rounded to keep them few. */
  static final double ROUNDING_KM = 1;

  private SitePositions() {}

  /** The sites that stood at a place that passes a test, if only for one volume. */
  static List<String> sitesThat(Predicate<Place> reaches, Dataset<Row> volumes) {
    return volumes
        .where("status in ('ok', 'partial')")
        .selectExpr("site", "round(lat, 2)", "round(lon, 2)")
        .javaRDD()
        .map(row -> new Site(row.getString(0), row.getDouble(1), row.getDouble(2), 0))
        .distinct(1)
        .collect()
        .stream()
        .filter(site -> reaches.test(Place.of(site)))
        .map(Site::id)
        .distinct()
        .toList();
  }
}

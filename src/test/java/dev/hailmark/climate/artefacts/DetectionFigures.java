package dev.hailmark.climate.artefacts;

import dev.hailmark.climate.artefacts.StormRecord.Clutter;
import dev.hailmark.climate.artefacts.StormRecord.Hotbed;
import dev.hailmark.climate.artefacts.StormRecord.Shadow;
import dev.hailmark.product.CellGrid;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Prints how often spokes and spots are found and wrongly flagged, for docs/science/terrain.md. */
public final class DetectionFigures {
  private static final int RECORDS = 20;
  private static final Site SITE = new Site("SIMA", 35.31, -97.27, 300);

  private DetectionFigures() {}

  public static void main(String[] args) {
    List<Shadow> shadows =
        List.of(
            new Shadow(20, 2, 0, 0.5),
            new Shadow(100, 5, 0, 0.5),
            new Shadow(170, 30, 0, 0.5),
            new Shadow(280, 5, 0, 0.8));
    for (int days : new int[] {30, 100, 365}) {
      int[] found = new int[shadows.size()];
      int falseSpokes = 0;
      int spots = 0;
      int falseSpots = 0;
      for (int seed = 0; seed < RECORDS; seed++) {
        StormRecord weather = new StormRecord(SITE, 150, 1000L * days + seed);
        shadows.forEach(weather::with);
        weather.with(new Clutter(-60, 60, 1, 0.1)).with(new Hotbed(70, 70, 5, 0.3));
        RadarArtefacts artefacts = weather.search(days);
        for (DrySpoke spoke : artefacts.spokes()) {
          int planted = indexOf(spoke, shadows);
          if (planted < 0) {
            falseSpokes++;
          } else {
            found[planted]++;
          }
        }
        Place clutter = weather.place(-60, 60);
        for (HailSpot spot : artefacts.spots()) {
          if (spot.row() == CellGrid.row(clutter.latDeg())
              && spot.column() == CellGrid.column(clutter.lonDeg())) {
            spots++;
          } else {
            falseSpots++;
          }
        }
      }
      System.out.printf(
          "%d records of %d days: spokes %s and %d false; spots %d and %d false%n",
          RECORDS, days, Arrays.toString(found), falseSpokes, spots, falseSpots);
    }
  }

  private static int indexOf(DrySpoke spoke, List<Shadow> shadows) {
    return IntStream.range(0, shadows.size())
        .filter(at -> Math.abs(shadows.get(at).fromDeg() - spoke.fromAzimuthDeg()) <= 8)
        .findFirst()
        .orElse(-1);
  }
}

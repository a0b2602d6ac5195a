package dev.hailmark.bench;

import dev.hailmark.product.Cell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.ClassCount;
import dev.hailmark.product.Footprint;
import dev.hailmark.product.HailSize;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.product.profile.ClassArea;
import dev.hailmark.product.profile.MomentBin;
import dev.hailmark.product.profile.VolumeProfiles;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/**
 * Made-up products of the size that a real radar gives. On half of the days a rain area up to 300
 * km wide crosses the range, and in one of three it has a core of hail.
 */
final class GeneratedRadar {
  static final Site SITE = new Site("BENCH", 35.33, -97.28, 390);

  /** Where a beam at 0.5 degrees is 4 km up, and real footprints end. */
  private static final double REACH_KM = 197;

  private static final int DAY_SECONDS = 86_400;
  private static final List<String> CLASSES =
      List.of("non_weather", "drizzle", "rain", "dry_snow", "dry_crystal");

  private static final List<String> MOMENTS = List.of("zh", "zdr", "kdp", "rhohv");

  private record Spot(int row, int column, double eastKm, double northKm) {}

  private final Site site;
  private final List<Spot> spots = new ArrayList<>();
  private final Footprint footprint;
  private final SplittableRandom noise = new SplittableRandom(1);

  GeneratedRadar(Site site) {
    this.site = site;
    List<Footprint.Run> runs = new ArrayList<>();
    for (int row = CellGrid.row(site.latDeg() - 2); row < CellGrid.row(site.latDeg() + 2); row++) {
      int first = spots.size();
      for (int column = CellGrid.column(site.lonDeg() - 3);
          column < CellGrid.column(site.lonDeg() + 3);
          column++) {
        Place place = new Place(CellGrid.latDeg(row), CellGrid.lonDeg(column));
        double rangeKm = Place.of(site).distanceM(place) / 1000;
        double azimuth = Math.toRadians(Place.of(site).azimuthDeg(place));
        if (rangeKm <= REACH_KM) {
          spots.add(
              new Spot(row, column, rangeKm * Math.sin(azimuth), rangeKm * Math.cos(azimuth)));
        }
      }
      if (spots.size() > first) {
        runs.add(
            new Footprint.Run(
                row, spots.get(first).column(), spots.get(spots.size() - 1).column()));
      }
    }
    footprint = new Footprint(runs);
  }

  /** Evenly likely within 150 km. */
  static Place anywhereNear(Site site, SplittableRandom random) {
    return Place.of(site).travel(random.nextDouble(360), 150_000 * Math.sqrt(random.nextDouble()));
  }

  VolumeProducts scan(Instant time) {
    List<Cell> cells = cells(time.getEpochSecond());
    return new VolumeProducts(
        cells.isEmpty() ? classCounts(5, 6, 3) : classCounts(14, 18, CLASSES.size()),
        cells.isEmpty()
            ? new VolumeProfiles(classAreas(5, 7, 3), momentBins(4, 2))
            : new VolumeProfiles(classAreas(9, 22, CLASSES.size()), momentBins(14, 4)),
        new VolumeProducts.Surface(0.5, footprint, cells),
        OptionalDouble.empty(),
        null);
  }

  private List<Cell> cells(long second) {
    List<Cell> cells = new ArrayList<>();
    long day = second / DAY_SECONDS;
    if (day % 2 == 0) {
      return cells;
    }
    SplittableRandom storm = new SplittableRandom(day + site.id().hashCode());
    double radiusKm = storm.nextDouble(30, 150);
    double northKm = storm.nextDouble(-120, 120);
    double eastKm = 700.0 * (second % DAY_SECONDS) / DAY_SECONDS - 350;
    for (Spot spot : spots) {
      double east = spot.eastKm() - eastKm;
      double north = spot.northKm() - northKm;
      double fromCoreKm = Math.sqrt(east * east + north * north);
      if (fromCoreKm < radiusKm) {
        cells.add(
            day % 3 == 0 && fromCoreKm < 6 ? hail(spot) : rain(spot, 1 - fromCoreKm / radiusKm));
      }
    }
    return cells;
  }

  private Cell rain(Spot spot, double strength) {
    float rateMmH = (float) (8 * strength * strength * noise.nextDouble());
    return cell(spot, rateMmH < 0.3 ? "drizzle" : "rain", rateMmH, 0, 0, null);
  }

  private Cell hail(Spot spot) {
    return cell(
        spot,
        "rain_hail",
        60,
        (float) noise.nextDouble(3),
        (float) noise.nextDouble(10, 50),
        HailSize.SMALL);
  }

  private static Cell cell(
      Spot spot, String name, float rateMmH, float hailKm2, float meshMm, HailSize size) {
    float rangeKm =
        (float) Math.sqrt(spot.eastKm() * spot.eastKm() + spot.northKm() * spot.northKm());
    float zh = (float) (24.8 + 14 * Math.log10(rateMmH + 0.01));
    float shi = meshMm * meshMm / 6.45f;
    return new Cell(
        spot.row(),
        spot.column(),
        rangeKm,
        390 + 20 * rangeKm,
        name,
        zh,
        hailKm2,
        rateMmH,
        shi,
        meshMm,
        size);
  }

  private List<ClassCount> classCounts(int sweeps, int bands, int classes) {
    List<ClassCount> counts = new ArrayList<>();
    for (int i = 0; i < sweeps * bands * classes; i++) {
      int sweep = i / (bands * classes);
      int bandM = i / classes % bands * ClassCount.BAND_DEPTH_M;
      counts.add(
          new ClassCount(
              sweep,
              ScanMode.PPI,
              0.5f + sweep,
              false,
              bandM,
              CLASSES.get(i % classes),
              noise.nextInt(1, 20_000)));
    }
    return counts;
  }

  private List<ClassArea> classAreas(int ranges, int bands, int classes) {
    List<ClassArea> areas = new ArrayList<>();
    for (int i = 0; i < ranges * bands * classes; i++) {
      int gates = someGates();
      areas.add(
          new ClassArea(
              ScanMode.PPI,
              i % ranges * ClassArea.BAND_WIDTH_KM,
              i / (ranges * classes) * ClassCount.BAND_DEPTH_M,
              CLASSES.get(i / ranges % classes),
              gates,
              gates * noise.nextDouble()));
    }
    return areas;
  }

  /** Twelve bins of each moment. */
  private List<MomentBin> momentBins(int bands, int classes) {
    List<MomentBin> bins = new ArrayList<>();
    for (int i = 0; i < bands * classes * 48; i++) {
      int gates = someGates();
      bins.add(
          new MomentBin(
              ScanMode.PPI,
              i / (classes * 48) * MomentBin.BAND_DEPTH_M,
              CLASSES.get(1 + i / 48 % classes),
              MOMENTS.get(i / 12 % 4),
              i % 12,
              i % 12 + 1,
              gates,
              gates * noise.nextDouble()));
    }
    return bins;
  }

  private int someGates() {
    return (int) Math.exp(noise.nextDouble(10));
  }
}

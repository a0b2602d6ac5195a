package dev.hailmark.climate;

import dev.hailmark.events.CellEvidence;
import dev.hailmark.product.Cell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.ClassCount;
import dev.hailmark.product.Footprint;
import dev.hailmark.product.HailSize;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.product.profile.ClassArea;
import dev.hailmark.product.profile.VolumeProfiles;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Site;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Made-up showers, and what a perfect radar would store of them. */
public final class KnownWeather {
  /** Weather that is the same all over a box of latitude and longitude. */
  public record Shower(
      Instant start,
      Duration length,
      Place centre,
      double widthDeg,
      float rainMmH,
      float hailKm2PerCell,
      float meshMm,
      HailSize size) {

    public static Shower rain(Instant start, Duration length, Place centre, float mmH) {
      return new Shower(start, length, centre, 0.1, mmH, 0, 0, null);
    }

    public Shower withHail(float km2PerCell, float mesh, HailSize hailSize) {
      return new Shower(start, length, centre, widthDeg, rainMmH, km2PerCell, mesh, hailSize);
    }

    public Shower wide(double degrees) {
      return new Shower(start, length, centre, degrees, rainMmH, hailKm2PerCell, meshMm, size);
    }

    boolean isOn(Instant time) {
      return !time.isBefore(start) && time.isBefore(start.plus(length));
    }

    boolean covers(Place place) {
      return Math.abs(place.latDeg() - centre.latDeg()) < widthDeg / 2
          && Math.abs(Math.IEEEremainder(place.lonDeg() - centre.lonDeg(), 360)) < widthDeg / 2;
    }
  }

  public record Radar(Site site, Footprint footprint) {
    /** Sees a square this many degrees each way. */
    public static Radar at(String id, double latDeg, double lonDeg, double reachDeg) {
      int west = CellGrid.column(lonDeg - reachDeg + 0.01);
      int east = CellGrid.column(lonDeg + reachDeg - 0.01);
      List<Footprint.Run> runs = new ArrayList<>();
      for (int row = CellGrid.row(latDeg - reachDeg + 0.01);
          row <= CellGrid.row(latDeg + reachDeg - 0.01);
          row++) {
        if (west <= east) {
          runs.add(new Footprint.Run(row, west, east));
        } else {
          runs.add(new Footprint.Run(row, 0, east));
          runs.add(new Footprint.Run(row, west, CellGrid.COLUMNS - 1));
        }
      }
      return new Radar(new Site(id, latDeg, lonDeg, 300), new Footprint(runs));
    }
  }

  public record Volume(Radar radar, Instant time, List<Cell> cells) {
    /** Two sweeps of 1,000 gates: rain if it is wet and insects if not, then a revisit of snow. */
    public VolumeProducts products() {
      String seen = cells.isEmpty() ? "non_weather" : "rain";
      return new VolumeProducts(
          List.of(
              new ClassCount(0, ScanMode.PPI, 0.5f, false, 500, seen, 1000),
              new ClassCount(1, ScanMode.PPI, 0.5f, true, 500, "dry_snow", 1000)),
          new VolumeProfiles(
              List.of(new ClassArea(ScanMode.PPI, 25, 500, seen, 1000, 100)), List.of()),
          new VolumeProducts.Surface(0.5, radar.footprint(), cells),
          OptionalDouble.empty(),
          null);
    }
  }

  private final List<Shower> showers;

  public KnownWeather(List<Shower> showers) {
    this.showers = showers;
  }

  /** Volumes from {@code from} and before {@code until}, faster while any shower lasts. */
  public List<Volume> scan(Radar radar, Instant from, Instant until, Duration dry, Duration wet) {
    List<Volume> volumes = new ArrayList<>();
    for (Instant time = from; time.isBefore(until); ) {
      Volume volume = volume(radar, time);
      volumes.add(volume);
      time = time.plus(volume.cells().isEmpty() ? dry : wet);
    }
    return volumes;
  }

  public static CellEvidence evidence(Cell cell) {
    return CellEvidence.of(
        cell.row(),
        cell.column(),
        cell.rangeKm(),
        cell.beamHeightM(),
        cell.hailAreaKm2(),
        cell.hailSize(),
        cell.meshMm(),
        cell.meshAtLeastMm());
  }

  Volume volume(Radar radar, Instant time) {
    List<Cell> cells = new ArrayList<>();
    for (Shower shower : showers) {
      if (shower.isOn(time)) {
        radar.footprint().runs().forEach(run -> addCells(radar, shower, run, cells));
      }
    }
    return new Volume(radar, time, cells);
  }

  private static void addCells(Radar radar, Shower shower, Footprint.Run run, List<Cell> cells) {
    for (int column = run.firstColumn(); column <= run.lastColumn(); column++) {
      Place place = new Place(CellGrid.latDeg(run.row()), CellGrid.lonDeg(column));
      if (shower.covers(place)) {
        cells.add(
            new Cell(
                run.row(),
                column,
                (float) (Place.of(radar.site()).distanceM(place) / 1000),
                900,
                shower.hailKm2PerCell() > 0 ? "rain_hail" : "rain",
                45,
                shower.hailKm2PerCell(),
                shower.rainMmH(),
                (float) Math.pow(shower.meshMm() / 2.54, 2),
                shower.meshMm(),
                shower.size()));
      }
    }
  }
}

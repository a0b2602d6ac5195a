package dev.hailmark.climate.output;

import dev.hailmark.climate.gis.ClassicNetcdfWriter;
import dev.hailmark.climate.gis.GeoTiffWriter;
import dev.hailmark.climate.gis.NetcdfLayout;
import dev.hailmark.climate.gis.NetcdfWriter;
import dev.hailmark.climate.gis.RasterGrid;
import dev.hailmark.climate.gis.SparseNetcdfWriter;
import dev.hailmark.climate.gis.SparseRaster;
import dev.hailmark.climate.stats.CellSummary;
import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.climate.stats.Period;
import dev.hailmark.climate.stats.PeriodSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes every map twice: into {@code climatology.nc} (CF 1.8), and as a GeoTIFF. */
public final class MapExport {
  private static final String CLASS_SHARE = "class_share";

  /**
   * A classic file stores the sea between radars too. Past both limits it gives way to NetCDF-4.
   */
  private static final long LARGE_FILE_BYTES = 100_000_000;

  private static final double MOSTLY_EMPTY = 0.1;

  /**
   * One variable and one GeoTIFF: a map for each period of a grouping, and for each class if it is
   * by class.
   */
  private record MapStack(
      Period.Grouping kind,
      String quantity,
      String units,
      String description,
      @Nullable Measure measure) {
    String name() {
      return kind == Period.Grouping.OVERALL ? quantity : quantity + "_" + kind.tableName();
    }

    boolean isByClass() {
      return measure == null;
    }

    float valueOf(PeriodSummary summary, int classIndex) {
      return measure == null
          ? (float) (summary.seen().classSeconds[classIndex] / summary.seen().observedSeconds)
          : measure.of(summary).floatValue();
    }
  }

  private final MapAxes axes;
  private final Map<String, String> attributes;
  private final String titlePrefix;
  private final CountingRules rules;

  /** The attributes are the NetCDF file's; the prefix goes before each GeoTIFF's description. */
  public MapExport(
      MapAxes axes, Map<String, String> attributes, String titlePrefix, CountingRules rules) {
    this.axes = axes;
    this.attributes = attributes;
    this.titlePrefix = titlePrefix;
    this.rules = rules;
  }

  /** Whether a run writes such a file, whatever its return periods are. */
  static boolean isOurs(String fileName) {
    String usual = fileName.replaceFirst("^size_\\d+_year_", "size_2_year_");
    return stacks(List.of(2)).stream().anyMatch(stack -> usual.equals(stack.name() + ".tif"));
  }

  /** Each of {@code periods} is all the cells of one period. */
  public void write(Path folder, Iterator<Iterable<CellSummary>> periods) throws IOException {
    Path maps = Files.createDirectory(folder.resolve(OutputFolder.MAPS));
    Map<MapStack, GeoTiffWriter> tiffs = new LinkedHashMap<>();
    for (MapStack stack : stacks(rules.returnPeriodsYears())) {
      tiffs.put(
          stack,
          new GeoTiffWriter(
              maps.resolve(stack.name() + ".tif"),
              axes.raster(),
              new GeoTiffWriter.RasterLabels(
                  titlePrefix + stack.description() + definitionOf(stack),
                  stack.units(),
                  bandsOf(stack))));
    }
    try (NetcdfWriter netcdf = openNetcdf(folder.resolve(OutputFolder.NETCDF))) {
      while (periods.hasNext()) {
        Iterable<CellSummary> cells = periods.next();
        for (Map.Entry<MapStack, GeoTiffWriter> tiff : tiffs.entrySet()) {
          if (tiff.getKey().kind() == cells.iterator().next().kind()) {
            writePeriod(tiff.getKey(), cells, netcdf, tiff.getValue());
          }
        }
      }
    }
    for (GeoTiffWriter tiff : tiffs.values()) {
      tiff.finish();
    }
  }

  /** A GeoTIFF travels without the settings, so a map of hail says what it counts. */
  private String definitionOf(MapStack stack) {
    Measure measure = stack.measure();
    return measure != null && measure.isOfHail() ? ". " + rules.definition().note() : "";
  }

  private static List<MapStack> stacks(List<Integer> returnPeriodsYears) {
    List<MapStack> stacks = new ArrayList<>();
    for (Period.Grouping kind : Period.Grouping.values()) {
      for (Measure measure : Measure.of(kind, returnPeriodsYears)) {
        stacks.add(
            new MapStack(kind, measure.name(), measure.units(), measure.description(), measure));
      }
      // For every year and month they would double the files; the Parquet table has them all.
      if (kind == Period.Grouping.OVERALL || kind == Period.Grouping.BY_SEASON) {
        stacks.add(
            new MapStack(
                kind,
                CLASS_SHARE,
                "1",
                "share of the observed time in each class, mean over the cell",
                null));
      }
    }
    return stacks;
  }

  private List<String> bandsOf(MapStack stack) {
    List<String> kinds = stack.isByClass() ? axes.classNames() : List.of(stack.quantity());
    return axes.periodsOf(stack.kind()).stream()
        .flatMap(period -> kinds.stream().map(kind -> (kind + " " + period.label()).strip()))
        .toList();
  }

  private NetcdfWriter openNetcdf(Path file) throws IOException {
    NetcdfLayout layout = new NetcdfLayout();
    layout.global("Conventions", "CF-1.8");
    attributes.forEach(layout::global);
    axes.define(layout);
    for (MapStack stack : stacks(rules.returnPeriodsYears())) {
      String dimensions =
          MapAxes.dimensionOf(stack.kind()) + (stack.isByClass() ? " echo_class" : "") + " lat lon";
      layout.map(
          stack.name(),
          dimensions,
          "long_name",
          stack.description(),
          "units",
          stack.units(),
          "grid_mapping",
          "crs");
    }
    return layout.mapBytes() > LARGE_FILE_BYTES && axes.observedShare() < MOSTLY_EMPTY
        ? new SparseNetcdfWriter(file, layout)
        : new ClassicNetcdfWriter(file, layout);
  }

  private void writePeriod(
      MapStack stack, Iterable<CellSummary> cells, NetcdfWriter netcdf, GeoTiffWriter tiff)
      throws IOException {
    int period = axes.periodsOf(stack.kind()).indexOf(cells.iterator().next().summary().period());
    int maps = stack.isByClass() ? axes.classNames().size() : 1;
    RasterGrid grid = axes.raster();
    for (int index = 0; index < maps; index++) {
      SparseRaster fromSouth = grid.newRaster();
      SparseRaster fromNorth = grid.newRaster();
      for (CellSummary cell : cells) {
        float value = stack.valueOf(cell.summary(), index);
        if (!Float.isNaN(value)) {
          fromSouth.set(axes.fromWest(cell), axes.fromSouth(cell), value);
          fromNorth.set(axes.fromWest(cell), grid.height() - 1 - axes.fromSouth(cell), value);
        }
      }
      int[] leading =
          Arrays.copyOfRange(
              new int[] {period, index},
              stack.kind() == Period.Grouping.OVERALL ? 1 : 0,
              stack.isByClass() ? 2 : 1);
      netcdf.writeMap(stack.name(), leading, fromSouth);
      tiff.writeBand(period * maps + index, fromNorth);
    }
  }
}

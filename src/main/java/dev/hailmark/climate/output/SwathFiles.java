package dev.hailmark.climate.output;

import static dev.hailmark.climate.output.OutputColumn.ValueType.BOOLEAN;
import static dev.hailmark.climate.output.OutputColumn.ValueType.DOUBLE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TEXT;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TIME;

import com.google.common.collect.Maps;
import dev.hailmark.climate.gis.GeoTiffWriter;
import dev.hailmark.climate.gis.GridSpan;
import dev.hailmark.climate.gis.RasterGrid;
import dev.hailmark.climate.gis.SparseRaster;
import dev.hailmark.events.SubCells;
import dev.hailmark.events.SwathCell;
import dev.hailmark.product.CellGrid;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The files and tables that show swaths. */
public final class SwathFiles {
  public static final String TIFF = "swath.tif";

  public static final String PICTURE = "swath.png";
  public static final String PICTURE_FOR_PRINT = "swath.svg";

  public static final OutputTable<SwathCell> CELLS =
      OutputTable.<SwathCell>named("swath")
          .with("lat", DOUBLE, cell -> CellGrid.latDeg(cell.row()))
          .with("lon", DOUBLE, cell -> CellGrid.lonDeg(cell.column()))
          .with("hail_area_km2", DOUBLE, cell -> (float) cell.areaKm2())
          .with("mesh_mm", DOUBLE, SwathCell::meshMm)
          .with("hail_size", TEXT, cell -> SmallTables.nameOf(cell.sizeClass()))
          .with("first_time", TIME, SwathCell::firstSecond)
          .with("last_time", TIME, SwathCell::lastSecond)
          .with("between_scans", BOOLEAN, cell -> cell.seenKm2() == 0)
          .with("mesh_is_lower_bound", BOOLEAN, SwathCell::seenInPart);

  static final List<String> NAMES =
      List.of(TIFF, PICTURE, PICTURE_FOR_PRINT, CELLS.name(), CELLS.name() + ".csv");

  private SwathFiles() {}

  /** MESH where hail fell, 0 on other observed ground, and no data elsewhere or without MESH. */
  public static void writeTiff(Path file, SwathMap map) throws IOException {
    GridSpan rows = GridSpan.ofRows(map.keys().map(key -> key / CellGrid.COLUMNS));
    GridSpan columns =
        GridSpan.ofColumns(map.keys().map(key -> key % CellGrid.COLUMNS), CellGrid.COLUMNS);
    double cellsPerDegree = CellGrid.CELLS_PER_DEGREE;
    RasterGrid grid =
        new RasterGrid(
            (columns.first() - 180 * cellsPerDegree) / cellsPerDegree,
            (rows.first() + rows.size() - 90 * cellsPerDegree) / cellsPerDegree,
            1.0 / SubCells.PER_DEGREE,
            columns.size() * SubCells.SIDE,
            rows.size() * SubCells.SIDE);
    Map<Integer, SwathCell> hail = Maps.uniqueIndex(map.hail(), SwathCell::key);
    String description =
        (map.simulated() ? "SIMULATED " : "")
            + "largest "
            + map.definition().fit().label()
            + " where hail fell, "
            + map.period()
            + ". "
            + map.definition().note();
    GeoTiffWriter tiff =
        new GeoTiffWriter(
            file, grid, new GeoTiffWriter.RasterLabels(description, "mm", List.of("mesh_mm")));
    SparseRaster raster = grid.newRaster();
    map.keys()
        .forEach(
            key -> {
              SwathCell cell = hail.get(key);
              int west = columns.positionOf(key % CellGrid.COLUMNS) * SubCells.SIDE;
              int south =
                  grid.height() - 1 - rows.positionOf(key / CellGrid.COLUMNS) * SubCells.SIDE;
              for (int square = 0; square < SubCells.COUNT; square++) {
                float meshMm =
                    cell != null && (cell.squares() >> square & 1) != 0 ? cell.meshMm() : 0;
                raster.set(west + square % SubCells.SIDE, south - square / SubCells.SIDE, meshMm);
              }
            });
    tiff.writeBand(0, raster);
    tiff.finish();
  }
}

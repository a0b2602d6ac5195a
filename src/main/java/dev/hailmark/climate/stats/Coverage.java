package dev.hailmark.climate.stats;

import dev.hailmark.product.CellGrid;
import dev.hailmark.product.Footprint;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Place;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The cells that a volume observed: those with at least half their area in its footprint and within
 * the range limit.
 *
 * @param quartersByTile for each slot, how many quarters were seen; 0 if the cell is unobserved
 * @param storedCells how many were seen within the range limit, whatever the grid
 */
public record Coverage(Map<Integer, short[]> quartersByTile, int storedCells)
    implements Serializable {

  /**
   * Finds the coverage of one volume after another. Footprints mostly differ at their far edge,
   * beyond the range limit, and then share the coverage before them.
   */
  public static final class CoverageFinder {
    private final CountingRules rules;
    private final Map<Integer, Double> reachByRow = new HashMap<>();
    private Place radar = new Place(0, 0);
    private List<Footprint.Run> inRange = List.of();
    private Coverage coverage = new Coverage(Map.of(), 0);

    public CoverageFinder(CountingRules rules) {
      this.rules = rules;
    }

    public Coverage find(Footprint footprint, Place position) {
      if (!position.equals(radar)) {
        radar = position;
        reachByRow.clear();
      }
      List<Footprint.Run> runs = withinRange(footprint);
      if (!runs.equals(inRange)) {
        inRange = runs;
        coverage = of(runs, rules.grid());
      }
      return coverage;
    }

    private List<Footprint.Run> withinRange(Footprint footprint) {
      List<Footprint.Run> runs = new ArrayList<>();
      double centre = (radar.lonDeg() + 180) * CellGrid.CELLS_PER_DEGREE - 0.5;
      for (Footprint.Run run : footprint.runs()) {
        double reach =
            reachByRow.computeIfAbsent(
                run.row(), row -> reachColumns(radar, CellGrid.latDeg(row), rules.maxRangeKm()));
        // Across the date line, the run lies a whole turn away from the radar.
        for (int turn = -CellGrid.COLUMNS; turn <= CellGrid.COLUMNS; turn += CellGrid.COLUMNS) {
          int first = Math.max(run.firstColumn(), (int) Math.ceil(centre + turn - reach));
          int last = Math.min(run.lastColumn(), (int) Math.floor(centre + turn + reach));
          if (first <= last) {
            runs.add(new Footprint.Run(run.row(), first, last));
          }
        }
      }
      return runs;
    }
  }

  private static Coverage of(List<Footprint.Run> runs, AnalysisGrid grid) {
    Map<Integer, short[]> tiles = new HashMap<>();
    for (Footprint.Run run : runs) {
      addQuarters(tiles, grid, 2 * run.row(), 2 * run.firstColumn(), 2 * run.lastColumn() + 2);
      addQuarters(tiles, grid, 2 * run.row() + 1, 2 * run.firstColumn(), 2 * run.lastColumn() + 2);
    }
    tiles.values().removeIf(quarters -> dropSlivers(quarters, grid) == 0);
    return new Coverage(
        tiles, runs.stream().mapToInt(run -> run.lastColumn() - run.firstColumn() + 1).sum());
  }

  public boolean isEmpty() {
    return quartersByTile.isEmpty();
  }

  /** How far east and west the range limit reaches along a parallel; negative if it misses it. */
  private static double reachColumns(Place radar, double latDeg, double rangeKm) {
    double from = Math.toRadians(radar.latDeg());
    double to = Math.toRadians(latDeg);
    double cosine =
        (Math.cos(rangeKm * 1000 / Beam.EARTH_RADIUS_M) - Math.sin(from) * Math.sin(to))
            / (Math.cos(from) * Math.cos(to));
    return cosine > 1
        ? -1
        : Math.toDegrees(Math.acos(Math.max(-1, cosine))) * CellGrid.CELLS_PER_DEGREE;
  }

  private static void addQuarters(
      Map<Integer, short[]> tiles, AnalysisGrid grid, int row, int firstColumn, int endColumn) {
    for (int column = firstColumn; column < endColumn; ) {
      int next = Math.min(endColumn, (column / grid.hundredths() + 1) * grid.hundredths());
      int cell = grid.cellOf(row, column);
      short[] quarters =
          tiles.computeIfAbsent(
              AnalysisGrid.tile(cell), tile -> new short[AnalysisGrid.TILE_CELLS]);
      quarters[AnalysisGrid.slot(cell)] += (short) (next - column);
      column = next;
    }
  }

  /** Returns how many cells are left. */
  private static int dropSlivers(short[] quarters, AnalysisGrid grid) {
    int left = 0;
    for (int slot = 0; slot < quarters.length; slot++) {
      if (2 * quarters[slot] < grid.quartersPerCell()) {
        quarters[slot] = 0;
      } else {
        left++;
      }
    }
    return left;
  }
}

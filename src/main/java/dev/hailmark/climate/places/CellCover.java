package dev.hailmark.climate.places;

import com.google.common.primitives.Floats;
import com.google.common.primitives.Ints;
import dev.hailmark.radar.Place;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cells that each place or region lies in, and the places or regions of each cell. */
public final class CellCover implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * The part of one cell that belongs to one place or region.
   *
   * @param share of the cell
   * @param weight its share of the region
   */
  public record CellPart(int place, int key, float share, double areaKm2, double weight) {}

  private final CoverGrid grid;

  /** The keys of the cells that have any part, ascending. */
  private final int[] cellKeys;

  /** The parts are numbered place after place, and this is where each place's begin. */
  private final int[] placeStarts;

  private final int[] placeOfPart;
  private final int[] cellOfPart;
  private final float[] shareOfPart;
  private final double[] weightOfPart;
  private final double[] areasKm2;

  /** The parts' numbers cell after cell, and where each cell's begin. */
  private final int[] byCell;

  private final int[] cellStarts;

  CellCover(CoverGrid grid, List<CellShares> places) {
    this.grid = grid;
    int[] keys = Ints.concat(places.stream().map(CellShares::keys).toArray(int[][]::new));
    shareOfPart = Floats.concat(places.stream().map(CellShares::shares).toArray(float[][]::new));
    placeStarts = new int[places.size() + 1];
    placeOfPart = new int[keys.length];
    weightOfPart = new double[keys.length];
    Arrays.setAll(weightOfPart, part -> shareOfPart[part] * grid.areaKm2(keys[part]));
    areasKm2 = new double[places.size()];
    for (int place = 0; place < places.size(); place++) {
      int end = placeStarts[place] + places.get(place).keys().length;
      placeStarts[place + 1] = end;
      areasKm2[place] = Arrays.stream(weightOfPart, placeStarts[place], end).sum();
      for (int part = placeStarts[place]; part < end; part++) {
        placeOfPart[part] = place;
        weightOfPart[part] /= areasKm2[place];
      }
    }
    byCell =
        IntStream.range(0, keys.length)
            .mapToLong(part -> ((long) keys[part] << Integer.SIZE) + part)
            .sorted()
            .mapToInt(keyAndPart -> (int) keyAndPart)
            .toArray();
    cellStarts =
        IntStream.rangeClosed(0, keys.length)
            .filter(at -> at == 0 || at == keys.length || keys[byCell[at]] != keys[byCell[at - 1]])
            .toArray();
    cellKeys =
        Arrays.stream(cellStarts, 0, cellStarts.length - 1).map(at -> keys[byCell[at]]).toArray();
    cellOfPart = Arrays.stream(keys).map(key -> Arrays.binarySearch(cellKeys, key)).toArray();
  }

  public CoverGrid grid() {
    return grid;
  }

  public int[] cellKeys() {
    return cellKeys;
  }

  public double areaKm2(int place) {
    return areasKm2[place];
  }

  /** The area of whole cells over that of the regions in them. */
  public double overreach() {
    return Arrays.stream(cellOfPart).mapToDouble(cell -> grid.areaKm2(cellKeys[cell])).sum()
        / Arrays.stream(areasKm2).sum();
  }

  public Stream<CellPart> partsOf(int place) {
    return IntStream.range(placeStarts[place], placeStarts[place + 1]).mapToObj(this::part);
  }

  public Stream<CellPart> inCell(int key) {
    int cell = Arrays.binarySearch(cellKeys, key);
    return cell < 0
        ? Stream.empty()
        : Arrays.stream(byCell, cellStarts[cell], cellStarts[cell + 1]).mapToObj(this::part);
  }

  /** The mean over a region's area of a figure, which is by the position in {@link #cellKeys}. */
  public double mean(int place, IntToDoubleFunction ofCell) {
    double mean = 0;
    for (int part = placeStarts[place]; part < placeStarts[place + 1]; part++) {
      mean += weightOfPart[part] * ofCell.applyAsDouble(cellOfPart[part]);
    }
    return mean;
  }

  /** Whether the centre of any cell is that near. */
  public boolean anyWithin(double km, Place radar) {
    return Arrays.stream(cellKeys)
        .mapToObj(grid::centre)
        .filter(cell -> Math.abs(cell.latDeg() - radar.latDeg()) * CoverGrid.KM_PER_DEGREE <= km)
        .anyMatch(cell -> radar.distanceM(cell) <= km * 1000);
  }

  private CellPart part(int part) {
    int place = placeOfPart[part];
    return new CellPart(
        place,
        cellKeys[cellOfPart[part]],
        shareOfPart[part],
        weightOfPart[part] * areasKm2[place],
        weightOfPart[part]);
  }
}

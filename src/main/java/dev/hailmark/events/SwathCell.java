package dev.hailmark.events;

import dev.hailmark.product.Cell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.HailSize;
import dev.hailmark.radar.Place;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A stored cell that hail fell on.
 *
 * @param squares the part of it, as {@link SubCells}
 * @param seenKm2 the most hail that one volume showed there; 0 if it fell between volumes
 * @param meshMm the largest size, as a {@link HailDefinition} gives it; NaN if unknown
 * @param seenInPart whether any of its hail had an incomplete column, and so may have been larger
 * @param severe whether any of its hail was
 * @param beamHeightM above sea level, of the beam that saw the hail of that size
 */
public record SwathCell(
    int row,
    int column,
    int squares,
    float seenKm2,
    float meshMm,
    @Nullable HailSize sizeClass,
    boolean seenInPart,
    boolean severe,
    float beamHeightM,
    long firstSecond,
    long lastSecond)
    implements Serializable {

  /** Numbers the cells by row, then column. A column may lie beyond the date line. */
  public static int key(int row, int column) {
    return row * CellGrid.COLUMNS + Math.floorMod(column, CellGrid.COLUMNS);
  }

  public int key() {
    return key(row, column);
  }

  public static Place centreOf(int key) {
    return new Place(
        CellGrid.latDeg(key / CellGrid.COLUMNS), CellGrid.lonDeg(key % CellGrid.COLUMNS));
  }

  /** The groups of cells that touch, also at a corner, and that join; from south to north. */
  static <T> List<List<T>> patches(
      Collection<T> cells, ToIntFunction<T> keyOf, BiPredicate<T, T> joins) {
    NavigableMap<Integer, T> left = new TreeMap<>();
    cells.forEach(cell -> left.put(keyOf.applyAsInt(cell), cell));
    List<List<T>> patches = new ArrayList<>();
    while (!left.isEmpty()) {
      List<T> patch = new ArrayList<>(List.of(left.pollFirstEntry().getValue()));
      for (int next = 0; next < patch.size(); next++) {
        T cell = patch.get(next);
        int at = keyOf.applyAsInt(cell);
        for (int side = 0; side < 9; side++) {
          int beside =
              key(at / CellGrid.COLUMNS + side / 3 - 1, at % CellGrid.COLUMNS + side % 3 - 1);
          T other = left.get(beside);
          if (other != null && joins.test(cell, other)) {
            patch.add(other);
            left.remove(beside);
          }
        }
      }
      patches.add(patch);
    }
    return patches;
  }

  /** What was seen, and the squares that were swept beyond it. */
  public double areaKm2() {
    int swept = Math.max(0, Integer.bitCount(squares) - SubCells.filledBy(seenKm2, row));
    return seenKm2 + swept * SubCells.areaKm2(row);
  }

  /** NaN if none has a size. */
  public static float largestMm(Collection<SwathCell> cells) {
    return cells.stream().map(SwathCell::meshMm).reduce(Float.NaN, Cell::largerKnown);
  }

  /** With more hail in the same cell. */
  public SwathCell and(SwathCell other) {
    boolean larger = Float.compare(Cell.largerKnown(meshMm, other.meshMm), meshMm) != 0;
    return new SwathCell(
        row,
        column,
        squares | other.squares,
        Math.max(seenKm2, other.seenKm2),
        larger ? other.meshMm : meshMm,
        largerClass(sizeClass, other.sizeClass),
        seenInPart || other.seenInPart,
        severe || other.severe,
        larger ? other.beamHeightM : beamHeightM,
        Math.min(firstSecond, other.firstSecond),
        Math.max(lastSecond, other.lastSecond));
  }

  static @Nullable HailSize largerClass(@Nullable HailSize one, @Nullable HailSize other) {
    return one == null || (other != null && other.compareTo(one) > 0) ? other : one;
  }

  SwathCell withSquares(int placed) {
    return new SwathCell(
        row,
        column,
        placed,
        seenKm2,
        meshMm,
        sizeClass,
        seenInPart,
        severe,
        beamHeightM,
        firstSecond,
        lastSecond);
  }

  /** This cell's hail, carried to some squares of another. */
  SwathCell carriedTo(int toRow, int toColumn, int toSquares, long second) {
    return new SwathCell(
        toRow,
        Math.floorMod(toColumn, CellGrid.COLUMNS),
        toSquares,
        0,
        meshMm,
        sizeClass,
        seenInPart,
        severe,
        beamHeightM,
        second,
        second);
  }

  /** Receives a square's row and column on the global grid of {@link SubCells}. */
  public interface SquareVisitor {
    void visit(int squareRow, int squareColumn);
  }

  public void forEachSquare(SquareVisitor visitor) {
    for (int left = squares; left != 0; left &= left - 1) {
      int square = Integer.numberOfTrailingZeros(left);
      visitor.visit(
          row * SubCells.SIDE + square / SubCells.SIDE,
          column * SubCells.SIDE + square % SubCells.SIDE);
    }
  }
}

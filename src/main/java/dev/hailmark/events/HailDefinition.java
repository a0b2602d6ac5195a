package dev.hailmark.events;

import dev.hailmark.product.Cell;
import dev.hailmark.product.HailSize;
import dev.hailmark.product.MeshFit;
import dev.hailmark.text.UserNumbers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which cells of a volume have hail, how large it is, and when it is severe. Every command asks
 * here.
 *
 * @param fit of every size, the two thresholds included
 * @param minMeshMm the size that {@code MESH} and {@code BOTH} ask for
 */
public record HailDefinition(HailBy by, MeshFit fit, double minMeshMm, double severeMeshMm)
    implements Serializable {

  /**
   * How far from surface hail its column aloft is sought. A core leans by a few km in sheared wind,
   * and moves 3 or 4 km more while the radar scans up to it.
   */
  public static final int TILT_KM = 5;

  public static final HailDefinition DEFAULT = usual(HailBy.CLASSES, MeshFit.WITT);

  private static final float GIANT_MM = 50;

  /** What makes hail. */
  public enum HailBy {
    /** Hail classes near the surface. */
    CLASSES,
    /** The cell's own column, as in published climatologies. */
    MESH,
    /** Hail classes near the surface, with a size that is large enough. */
    BOTH;

    public String optionValue() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** With the thresholds that suit the fit. */
  public static HailDefinition usual(HailBy by, MeshFit fit) {
    return new HailDefinition(by, fit, fit.severeMm(), fit.severeMm());
  }

  public HailDefinition by(HailBy other) {
    return new HailDefinition(other, fit, minMeshMm, severeMeshMm);
  }

  /**
   * The hail within a range.
   *
   * @param cells of one volume, out to {@link #TILT_KM} beyond that range
   */
  public List<SwathCell> hailOf(long second, List<CellEvidence> cells, double maxRangeKm) {
    Map<Integer, CellEvidence> aloft = new HashMap<>();
    if (by != HailBy.MESH) {
      cells.stream().filter(cell -> cell.wittMm() > 0).forEach(cell -> aloft.put(cell.key(), cell));
    }
    List<SwathCell> hail = new ArrayList<>();
    for (CellEvidence cell : cells) {
      // The store holds a cell's largest MESH and not its extent, so it stands for the whole cell.
      float areaKm2 =
          by == HailBy.MESH
              ? (float) (SubCells.COUNT * SubCells.areaKm2(cell.row()))
              : cell.hailAreaKm2();
      if (areaKm2 > 0 && cell.rangeKm() <= (float) maxRangeKm) {
        SwathCell sized =
            sized(second, cell, areaKm2, by == HailBy.MESH ? List.of() : near(cell, aloft));
        if (by == HailBy.CLASSES || sized.meshMm() >= (float) minMeshMm) {
          hail.add(sized);
        }
      }
    }
    return hail;
  }

  /** What hail is, to follow "Hail is". */
  public String inWords() {
    String size = fit.label() + " of " + UserNumbers.show(minMeshMm) + " mm or more";
    return switch (by) {
      case CLASSES -> "a hail class near the surface";
      case MESH -> size;
      case BOTH -> "a hail class near the surface with " + size;
    };
  }

  /** What a size is, to follow "Its size is". */
  public String sizeInWords() {
    return (by == HailBy.MESH ? "the " : "the largest ")
        + fit.label()
        + (fit == MeshFit.WITT ? " (Witt's fit)" : " (Murillo and Homeyer's fit)")
        + (by == HailBy.MESH ? " of its column" : " within " + TILT_KM + " km, since storms lean");
  }

  /** Both, in two sentences. */
  public String note() {
    return "Hail is " + inWords() + ". Its size is " + sizeInWords() + ".";
  }

  private SwathCell sized(
      long second, CellEvidence cell, float areaKm2, List<CellEvidence> columns) {
    float wittMm = cell.wittMm();
    boolean seenInPart = cell.seenInPart();
    for (CellEvidence column : columns) {
      wittMm = Cell.largerKnown(wittMm, column.wittMm());
      seenInPart |= column.seenInPart();
    }
    float sizeMm = fit.fromWitt(wittMm);
    // The one rule: the least size that the hail is known to have reaches the threshold.
    float leastMm = seenInPart ? Cell.largerKnown(sizeMm, leastMm(cell.sizeClass())) : sizeMm;
    return new SwathCell(
        cell.row(),
        cell.column(),
        0,
        areaKm2,
        sizeMm,
        cell.sizeClass(),
        seenInPart,
        leastMm >= (float) severeMeshMm,
        cell.beamHeightM(),
        second,
        second);
  }

  /** Large hail is an inch and more, for which each fit has its own figure. */
  private float leastMm(@Nullable HailSize sizeClass) {
    if (sizeClass == HailSize.GIANT) {
      return fit.fromWitt(GIANT_MM);
    }
    return sizeClass == HailSize.LARGE ? fit.severeMm() : 0;
  }

  /** Those whose centres are within {@link #TILT_KM} of the cell's. */
  private static List<CellEvidence> near(CellEvidence cell, Map<Integer, CellEvidence> aloft) {
    double heightKm = SubCells.SIDE * SubCells.HEIGHT_KM;
    double widthKm = SubCells.SIDE * SubCells.widthKm(cell.row());
    int rows = (int) (TILT_KM / heightKm);
    List<CellEvidence> near = new ArrayList<>();
    for (int north = -rows; north <= rows; north++) {
      int columns = (int) (Math.sqrt(TILT_KM * TILT_KM - Math.pow(north * heightKm, 2)) / widthKm);
      for (int east = -columns; east <= columns; east++) {
        CellEvidence other = aloft.get(SwathCell.key(cell.row() + north, cell.column() + east));
        if (other != null) {
          near.add(other);
        }
      }
    }
    return near;
  }
}

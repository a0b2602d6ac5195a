package dev.hailmark.events;

import dev.hailmark.events.TiltedColumns.ColumnSize;
import dev.hailmark.product.Cell;
import dev.hailmark.product.HailFall;
import dev.hailmark.product.HailSize;
import dev.hailmark.product.MeshFit;
import dev.hailmark.text.UserNumbers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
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
   * @param cells of one volume, out to {@link HailFall#TILT_KM} beyond that range
   */
  public List<SwathCell> hailOf(long second, List<CellEvidence> cells, double maxRangeKm) {
    Function<CellEvidence, ColumnSize> sizes =
        by == HailBy.MESH ? ColumnSize::of : new TiltedColumns(cells)::sizeOf;
    List<SwathCell> hail = new ArrayList<>();
    for (CellEvidence cell : cells) {
      // The store holds a cell's largest MESH and not its extent, so it stands for the whole cell.
      float areaKm2 =
          by == HailBy.MESH
              ? (float) (SubCells.COUNT * SubCells.areaKm2(cell.row()))
              : cell.hailAreaKm2();
      if (areaKm2 > 0 && cell.rangeKm() <= (float) maxRangeKm) {
        SwathCell sized = sized(second, cell, areaKm2, sizes.apply(cell));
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
    return "the "
        + fit.label()
        + (fit == MeshFit.WITT ? " (Witt's fit)" : " (Murillo and Homeyer's fit)")
        + (by == HailBy.MESH
            ? " of its column"
            : " of a column within " + HailFall.TILT_KM + " km, since storms lean");
  }

  /** Both, in two sentences. */
  public String note() {
    return "Hail is " + inWords() + ". Its size is " + sizeInWords() + ".";
  }

  private SwathCell sized(long second, CellEvidence cell, float areaKm2, ColumnSize size) {
    boolean seenInPart = size.seenInPart();
    float sizeMm = fit.fromWitt(size.wittMm());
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
}

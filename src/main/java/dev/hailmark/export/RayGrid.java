package dev.hailmark.export;

import dev.hailmark.climate.gis.SparseRaster;
import dev.hailmark.format.Limits;
import dev.hailmark.format.cfradial.ExportNotes;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.text.InputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * The rows and columns of an export: all rays of the dual-pol sweeps, on one range axis. Py-ART and
 * xradar know no other, so a sweep with longer gates has each repeated in the columns that it
 * covers.
 */
final class RayGrid {
  static final int NO_GATE = -1;

  private final List<Sweep> sweeps;
  private final RangeAxis range;
  private final int[] firstRows;
  private final int[][] gatesOfColumns;

  RayGrid(Volume volume) {
    sweeps = volume.dualPolSweeps();
    range = covering(sweeps.stream().map(Sweep::range).toList());
    firstRows = new int[sweeps.size() + 1];
    for (int at = 0; at < sweeps.size(); at++) {
      firstRows[at + 1] = firstRows[at] + sweeps.get(at).rays().count();
    }
    if ((long) rows() * range.gates() > Limits.GATES_PER_VOLUME
        || range.gates() > Limits.GATES_PER_RAY) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s at %s is too large to export: on one range axis it has %,d rays of %,d gates."
                  + " Leave sweeps out with --max-elevation",
              volume.site().id(),
              volume.time(),
              rows(),
              range.gates()));
    }
    gatesOfColumns = sweeps.stream().map(sweep -> match(sweep.range())).toArray(int[][]::new);
  }

  List<Sweep> sweeps() {
    return sweeps;
  }

  RangeAxis range() {
    return range;
  }

  int rows() {
    return firstRows[sweeps.size()];
  }

  /** {@code sweep} is a position in {@link #sweeps}, here and below. */
  int firstRow(int sweep) {
    return firstRows[sweep];
  }

  /** For each column the sweep's own gate, or {@link #NO_GATE}. */
  int[] gatesOfColumns(int sweep) {
    return gatesOfColumns[sweep];
  }

  /** Whether each of these gates has one column, at its own range to a metre. */
  boolean keeps(RangeAxis own) {
    int first = ExportNotes.nearestGate(range, own.firstGateM());
    return Math.abs(range.rangeM(first) - own.firstGateM()) <= 1
        && Math.abs(range.rangeM(first + own.gates()) - own.rangeM(own.gates())) <= 1;
  }

  SparseRaster newField() {
    return new SparseRaster(range.gates(), rows());
  }

  /** Copies a ray's values, which are NaN where there is none. */
  void put(SparseRaster field, int sweep, int ray, float[] values) {
    int[] gates = gatesOfColumns[sweep];
    for (int column = 0; column < gates.length; column++) {
      if (gates[column] != NO_GATE && !Float.isNaN(values[gates[column]])) {
        field.set(column, firstRows[sweep] + ray, values[gates[column]]);
      }
    }
  }

  /** The finest of the axes, drawn out at both ends to hold all the others. */
  private static RangeAxis covering(List<RangeAxis> axes) {
    RangeAxis finest = Collections.min(axes, Comparator.comparingDouble(RangeAxis::spacingM));
    int first = 0;
    int last = 1;
    for (RangeAxis axis : axes) {
      first = Math.min(first, ExportNotes.nearestGate(finest, axis.firstGateM()));
      last = Math.max(last, ExportNotes.nearestGate(finest, axis.rangeM(axis.gates() - 1)));
    }
    return new RangeAxis(finest.rangeM(first), finest.spacingM(), last - first + 1);
  }

  private int[] match(RangeAxis own) {
    int[] gates = new int[range.gates()];
    Arrays.setAll(
        gates,
        column -> {
          int gate = ExportNotes.nearestGate(own, range.rangeM(column));
          return gate >= 0 && gate < own.gates() ? gate : NO_GATE;
        });
    // Each gate keeps the column in which the reader looks for it.
    for (int gate = 0; gate < own.gates(); gate++) {
      gates[ExportNotes.nearestGate(range, own.rangeM(gate))] = gate;
    }
    return gates;
  }
}

package dev.hailmark.product;

import static dev.hailmark.product.ColumnLevel.BINS;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.radar.Volume;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Sums the severe hail index up each column of a volume, and tells which columns were not sampled
 * well enough to have more than a lower bound. A column is one bin of ground range on one spoke.
 */
final class HailColumns {
  private static final int FEWEST_LEVELS = 3;

  /** One beam cannot speak for a deeper layer of a hail core. */
  private static final double DEEPEST_GAP_M = 5000;

  /** What goes unobserved higher up is no loss. */
  private static final double STORM_CEILING_M = 16_000;

  /** Of a beam one degree wide, in metres for each metre of range. */
  private static final double HALF_BEAM = Math.toRadians(0.5);

  /**
   * The largest index of each cell's columns.
   *
   * @param seen from what the beams saw, whether or not the columns are complete
   * @param incomplete the cells with a column that is not
   */
  record CellIndexes(float[] seen, boolean[] incomplete) {
    /** NaN for an incomplete cell. */
    float whole(int cell) {
      return incomplete[cell] ? Float.NaN : seen[cell];
    }
  }

  private final TemperatureHeights heights;
  private final List<WeightedLevel> layers;

  /** The bins whose geometry rules out a complete column, whatever the weather. */
  private final BitSet neverComplete = new BitSet();

  /** A level's part in the columns: its weight by bin, and the bins that it can make incomplete. */
  private record WeightedLevel(
      ColumnLevel level,
      float[] weight,
      BitSet mustObserve,
      BitSet mustBeWeak,
      BitSet mustBeClear) {
    WeightedLevel(ColumnLevel level) {
      this(level, new float[BINS], new BitSet(), new BitSet(), new BitSet());
    }
  }

  /** {@code levels} has one sweep for each angle, from the lowest up. */
  HailColumns(List<ColumnLevel> levels, Volume.Extent extent, TemperatureHeights heights) {
    this.heights = heights;
    layers = levels.stream().map(WeightedLevel::new).toList();

    for (int bin = 0; bin < BINS; bin++) {
      plan(bin);
    }
    neverComplete.set(0, extent == Volume.Extent.WHOLE ? 0 : BINS);
  }

  private void plan(int bin) {
    List<WeightedLevel> column =
        layers.stream().filter(layer -> layer.level().reaches(bin)).toList();
    double[] heightM = column.stream().mapToDouble(layer -> layer.level().heightM[bin]).toArray();
    int top = column.size() - 1;
    if (column.size() < FEWEST_LEVELS
        || heightM[0] > heights.minus20M()
        || heightM[top] < heights.freezingM()) {
      neverComplete.set(bin);
    }
    if (column.isEmpty()) {
      return;
    }
    // A beam speaks for half the way to the next. Into a gap, or at the top, only for its width.
    double halfBeamM = HALF_BEAM * (bin + 0.5) * ColumnLevel.BIN_M;
    double downM = halfBeamM;
    for (int k = 0; k <= top; k++) {
      WeightedLevel layer = column.get(k);
      double upM = k < top ? (heightM[k + 1] - heightM[k]) / 2 : downM;
      if (k == top || isGap(layer.level(), column.get(k + 1).level(), bin)) {
        upM = Math.min(upM, halfBeamM);
        layer.mustBeWeak().set(bin);
        column.get(Math.min(top, k + 1)).mustBeWeak().set(bin);
      }
      double depthM = upM + (k == 0 ? upM : downM);
      layer.weight()[bin] = SevereHailIndex.layerWeight(heightM[k], depthM, heights);
      layer
          .mustObserve()
          .set(bin, heightM[k] > heights.freezingM() && heightM[k] < STORM_CEILING_M);
      downM = upM;
    }
    // The storm's top must be seen: under the hail growth zone only as no echo at all.
    column.get(top).mustBeClear().set(bin, heightM[top] < heights.minus20M());
  }

  /** Scan patterns about double their angles at most, so a larger step means that cuts are lost. */
  private boolean isGap(ColumnLevel lower, ColumnLevel upper, int bin) {
    boolean cutsMissing = upper.elevationDeg > 2 * Math.max(0, lower.elevationDeg) + 1.5;
    return upper.heightM[bin] > heights.freezingM()
        && (cutsMissing || upper.heightM[bin] - lower.heightM[bin] > DEEPEST_GAP_M);
  }

  CellIndexes largestByCell(CellLattice lattice) {
    CellIndexes cells = new CellIndexes(new float[lattice.cells()], new boolean[lattice.cells()]);
    float[] shi = new float[BINS];
    for (int spoke = 0; spoke < lattice.spokes; spoke++) {
      BitSet incomplete = sum(spoke, shi);
      raise(cells.seen(), lattice, spoke, shi);
      markIncomplete(cells.incomplete(), lattice, spoke, incomplete);
    }
    return cells;
  }

  private void raise(float[] largest, CellLattice lattice, int spoke, float[] shi) {
    int energyEnd = energyEnd(spoke);
    for (int segment = lattice.spokeStart[spoke], from = 0;
        segment < lattice.spokeStart[spoke + 1] && from < energyEnd;
        segment++) {
      int to = binAtEnd(lattice, segment);
      int cell = lattice.segmentCell[segment];
      for (int bin = from; bin < Math.min(endOfBins(from, to), energyEnd); bin++) {
        if (shi[bin] > largest[cell]) {
          largest[cell] = shi[bin];
        }
      }
      from = to;
    }
  }

  private static void markIncomplete(boolean[] cells, CellLattice lattice, int spoke, BitSet bins) {
    int next = bins.nextSetBit(0);
    for (int segment = lattice.spokeStart[spoke], from = 0;
        segment < lattice.spokeStart[spoke + 1] && next >= 0;
        segment++) {
      int to = binAtEnd(lattice, segment);
      if (next < endOfBins(from, to)) {
        cells[lattice.segmentCell[segment]] = true;
        next = bins.nextSetBit(to);
      }
      from = to;
    }
  }

  private static int binAtEnd(CellLattice lattice, int segment) {
    return Math.min(BINS, Math.round(lattice.segmentEndM[segment] / ColumnLevel.BIN_M));
  }

  /** A segment too short to hold a bin's centre takes the nearest bin. */
  private static int endOfBins(int from, int to) {
    return Math.max(to, from + 1);
  }

  /** No bin of the spoke from this one on has hail energy. */
  private int energyEnd(int spoke) {
    int end = 0;
    for (WeightedLevel layer : layers) {
      end = Math.max(end, layer.level().along(spoke).strong().length());
    }
    return end;
  }

  /** Fills in the index of each bin of a spoke, and returns those that are incomplete. */
  private BitSet sum(int spoke, float[] shi) {
    Arrays.fill(shi, 0);
    BitSet incomplete = (BitSet) neverComplete.clone();
    for (WeightedLevel layer : layers) {
      ColumnLevel.Seen seen = layer.level().along(spoke);
      BitSet strong = seen.strong();
      int bin = -1;
      for (float flux : seen.energyFlux()) {
        bin = strong.nextSetBit(bin + 1);
        shi[bin] += layer.weight()[bin] * flux;
      }
      addCommon(incomplete, seen.unobserved(), layer.mustObserve());
      addCommon(incomplete, strong, layer.mustBeWeak());
      addCommon(incomplete, seen.echo(), layer.mustBeClear());
    }
    return incomplete;
  }

  private static void addCommon(BitSet into, BitSet one, BitSet other) {
    if (one.intersects(other)) {
      BitSet common = (BitSet) one.clone();
      common.and(other);
      into.or(common);
    }
  }
}

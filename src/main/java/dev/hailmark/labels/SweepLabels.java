package dev.hailmark.labels;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import dev.hailmark.labels.LabelCounts.LabelFate;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.SpokeRays;
import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.MeasuredGates;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Labels for one sweep, in the order of their table.
 *
 * @param across each one's ray, or its azimuth in degrees
 * @param along its gate, or its range in metres
 * @param label its index in the {@link LabelMap}
 */
public record SweepLabels(int sweep, Address address, double[] across, double[] along, int[] label)
    implements Serializable {
  /** What {@link #lay} leaves at a gate without a label. */
  public static final short UNLABELLED = -1;

  /** Azimuths are looked up to a hundredth of a degree. */
  private static final int SPOKES = 36_000;

  /** How a label finds its gate. */
  public enum Address {
    RAY_AND_GATE,
    /** The gate that holds the point. */
    AZIMUTH_AND_RANGE
  }

  /** Collects the labels of one sweep. */
  public static final class Collector {
    private final DoubleStream.Builder across = DoubleStream.builder();
    private final DoubleStream.Builder along = DoubleStream.builder();
    private final IntStream.Builder label = IntStream.builder();

    public void add(double rayOrAzimuth, double gateOrRange, int index) {
      across.add(rayOrAzimuth);
      along.add(gateOrRange);
      label.add(index);
    }

    public SweepLabels finish(int sweep, Address address) {
      return new SweepLabels(
          sweep,
          address,
          across.build().toArray(),
          along.build().toArray(),
          label.build().toArray());
    }
  }

  /** Writes each label at its gate's place among the measured ones, unless that has one already. */
  LabelCounts lay(MeasuredGates measured, short[] into) {
    Sweep own = measured.sweep();
    boolean byIndex = address == Address.RAY_AND_GATE;
    if (!byIndex && own.mode() == ScanMode.RHI) {
      return LabelCounts.of(LabelFate.NO_AZIMUTH, label.length);
    }
    int[] rayOf = byIndex ? new int[0] : SpokeRays.match(own.rays(), SPOKES);
    RangeAxis range = own.range();
    Multiset<LabelFate> counts = EnumMultiset.create(LabelFate.class);
    for (int i = 0; i < label.length; i++) {
      int ray =
          byIndex
              ? (int) across[i]
              : rayOf[Math.floorMod((int) Math.floor(across[i] * SPOKES / 360), SPOKES)];
      int gate =
          (int) Math.round(byIndex ? along[i] : (along[i] - range.firstGateM()) / range.spacingM());
      counts.add(place(measured, ray, gate, (short) label[i], into));
    }
    return new LabelCounts(Maps.toMap(counts.elementSet(), fate -> (long) counts.count(fate)));
  }

  private static LabelFate place(
      MeasuredGates measured, int ray, int gate, short label, short[] into) {
    Sweep sweep = measured.sweep();
    if (ray < 0 || ray >= sweep.rays().count() || gate < 0 || gate >= sweep.range().gates()) {
      return LabelFate.OUTSIDE;
    }
    int[] rayStart = measured.rayStart();
    int index = Arrays.binarySearch(measured.gate(), rayStart[ray], rayStart[ray + 1], gate);
    if (index < 0) {
      return LabelFate.NOT_MEASURED;
    }
    if (into[index] != UNLABELLED) {
      return LabelFate.REPEATED;
    }
    into[index] = label;
    return LabelFate.MATCHED;
  }
}

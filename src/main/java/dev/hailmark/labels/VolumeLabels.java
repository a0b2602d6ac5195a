package dev.hailmark.labels;

import dev.hailmark.labels.LabelCounts.LabelFate;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.MeasuredGates;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The labels of one volume. */
public record VolumeLabels(List<SweepLabels> sweeps) implements Serializable {
  public static final VolumeLabels NONE = new VolumeLabels(List.of());

  /**
   * A sweep's labels at their gates.
   *
   * @param label by measured gate; {@link SweepLabels#UNLABELLED} where there is none
   */
  public record LaidLabels(short[] label, LabelCounts counts) {}

  public VolumeLabels plus(VolumeLabels later) {
    return new VolumeLabels(Stream.concat(sweeps.stream(), later.sweeps.stream()).toList());
  }

  public long count() {
    return sweeps.stream().mapToLong(each -> each.label().length).sum();
  }

  public boolean covers(Sweep sweep) {
    return sweeps.stream().anyMatch(each -> each.sweep() == sweep.index());
  }

  /** Those that name no dual-pol sweep of the volume. */
  public LabelCounts withoutSweep(Volume volume) {
    List<Integer> read = volume.dualPolSweeps().stream().map(Sweep::index).toList();
    return LabelCounts.of(
        LabelFate.NO_SWEEP,
        sweeps.stream()
            .filter(each -> !read.contains(each.sweep()))
            .mapToLong(each -> each.label().length)
            .sum());
  }

  public LaidLabels lay(MeasuredGates measured) {
    short[] label = new short[measured.count()];
    Arrays.fill(label, SweepLabels.UNLABELLED);
    LabelCounts counts = LabelCounts.NONE;
    for (SweepLabels each : sweeps) {
      if (each.sweep() == measured.sweep().index()) {
        counts = counts.plus(each.lay(measured, label));
      }
    }
    return new LaidLabels(label, counts);
  }
}

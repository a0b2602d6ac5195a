package dev.hailmark.skill;

import dev.hailmark.Samples;
import dev.hailmark.format.Formats;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.labels.LabelMap;
import dev.hailmark.labels.SweepLabels;
import dev.hailmark.labels.VolumeLabels;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Sweep;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The classes of CSU_RadarTools, which NASA's UF files carry in the field FH. */
final class CsuClasses {
  private CsuClasses() {}

  static VolumeLabels read(Path file, LabelMap map) throws IOException {
    ReadOptions codesAsZh =
        new ReadOptions(90, null, null, Map.of(Quantity.ZH, "FH"), ReadOptions.Velocity.SKIP);
    try {
      return new VolumeLabels(
          Formats.read(List.of(Samples.open(file)), codesAsZh).sweeps().stream()
              .map(sweep -> labels(sweep, map))
              .toList());
    } catch (UnreadableException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  private static SweepLabels labels(Sweep sweep, LabelMap map) {
    SweepLabels.Collector labels = new SweepLabels.Collector();
    float[] codes = new float[sweep.range().gates()];
    for (int ray = 0; ray < sweep.rays().count(); ray++) {
      sweep.moment(Quantity.ZH).readRay(ray, codes, codes.length);
      for (int gate = 0; gate < codes.length; gate++) {
        int label = map.labels().indexOf(Integer.toString(Math.round(codes[gate])));
        if (label >= 0) {
          labels.add(ray, gate, label);
        }
      }
    }
    return labels.finish(sweep.index(), SweepLabels.Address.RAY_AND_GATE);
  }
}

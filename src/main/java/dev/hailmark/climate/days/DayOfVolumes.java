package dev.hailmark.climate.days;

import dev.hailmark.climate.scans.VolumeCounts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The selected volumes of one site and date. */
public final class DayOfVolumes implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Map<VolumeCounts.VolumeSort, Long> sorts = new HashMap<>();
  private final List<VolumePicture> pictures = new ArrayList<>();

  public void add(VolumeCounts.VolumeSort sort, @Nullable VolumePicture picture) {
    sorts.merge(sort, 1L, Long::sum);
    if (picture != null) {
      pictures.add(picture);
    }
  }

  /** Changes and returns this. */
  public DayOfVolumes addAll(DayOfVolumes other) {
    other.sorts.forEach((sort, count) -> sorts.merge(sort, count, Long::sum));
    pictures.addAll(other.pictures);
    return this;
  }

  public Map<VolumeCounts.VolumeSort, Long> sorts() {
    return sorts;
  }

  List<VolumePicture> pictures() {
    return pictures;
  }

  /** Those that show any ground in range, in order of time. */
  public List<VolumePicture> observing() {
    return pictures.stream()
        .filter(picture -> picture.coverage().storedCells() > 0)
        .sorted(Comparator.comparingLong(VolumePicture::second))
        .toList();
  }
}

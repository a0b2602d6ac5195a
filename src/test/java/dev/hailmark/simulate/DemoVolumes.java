package dev.hailmark.simulate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gives tests in other packages some of the demo's year. */
public final class DemoVolumes {
  private DemoVolumes() {}

  /** The first volume of each mix of weather, and the strongest hail storm. */
  public static List<SimulatedVolume> ofEveryKind() {
    DemoYear year = new DemoYear();
    Map<Object, SimulatedVolume> kinds = new LinkedHashMap<>();
    for (SimulatedVolume volume : year.volumes()) {
      kinds.putIfAbsent(volume.weather().stream().map(Weather::getClass).toList(), volume);
    }
    kinds.put("strongest", year.strongestHail());
    return List.copyOf(kinds.values());
  }
}

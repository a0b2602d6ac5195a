package dev.hailmark.events;

import dev.hailmark.events.link.EventRule;
import java.io.Serializable;
import java.util.List;

/**
 * What is followed from volume to volume.
 *
 * @param minAreaKm2 of a core; less hail than this is no storm, and is left out
 */
public record TrackingRules(double minAreaKm2, Ground ground, EventRule events)
    implements Serializable {
  /** Over a longer time a core changes too much to be recognised. */
  public static final int LONGEST_STEP_MINUTES = 20;

  /** The part of a volume's hail that lies in a core. */
  public List<SwathCell> inCores(List<SwathCell> hail) {
    return HailCore.of(hail, minAreaKm2).stream().flatMap(core -> core.cells().stream()).toList();
  }

  /** Which ground counts as hit. */
  public enum Ground {
    /** Also what a core crossed between two volumes. */
    SWATHS,
    /** Only what a volume showed. Tracks then link nothing. */
    SCANS;

    public EventRule usualEvents() {
      return this == SWATHS ? EventRule.ALONG_TRACKS : EventRule.OF_SCANS;
    }
  }
}

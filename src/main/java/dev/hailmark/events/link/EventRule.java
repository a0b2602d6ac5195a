package dev.hailmark.events.link;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What makes hail one event: it lies on one track, or within a reach, with no longer pause between.
 *
 * @param reach null if nearness alone links nothing
 */
public record EventRule(@Nullable Reach reach, long pauseSeconds) implements Serializable {
  private static final long USUAL_PAUSE_SECONDS = 15 * 60;

  public static final EventRule ALONG_TRACKS = new EventRule(null, USUAL_PAUSE_SECONDS);

  /** The reach is 11 km or more from north to south, which takes 7 minutes at 25 m/s. */
  public static final EventRule OF_SCANS =
      new EventRule(new Reach.TouchingBoxes(5), USUAL_PAUSE_SECONDS);

  /** The slowest scan patterns take ten minutes, in which a fast storm moves this far. */
  public static final EventRule OF_FALSE_ALARMS =
      new EventRule(new Reach.Kilometres(15), USUAL_PAUSE_SECONDS);
}

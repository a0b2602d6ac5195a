package dev.hailmark.cli.options;

import dev.hailmark.events.link.EventRule;
import dev.hailmark.events.link.Reach;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how much hail is one event. */
public final class EventOptions {
  private static final int FARTHEST_KM = 200;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--event-distance",
      paramLabel = "KM",
      order = 26,
      description =
          "Hail this near is one event, on a track or not (default: 0; 15 in verify; 0.1° boxes with --scans-only).")
  private @Nullable String distance;

  @Option(
      names = "--event-gap",
      paramLabel = "TIME",
      order = 27,
      description = "The longest pause within an event (default: 15m).")
  private @Nullable String gap;

  /** {@code usual}, but for what was asked. */
  public EventRule rule(EventRule usual) {
    OptionAmounts amounts = new OptionAmounts(command);
    Reach reach = usual.reach();
    if (distance != null) {
      double km = amounts.kilometres("--event-distance", distance, FARTHEST_KM);
      reach = km == 0 ? null : new Reach.Kilometres(km);
    }
    return new EventRule(
        reach, gap == null ? usual.pauseSeconds() : amounts.seconds("--event-gap", gap));
  }
}

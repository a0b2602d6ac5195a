package dev.hailmark.cli.options;

import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.link.EventRule;
import dev.hailmark.verify.Criteria;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say when radar hail matches a ground report. */
public final class MatchOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--distance",
      paramLabel = "KM",
      defaultValue = "" + Criteria.USUAL_DISTANCE_KM,
      order = 2,
      description = "How far radar hail may be from a report (default: ${DEFAULT-VALUE}).")
  private String distance;

  @Option(
      names = "--window",
      paramLabel = "TIME",
      defaultValue = Criteria.USUAL_WINDOW_MINUTES + "m",
      order = 3,
      description =
          "How long before or after it, such as 90s, 15m or 1h (default: ${DEFAULT-VALUE}).")
  private String window;

  @Option(
      names = "--min-size",
      paramLabel = "SIZE",
      defaultValue = "0mm",
      order = 4,
      description = "The smallest reported hail that counts, such as 25mm or 1in (default: all).")
  private String minSize;

  @Mixin private HailLimitOptions limits;

  public Criteria criteria(HailDefinition definition, EventRule events, Set<Integer> tuningYears) {
    OptionAmounts amounts = new OptionAmounts(command);
    return new Criteria(
        amounts.kilometres("--distance", distance, 1000),
        amounts.seconds("--window", window),
        amounts.sizeMm("--min-size", minSize),
        limits.maxRangeKm(),
        limits.minHailAreaKm2(),
        definition,
        events,
        tuningYears);
  }
}

package dev.hailmark.cli.options;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How far away and how small hail may be, for every command that counts it. */
final class HailLimitOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--max-range",
      paramLabel = "KM",
      defaultValue = "150",
      order = 20,
      description = "How far from a radar its data counts (default: ${DEFAULT-VALUE}).")
  private String maxRange;

  @Option(
      names = "--min-hail-area",
      paramLabel = "KM2",
      defaultValue = "1",
      order = 22,
      description = "The least hail in one volume that counts (default: ${DEFAULT-VALUE}).")
  private String minHailArea;

  double maxRangeKm() {
    return new OptionAmounts(command).kilometres("--max-range", maxRange, 1000);
  }

  double minHailAreaKm2() {
    return new OptionAmounts(command).number("--min-hail-area", minHailArea, 10_000);
  }
}

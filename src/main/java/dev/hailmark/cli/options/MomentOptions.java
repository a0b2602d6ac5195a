package dev.hailmark.cli.options;

import dev.hailmark.pipeline.OptionNames;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what has been done to a radar's moments. */
public final class MomentOptions {
  @Option(
      names = "--phase",
      paramLabel = "WAY",
      order = 26,
      description =
          "Which way the radar's PHIDP goes through rain: rising, falling or auto (default), which looks at each volume.")
  private @Nullable String phase;

  @Option(
      names = "--attenuation",
      paramLabel = "WHAT",
      order = 27,
      description =
          "correct; none, for ZH and ZDR that are corrected already; or auto (default), which believes the file.")
  private @Nullable String attenuation;

  /** By {@link OptionNames name}; null where not given. */
  public Map<String, @Nullable String> values() {
    Map<String, @Nullable String> values = new HashMap<>();
    values.put(OptionNames.PHASE, phase);
    values.put(OptionNames.ATTENUATION, attenuation);
    return values;
  }
}

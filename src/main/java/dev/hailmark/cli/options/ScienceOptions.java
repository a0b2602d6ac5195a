package dev.hailmark.cli.options;

import dev.hailmark.pipeline.OptionNames;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how gates are classified. */
public final class ScienceOptions {
  @Option(
      names = "--scheme",
      paramLabel = "NAME|FILE",
      order = 20,
      description =
          "cao2005-screened (default), cao2005-product, cao2005-sum, cao2005-beta, park2009, or a scheme file.")
  private @Nullable String scheme;

  @Option(
      names = "--gates",
      paramLabel = "WHICH",
      order = 21,
      description =
          "The gates to store: all, weather (default), hail or none. The other tables are the same for each.")
  private @Nullable String gates;

  @Option(
      names = "--rain-relation",
      paramLabel = "KIND",
      order = 25,
      description = "The drop sizes that rain rates assume: continental (default) or tropical.")
  private @Nullable String rainRelation;

  @Mixin private ConditionOptions conditions = new ConditionOptions();

  /** By {@link OptionNames name}; null where not given. */
  public Map<String, @Nullable String> values() {
    Map<String, @Nullable String> values = new HashMap<>();
    values.put(OptionNames.SCHEME, scheme);
    values.put(OptionNames.GATES, gates);
    values.put(OptionNames.RAIN_RELATION, rainRelation);
    values.putAll(conditions.values());
    return values;
  }
}

package dev.hailmark.cli.options;

import dev.hailmark.format.ReadOptions;
import dev.hailmark.pipeline.OptionNames;
import dev.hailmark.pipeline.RecipeOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how radar files are read. */
public final class ReadingOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--max-elevation",
      paramLabel = "DEGREES",
      order = 30,
      description = "Skip sweeps above this angle.")
  private @Nullable String maxElevation;

  @Option(
      names = "--band",
      paramLabel = "S|C|X",
      order = 31,
      description = "The band of files that do not say.")
  private @Nullable String band;

  @Option(
      names = "--site-id",
      paramLabel = "ID",
      order = 32,
      description = "Use this site id instead of the one in the files.")
  private @Nullable String siteId;

  @Option(
      names = "--field",
      paramLabel = "MOMENT=NAME",
      order = 33,
      description =
          "Take zh, zdr, phidp, rhohv or velocity from this field, in any format but Level II and CINRAD. Repeatable.")
  private List<String> fields = new ArrayList<>();

  /** By {@link OptionNames name}; null where not given. */
  public Map<String, @Nullable String> values() {
    Map<String, @Nullable String> values = new HashMap<>();
    values.put(OptionNames.MAX_ELEVATION, maxElevation);
    values.put(OptionNames.BAND, band);
    values.put(OptionNames.SITE_ID, siteId);
    values.put(OptionNames.FIELD, fields.isEmpty() ? null : String.join(",", fields));
    return values;
  }

  public ReadOptions readOptions() {
    return Errors.parsing(command, () -> new RecipeOptions(values()).readOptions());
  }
}

package dev.hailmark.cli.options;

import dev.hailmark.storage.Storage;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.Manifest;
import dev.hailmark.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code --max-gap}, which a store keeps as the default of those who read it. */
public final class MaxGapOption {
  private static final Pattern SPAN = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?) ?(s|m|min|h|)");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--max-gap",
      paramLabel = "TIME",
      order = 24,
      description =
          "The longest that one volume stands for, such as 90s, 15m or 2h (default: what classify was given, or 15m).")
  private @Nullable String maxGap;

  /** Null if none was given. A bare number is minutes. */
  public @Nullable Duration given() {
    if (maxGap == null) {
      return null;
    }
    Matcher span = SPAN.matcher(maxGap.strip().toLowerCase(Locale.ROOT));
    if (!span.matches()) {
      throw new ParameterException(
          command.commandLine(),
          "--max-gap must be a time such as 90s, 15m or 2h, not '" + maxGap + "'");
    }
    int unitSeconds =
        switch (span.group(2)) {
          case "s" -> 1;
          case "h" -> 3600;
          default -> 60;
        };
    long seconds = Math.round(Double.parseDouble(span.group(1)) * unitSeconds);
    if (seconds < 1 || seconds > Duration.ofDays(1).toSeconds()) {
      throw new ParameterException(command.commandLine(), "--max-gap must be from 1s to 24h");
    }
    return Duration.ofSeconds(seconds);
  }

  /** The one given, or else the store's. A location that is no store is refused later. */
  public Duration orStores(String store, SparkOptions spark) throws IOException {
    Duration given = given();
    if (given != null) {
      return given;
    }
    Storage storage = spark.storage();
    String root = Uris.normalise(store);
    return storage.isFolder(root)
        ? Manifest.find(new Store(storage, root))
            .map(Manifest::maxGap)
            .orElse(Manifest.USUAL_MAX_GAP)
        : Manifest.USUAL_MAX_GAP;
  }
}

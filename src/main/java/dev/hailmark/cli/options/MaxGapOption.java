package dev.hailmark.cli.options;

import dev.hailmark.storage.Storage;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.Manifest;
import dev.hailmark.store.Store;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code --max-gap}, which a store keeps as the default of those who read it. */
public final class MaxGapOption {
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
    OptionAmounts amounts = new OptionAmounts(command);
    long seconds = amounts.seconds("--max-gap", maxGap);
    if (seconds < 1) {
      throw amounts.wrong("--max-gap", maxGap, "is under a second");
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

package dev.hailmark.cli.options;

import dev.hailmark.classify.Scheme;
import dev.hailmark.compare.GateLimits;
import dev.hailmark.job.Progress;
import dev.hailmark.labels.LabelMap;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.Locations;
import dev.hailmark.text.LeftOut;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that give gates the classes of another program or of an observer. */
public final class LabelOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--labels",
      paramLabel = "CSV",
      order = 2,
      description =
          "A table of class and sweep, with ray and gate or with azimuth and range_m; for several volumes also site and volume_time. It may be gzipped, or a folder. Repeatable.")
  private List<String> labels = new ArrayList<>();

  @Option(
      names = "--label-map",
      paramLabel = "NAME|CSV",
      order = 3,
      description =
          "What the labels mean: nws, ncar, csu, or a table of label,class. Default: they are our class names.")
  private @Nullable String map;

  @Option(
      names = "--min-zh",
      paramLabel = "DBZ",
      order = 4,
      description = "Only gates with at least this ZH, as measured.")
  private @Nullable String minZh;

  @Option(
      names = "--max-height",
      paramLabel = "HEIGHT",
      order = 5,
      description = "Only gates below this height above sea level, such as 2850m or 3km.")
  private @Nullable String maxHeight;

  /** Files or folders; none if the option was not given. */
  public List<String> locations() {
    return labels;
  }

  public LabelMap map(List<Scheme> schemes, DataFiles files, Progress progress) throws IOException {
    for (String location : labels) {
      // A wrong path is told before Spark starts.
      Locations.dataFiles(location, files);
    }
    if (map == null) {
      return LabelMap.ofClassNames(schemes);
    }
    LeftOut leftOut = new LeftOut();
    LabelMap loaded = LabelMap.load(map, schemes, files, leftOut);
    leftOut.notes().forEach(note -> progress.notice("Note: " + note));
    List<String> unmapped =
        schemes.stream().flatMap(scheme -> loaded.unmapped(scheme).stream()).distinct().toList();
    if (!unmapped.isEmpty() && !labels.isEmpty()) {
      progress.notice(
          "Note: the label map does not name "
              + String.join(", ", unmapped)
              + ", so no label agrees with that.");
    }
    return loaded;
  }

  public GateLimits limits() {
    OptionAmounts amounts = new OptionAmounts(command);
    return new GateLimits(
        minZh == null ? GateLimits.NONE.leastDbz() : amounts.number("--min-zh", minZh, 100),
        maxHeight == null
            ? GateLimits.NONE.belowM()
            : 1000 * amounts.kilometres("--max-height", maxHeight, 50));
  }
}

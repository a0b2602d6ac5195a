package dev.hailmark.cli.options;

import dev.hailmark.archive.Selection;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.pipeline.VolumeFinder;
import dev.hailmark.storage.PublicBuckets;
import dev.hailmark.storage.SparkDefaults;
import dev.hailmark.storage.Storage;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options with which commands that start no Spark reach and choose {@link VolumeFinder}. */
public final class VolumeOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--time",
      paramLabel = "TIME",
      order = 3,
      description = "Of several volumes, take the nearest to this UTC time, as 2021-06-25T07:50.")
  private @Nullable String time;

  @Option(
      names = "--site",
      paramLabel = "ID",
      order = 4,
      description = "Of several radars, take this one.")
  private @Nullable String site;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      order = 90,
      description = "A storage setting, such as spark.hadoop.fs.s3a.endpoint=URL. Repeatable.")
  private Map<String, String> conf = new LinkedHashMap<>();

  public Storage storage() {
    return new Storage(
        () ->
            SparkDefaults.hadoop(
                PublicBuckets.withMirror(
                    SparkDefaults.hadoopShare(conf),
                    command.commandLine().getParseResult().originalArgs())));
  }

  public VolumeFinder finder(ReadOptions reading) {
    return new VolumeFinder(storage(), reading, site, time == null ? null : moment(time));
  }

  private Instant moment(String text) {
    if (!text.strip().matches("[^Tt ]+[Tt ].+")) {
      throw new ParameterException(
          command.commandLine(), "--time takes a UTC date and time, such as 2021-06-25T07:50");
    }
    return Errors.parsing(command, () -> Selection.parse(null, text, null, null).from());
  }
}

package dev.hailmark.cli.options;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.Scheme;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.RecipeOptions;
import dev.hailmark.pipeline.VolumeContext;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.text.Amounts;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The options with which {@code plot} and {@code export} find, read and classify one volume. */
public final class VolumeScienceOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin private VolumeOptions choice;

  @Mixin private ConditionOptions conditions;
  @Mixin private ReadingOptions reading;

  public Storage storage() {
    return choice.storage();
  }

  public ReadOptions readOptions() {
    return reading.readOptions();
  }

  /** Reads the volume, and warns of what the options leave uncovered. */
  public VolumeContext read(List<String> inputs, ReadOptions.Velocity velocity) throws IOException {
    DataFiles files = new StorageFiles(storage());
    Recipe recipe =
        Errors.parsing(command, () -> Recipe.load(new RecipeOptions(conditions.values()), files))
            .forInputs(inputs);
    Errors.parsing(command, recipe.zdrOffsets()::requireKnown);
    Volume volume = choice.finder(readOptions().withVelocity(velocity)).read(inputs);
    VolumeContext context = VolumeContext.of(volume, recipe, files);
    if (isEstimated(context)) {
      recipe.atmosphere().shortfall(volume.site(), volume.time()).ifPresent(this::warn);
    }
    recipe.zdrOffsets().shortfall(volume.site().id(), volume.time()).ifPresent(this::warn);
    recipe.terrain().antennaWarning(volume.site(), files).ifPresent(this::warn);
    Stream.concat(recipe.atmosphere().notes().stream(), recipe.zdrOffsets().notes().stream())
        .forEach(note -> command.commandLine().getErr().println("Warning: " + note));
    if (!volume.defects().isEmpty()) {
      warn("the volume is partial. " + String.join("; ", volume.defects()));
    }
    return context;
  }

  /** For a result that depends on temperature. */
  public void warnIfEstimated(VolumeContext context) {
    if (isEstimated(context)) {
      warn(
          "the freezing level is a rough estimate from latitude and season. Give --freezing-level a source that covers this volume");
    }
  }

  public void warnOfBand(Volume volume, List<Scheme> schemes) {
    if (volume.band() == null) {
      warn("the band is unknown, so S band was assumed. Give --band S, C or X");
      return;
    }
    for (Scheme scheme : schemes) {
      if (!scheme.bands().contains(volume.band())) {
        warn(
            "the tables of %s are for %s band, and this volume is of %s band"
                .formatted(scheme.name(), scheme.bandNames(), volume.band()));
      }
    }
  }

  public void warn(String warning) {
    command.commandLine().getErr().println("Warning: " + Amounts.printable(warning) + ".");
  }

  private static boolean isEstimated(VolumeContext context) {
    return context.heights().source().equals(TemperatureHeights.ESTIMATE);
  }
}

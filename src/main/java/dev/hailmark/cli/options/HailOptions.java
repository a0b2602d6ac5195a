package dev.hailmark.cli.options;

import dev.hailmark.archive.Selection;
import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.TrackingRules;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say what counts as hail and as observed, for climatology, swath and history. */
public final class HailOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin private DefinitionOptions definitionOptions;
  @Mixin private EventOptions eventOptions;
  @Mixin private MaxGapOption maxGap;

  @Mixin private HailLimitOptions limits;

  @Option(
      names = "--day-start",
      paramLabel = "HOUR",
      defaultValue = "12",
      order = 21,
      description =
          "The hour of UTC at which a day starts, also for --months (default: ${DEFAULT-VALUE}).")
  private int dayStartHour;

  @Option(
      names = "--severe-mesh",
      paramLabel = "MM",
      order = 23,
      description = "The MESH from which hail is severe (default: 29, 40 or 64, by --mesh-fit).")
  private @Nullable Double severeMeshMm;

  @Option(
      names = "--scans-only",
      order = 25,
      description =
          "Count only the hail that volumes show, not the ground that it crossed between them.")
  private boolean scansOnly;

  /** For a command that counts by the chosen definition alone. */
  public HailRules rules(Selection selection, String store, SparkOptions spark) throws IOException {
    require(
        !hasIdleMinMesh(),
        "--min-mesh needs --hail-by mesh or --hail-by both: the classes ask for no size");
    return rulesToCompare(selection, store, spark);
  }

  public boolean hasIdleMinMesh() {
    return definitionOptions.hasIdleMinMesh();
  }

  /** For a command that also counts by MESH, and so has a use for {@code --min-mesh} always. */
  public HailRules rulesToCompare(Selection selection, String store, SparkOptions spark)
      throws IOException {
    HailDefinition asked = definitionOptions.definition();
    double severeMm = Objects.requireNonNullElse(severeMeshMm, asked.severeMeshMm());
    require(limits.maxRangeKm() > 0, "--max-range must be over 0");
    require(dayStartHour >= 0 && dayStartHour < 24, "--day-start must be an hour from 0 to 23");
    require(severeMm > 0 && severeMm <= 1000, "--severe-mesh must be over 0 and at most 1000 mm");
    TrackingRules.Ground ground =
        scansOnly ? TrackingRules.Ground.SCANS : TrackingRules.Ground.SWATHS;
    return new HailRules(
        limits.maxRangeKm(),
        maxGap.orStores(store, spark),
        new HailCalendar(dayStartHour, selection.months()),
        new TrackingRules(limits.minHailAreaKm2(), ground, eventOptions.rule(ground.usualEvents())),
        new HailDefinition(asked.by(), asked.fit(), asked.minMeshMm(), severeMm));
  }

  private void require(boolean satisfied, String complaint) {
    if (!satisfied) {
      throw new ParameterException(command.commandLine(), complaint);
    }
  }
}

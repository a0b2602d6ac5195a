package dev.hailmark.cli.options;

import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.pipeline.RecipeOptions;
import dev.hailmark.product.MeshFit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say what hail is, for climatology, swath, history and verify. */
public final class DefinitionOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--hail-by",
      paramLabel = "WHAT",
      order = 17,
      description =
          "What makes hail: classes near the surface (default), mesh of the column, or both together.")
  private @Nullable String hailBy;

  @Option(
      names = "--min-mesh",
      paramLabel = "SIZE",
      order = 18,
      description =
          "The size that mesh and both ask for, such as 20mm (default: 29, 40 or 64 mm, by the fit).")
  private @Nullable String minMesh;

  @Option(
      names = "--mesh-fit",
      paramLabel = "FIT",
      order = 19,
      description = "The formula of every size: witt (default), or Murillo and Homeyer's 75 or 95.")
  private String meshFit = MeshFit.WITT.optionValue();

  /** As given, with the fit's own size of severe hail. */
  public HailDefinition definition() {
    HailBy by = by();
    double minMeshMm = minMeshMm();
    if (minMeshMm == 0) {
      throw new OptionAmounts(command)
          .wrong("--min-mesh", String.valueOf(minMesh), "must be over 0");
    }
    return new HailDefinition(by, fit(), minMeshMm, fit().severeMm());
  }

  /** To verify, {@code --min-mesh} alone asks for both, and one of 0 for the classes. */
  public HailDefinition definitionToVerify() {
    if (hailBy != null || minMesh == null) {
      return definition();
    }
    return minMeshMm() == 0
        ? HailDefinition.usual(HailBy.CLASSES, fit())
        : definition().by(HailBy.BOTH);
  }

  /** Whether {@code --min-mesh} was given to a definition that does not ask for a size. */
  public boolean hasIdleMinMesh() {
    return minMesh != null && by() == HailBy.CLASSES;
  }

  private HailBy by() {
    return Errors.parsing(
        command,
        () ->
            hailBy == null
                ? HailBy.CLASSES
                : RecipeOptions.choice("hail-by", hailBy, HailBy.class));
  }

  private MeshFit fit() {
    return Stream.of(MeshFit.values())
        .filter(fit -> fit.optionValue().equalsIgnoreCase(meshFit.strip()))
        .findAny()
        .orElseThrow(
            () ->
                new OptionAmounts(command)
                    .wrong("--mesh-fit", meshFit, "is not one of witt, 75, 95"));
  }

  private double minMeshMm() {
    return minMesh == null
        ? fit().severeMm()
        : new OptionAmounts(command).meshMm("--min-mesh", minMesh);
  }
}

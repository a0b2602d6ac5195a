package dev.hailmark.cli;

import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.Schemes;
import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.VolumeScienceOptions;
import dev.hailmark.export.CfRadialExport;
import dev.hailmark.export.ExportTarget;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.pipeline.VolumeContext;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.storage.Uris;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    abbreviateSynopsis = true,
    description = "Writes one classified volume as CfRadial 1, for Py-ART, xradar and the like.",
    footerHeading = "%nExample:%n",
    footer = "  hailmark export KDMX20220305_232324_V06 --freezing-level 2900m --output kdmx.nc")
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A volume; or files, a folder, a bundle or an s3a:// prefix that hold it.")
  private List<String> inputs;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "X.nc",
      order = 1,
      description = "The file to write. Only an earlier export is replaced.")
  private String output;

  @Option(
      names = "--scheme",
      paramLabel = "NAME|FILE",
      order = 20,
      description = "As for classify.")
  private String schemeName = Schemes.DEFAULT;

  @Mixin private VolumeScienceOptions options;

  @Override
  public Integer call() throws IOException {
    if (!output.toLowerCase(Locale.ROOT).endsWith(".nc")) {
      throw new ParameterException(command.commandLine(), "--output must end in .nc");
    }
    Storage storage = options.storage();
    String target = ExportTarget.checked(output, storage);
    Scheme scheme = Schemes.load(schemeName, new StorageFiles(storage));
    VolumeContext context = options.read(inputs, ReadOptions.Velocity.READ);
    if (scheme.usesTemperature()) {
      options.warnIfEstimated(context);
    }
    options.warnOfBand(context.volume(), List.of(scheme));
    CfRadialExport export = new CfRadialExport(context, scheme);
    if (export.movesGates()) {
      options.warn(
          "the sweeps' gates differ, so all are put on the finest, and longer ones are repeated");
    }
    storage.put(target, export.toBytes());
    command.commandLine().getOut().println(Uris.display(target));
    return ExitStatus.DONE;
  }
}

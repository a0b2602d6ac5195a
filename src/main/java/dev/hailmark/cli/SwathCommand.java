package dev.hailmark.cli;

import dev.hailmark.archive.Selection;
import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.HailOptions;
import dev.hailmark.cli.options.SelectionOptions;
import dev.hailmark.cli.options.SparkOptions;
import dev.hailmark.climate.SwathJob;
import dev.hailmark.climate.output.OutputFolder;
import dev.hailmark.climate.output.SwathFiles;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.render.canvas.PictureFormat;
import dev.hailmark.render.plot.SwathFigure;
import dev.hailmark.storage.Uris;
import dev.hailmark.text.Amounts;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "swath",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Where hail fell in the selected time: swath.tif, swath.geojson, swath.png, swath.svg and tables.",
    footerHeading = "%nExample:%n",
    footer = "  hailmark swath store --from 2022-03-05T12:00 --to 2022-03-06T12:00 --output swath")
final class SwathCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "STORE", description = "What classify wrote.")
  private String store;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      order = 1,
      description = "A folder or s3a:// prefix. An earlier swath there is replaced.")
  private String output;

  @Mixin private SelectionOptions selectionOptions;
  @Mixin private HailOptions hailOptions;
  @Mixin private SparkOptions sparkOptions;

  @Override
  public Integer call() throws IOException {
    Selection selection = selectionOptions.selection();
    HailRules rules = hailOptions.rules(selection, store, sparkOptions);
    if (Uris.normalise(output).equals(Uris.normalise(store))) {
      throw new ParameterException(command.commandLine(), "--output must not be the store itself");
    }
    sparkOptions.requireFolder(store);
    SparkSession spark = sparkOptions.start();
    OutputFolder folder = OutputFolder.ofSwath(output, spark.sparkContext().hadoopConfiguration());
    SwathJob.SwathResult result = new SwathJob(spark, store, selection, rules, folder).run();
    SwathFigure figure = new SwathFigure(result.map());
    folder.publish(SwathFiles.PICTURE, file -> Files.write(file, PictureFormat.PNG.encode(figure)));
    folder.publish(
        SwathFiles.PICTURE_FOR_PRINT, file -> Files.write(file, PictureFormat.SVG.encode(figure)));

    PrintWriter err = command.commandLine().getErr();
    result.notes().forEach(note -> err.println("Note: " + note));
    err.flush();
    PrintWriter out = command.commandLine().getOut();
    out.println(Amounts.count(result.eventCount(), "event") + ". " + result.map().summary());
    out.println(folder.display(SwathFiles.PICTURE));
    return ExitStatus.DONE;
  }
}

package dev.hailmark.cli;

import com.google.common.base.Splitter;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.Schemes;
import dev.hailmark.cli.options.Errors;
import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.PlaneOptions;
import dev.hailmark.cli.options.VolumeScienceOptions;
import dev.hailmark.cli.options.ZoomOptions;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.pipeline.RecipeOptions;
import dev.hailmark.pipeline.VolumeContext;
import dev.hailmark.radar.Band;
import dev.hailmark.render.canvas.Drawing;
import dev.hailmark.render.canvas.PictureFormat;
import dev.hailmark.render.plot.MembershipFigure;
import dev.hailmark.render.plot.PanelKind;
import dev.hailmark.render.plot.Plane;
import dev.hailmark.render.plot.RadarFigure;
import dev.hailmark.render.plot.Subject;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "plot",
    customSynopsis = {
      "hailmark plot [OPTIONS] --output=X.png|X.svg FILE...",
      "       hailmark plot --memberships [--scheme=NAME|FILE]... [--band=BAND] --output=X.png"
    },
    description =
        "Draws the moments and classes of a sweep, a section or a level; or a scheme's membership functions.")
final class PlotCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FILE",
      description = "A volume; or files, a folder, a bundle or an s3a:// prefix that hold it.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--output",
      required = true,
      paramLabel = "X.png|X.svg",
      order = 1,
      description = "The picture to write. An SVG is for print, and keeps text as text.")
  private String output;

  @Mixin private PlaneOptions planes;

  @Mixin private ZoomOptions zoom;

  @Option(
      names = "--panels",
      paramLabel = "LIST",
      order = 14,
      description =
          "The panels, in order: any of zh, zdr, kdp, rhohv, corrected_zh, corrected_zdr, classes and difference (default: zh,zdr,kdp,rhohv,classes, and difference for two schemes).")
  private @Nullable String panelNames;

  @Option(
      names = "--axes",
      paramLabel = "km|degrees",
      order = 15,
      description = "Mark the axes in km (default), or with latitudes and longitudes.")
  private String axesName = "km";

  @Option(
      names = "--scheme",
      paramLabel = "NAME|FILE",
      order = 20,
      description = "As for classify. Give it twice to compare two schemes.")
  private List<String> schemeNames = new ArrayList<>();

  @Mixin private VolumeScienceOptions options;

  @Option(
      names = "--memberships",
      order = 40,
      description =
          "Draw the scheme's membership functions instead of a sweep; --band chooses among its tables.")
  private boolean memberships;

  @Option(
      names = "--at-zh",
      paramLabel = "DBZ",
      order = 41,
      description = "The ZH at which memberships that move with it are drawn (default: 40).")
  private double atZhDbz = 40;

  @Override
  public Integer call() throws IOException {
    PictureFormat format =
        PictureFormat.of(output).orElseThrow(() -> wrong("--output must end in .png or .svg"));
    checkArguments();
    System.setProperty("java.awt.headless", "true");
    Storage storage = options.storage();
    String target = Uris.normalise(output);
    Store.requireOutside(target, storage);
    List<Scheme> schemes =
        (schemeNames.isEmpty() ? List.of(Schemes.DEFAULT) : schemeNames)
            .stream().map(name -> Schemes.load(name, new StorageFiles(storage))).toList();
    storage.put(target, format.encode(memberships ? ofMemberships(schemes) : ofVolume(schemes)));
    command.commandLine().getOut().println(Uris.display(target));
    return ExitStatus.DONE;
  }

  private void checkArguments() {
    require(schemeNames.size() <= 2, "--scheme can be given at most twice");
    require(memberships || !inputs.isEmpty(), "Give a radar FILE, or --memberships");
    require(!memberships || inputs.isEmpty(), "--memberships draws a scheme, and takes no FILE");
    require(atZhDbz >= -30 && atZhDbz <= 90, "--at-zh must be from -30 to 90 dBZ");
    planes.check();
    zoom.check();
  }

  private Drawing ofMemberships(List<Scheme> schemes) {
    Band band = options.readOptions().band();
    List<Scheme> shown =
        schemes.stream().map(scheme -> band == null ? scheme : scheme.at(band)).toList();
    return new MembershipFigure(shown, atZhDbz);
  }

  private Drawing ofVolume(List<Scheme> schemes) throws IOException {
    List<PanelKind> panels = Errors.parsing(command, () -> panels(schemes.size()));
    RadarFigure.Axes axes =
        Errors.parsing(
            command, () -> RecipeOptions.choice("axes", axesName, RadarFigure.Axes.class));
    boolean needsVelocity = schemes.stream().anyMatch(Scheme::usesVelocity);
    VolumeContext context =
        options.read(inputs, needsVelocity ? ReadOptions.Velocity.READ : ReadOptions.Velocity.SKIP);
    Plane plane = planes.plane(context.volume());
    Subject subject = new Subject(context, plane, schemes);
    Drawing figure =
        new RadarFigure(subject, zoom.zoom(context.volume().site(), plane), panels, axes);
    if (subject.usesTemperature()) {
      options.warnIfEstimated(context);
    }
    options.warnOfBand(context.volume(), schemes);
    return figure;
  }

  private List<PanelKind> panels(int schemes) {
    if (panelNames == null) {
      return PanelKind.usual(schemes);
    }
    List<PanelKind> panels =
        Splitter.on(',')
            .splitToStream(panelNames)
            .map(name -> RecipeOptions.choice("panels", name, PanelKind.class))
            .toList();
    require(Set.copyOf(panels).size() == panels.size(), "--panels names a panel twice");
    require(
        schemes == 2 || !panels.contains(PanelKind.DIFFERENCE),
        "The panel difference needs --scheme twice");
    return panels;
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw wrong(otherwise);
    }
  }

  private ParameterException wrong(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}

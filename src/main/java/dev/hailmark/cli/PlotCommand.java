package dev.hailmark.cli;

import dev.hailmark.atmosphere.Atmosphere;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.Schemes;
import dev.hailmark.cli.options.Errors;
import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.MomentOptions;
import dev.hailmark.cli.options.ReadingOptions;
import dev.hailmark.cli.options.VolumeOptions;
import dev.hailmark.cli.options.ZoomOptions;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.pipeline.RecipeOptions;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.render.plot.MembershipFigure;
import dev.hailmark.render.plot.Png;
import dev.hailmark.render.plot.Subject;
import dev.hailmark.render.plot.SweepFigure;
import dev.hailmark.signal.Corrections;
import dev.hailmark.signal.PhaseDirection;
import dev.hailmark.signal.ZdrOffsets;
import dev.hailmark.signal.attenuation.AttenuationChoice;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.PublicBuckets;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.Store;
import dev.hailmark.terrain.Terrain;
import dev.hailmark.text.Amounts;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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
      "hailmark plot [OPTIONS] --output=X.png FILE...",
      "       hailmark plot --memberships [--scheme=NAME|FILE]... [--band=BAND] --output=X.png"
    },
    description = "Draws the moments and classes of one sweep, or a scheme's membership functions.")
final class PlotCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FILE",
      description = "A volume; or files, a folder, a bundle or an s3a:// prefix that hold it.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--output",
      required = true,
      paramLabel = "X.png",
      order = 1,
      description = "The picture to write.")
  private String output;

  @Option(
      names = "--sweep",
      paramLabel = "N",
      order = 2,
      description = "The sweep's number, as inspect shows it (default: the lowest dual-pol one).")
  private @Nullable Integer sweepNumber;

  @Mixin private VolumeOptions choice;

  @Mixin private ZoomOptions zoom;

  @Option(
      names = "--scheme",
      paramLabel = "NAME|FILE",
      order = 20,
      description = "As for classify. Give it twice to compare two schemes.")
  private List<String> schemeNames = new ArrayList<>();

  @Option(
      names = "--freezing-level",
      paramLabel = "SOURCE",
      order = 21,
      description =
          "As for classify: 4200m, a file or folder, hrrr, gfs, estimate or auto (default).")
  private @Nullable String freezingLevel;

  @Option(
      names = "--zdr-offset",
      paramLabel = "DB|CSV",
      order = 22,
      description = "As for classify: the radar's ZDR bias.")
  private @Nullable String zdrOffset;

  @Option(
      names = "--terrain",
      paramLabel = "SOURCE",
      order = 23,
      description = "As for classify: a file or folder of heights, public, none or auto (default).")
  private @Nullable String terrain;

  @Mixin private MomentOptions moments;

  @Mixin private ReadingOptions reading;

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
    checkArguments();
    System.setProperty("java.awt.headless", "true");
    Storage storage = choice.storage();
    String target = Uris.normalise(output);
    Store.requireOutside(target, storage);
    List<Scheme> schemes =
        (schemeNames.isEmpty() ? List.of(Schemes.DEFAULT) : schemeNames)
            .stream().map(name -> Schemes.load(name, new StorageFiles(storage))).toList();
    BufferedImage picture = memberships ? drawMemberships(schemes) : drawSweep(schemes, storage);
    storage.put(target, Png.encode(picture));
    command.commandLine().getOut().println(Uris.display(target));
    return ExitStatus.DONE;
  }

  private void checkArguments() {
    require(output.toLowerCase(Locale.ROOT).endsWith(".png"), "--output must end in .png");
    require(schemeNames.size() <= 2, "--scheme can be given at most twice");
    require(memberships || !inputs.isEmpty(), "Give a radar FILE, or --memberships");
    require(!memberships || inputs.isEmpty(), "--memberships draws a scheme, and takes no FILE");
    require(atZhDbz >= -30 && atZhDbz <= 90, "--at-zh must be from -30 to 90 dBZ");

    zoom.check();
  }

  private BufferedImage drawMemberships(List<Scheme> schemes) {
    Band band = reading.readOptions().band();
    List<Scheme> shown =
        schemes.stream().map(scheme -> band == null ? scheme : scheme.at(band)).toList();
    return new MembershipFigure(shown, atZhDbz).draw();
  }

  private BufferedImage drawSweep(List<Scheme> schemes, Storage storage) throws IOException {
    DataFiles files = new StorageFiles(storage);
    Atmosphere given = Errors.parsing(command, () -> Atmosphere.load(freezingLevel, files));
    ZdrOffsets offsets =
        Errors.parsing(command, () -> ZdrOffsets.load(zdrOffset, files).requireKnown());
    Terrain givenGround = Errors.parsing(command, () -> Terrain.load(terrain, files));
    RecipeOptions asked = new RecipeOptions(moments.values());
    PhaseDirection phase = Errors.parsing(command, asked::phase);
    AttenuationChoice attenuation = Errors.parsing(command, asked::attenuation);
    boolean isPublicArchive = PublicBuckets.areRadarArchive(inputs);
    Atmosphere atmosphere = isPublicArchive ? given.forPublicArchive() : given;
    Terrain ground = isPublicArchive ? givenGround.forPublicArchive() : givenGround;
    ReadOptions options =
        schemes.stream().anyMatch(Scheme::usesVelocity)
            ? reading.readOptions().withVelocity(ReadOptions.Velocity.READ)
            : reading.readOptions();
    Volume volume = choice.finder(options).read(inputs);
    Sweep sweep = SweepChoice.of(volume, sweepNumber);
    TemperatureHeights heights = atmosphere.heightsAt(volume.site(), volume.time(), files);
    double offsetDb = offsets.offsetDb(volume.site().id(), volume.time());
    Subject subject =
        new Subject(
            volume,
            sweep,
            schemes,
            heights,
            new Corrections(offsetDb, phase, attenuation),
            ground.around(volume.site(), files).orElse(null));
    SweepFigure figure = new SweepFigure(subject, zoom.zoom(volume.site(), sweep.mode()));
    if (heights.source().equals(TemperatureHeights.ESTIMATE)) {
      atmosphere.shortfall(volume.site(), volume.time()).ifPresent(this::warn);
    }
    offsets.shortfall(volume.site().id(), volume.time()).ifPresent(this::warn);
    ground.antennaWarning(volume.site(), files).ifPresent(this::warn);
    Stream.concat(atmosphere.notes().stream(), offsets.notes().stream())
        .forEach(note -> command.commandLine().getErr().println("Warning: " + note));
    warnOf(subject);
    return figure.draw();
  }

  private void warnOf(Subject subject) {
    Volume volume = subject.volume();
    if (!volume.defects().isEmpty()) {
      warn("the volume is partial. " + String.join("; ", volume.defects()));
    }
    if (subject.usesTemperature()
        && subject.heights().source().equals(TemperatureHeights.ESTIMATE)) {
      warn(
          "the freezing level is a rough estimate from latitude and season. Give --freezing-level a source that covers this volume");
    }
    if (volume.band() == null) {
      warn("the band is unknown, so S band was assumed. Give --band S, C or X");
      return;
    }
    for (Scheme scheme : subject.schemes()) {
      if (!scheme.bands().contains(volume.band())) {
        warn(
            "the tables of %s are for %s band, and this volume is of %s band"
                .formatted(scheme.name(), scheme.bandNames(), volume.band()));
      }
    }
  }

  private void warn(String warning) {
    command.commandLine().getErr().println("Warning: " + Amounts.printable(warning) + ".");
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new ParameterException(command.commandLine(), otherwise);
    }
  }
}

package dev.hailmark.cli;

import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.ReadingOptions;
import dev.hailmark.cli.options.VolumeOptions;
import dev.hailmark.cli.output.TextTable;
import dev.hailmark.format.Formats;
import dev.hailmark.format.Losses;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.radar.Omission;
import dev.hailmark.radar.QualityFlag;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.GatePacker;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.text.Amounts;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    abbreviateSynopsis = true,
    description = "Shows the format, site, time, sweeps and moments of one volume, without Spark.",
    footerHeading = "%nExample:%n",
    footer = "  hailmark inspect KTLX20130520_201643_V06.gz")
final class InspectCommand implements Callable<Integer> {
  private static final List<String> SWEEP_COLUMNS =
      List.of("sweep", "mode", "angle", "rays", "gates", "first_gate_m", "spacing_m", "moments");

  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A volume; or files, a folder, a bundle or an s3a:// prefix that hold it.")
  private List<String> inputs;

  @Option(
      names = "--check",
      order = 1,
      description = "Unpack all of a Level II file to find damage, and count the gates left out.")
  private boolean check;

  @Mixin private VolumeOptions choice;

  @Mixin private ReadingOptions reading;

  @Override
  public Integer call() throws IOException {
    ReadOptions options = reading.readOptions().withVelocity(ReadOptions.Velocity.AS_IN_FILE);
    Volume volume =
        choice.finder(options).read(inputs, check ? InspectCommand::readAndCount : Formats::skim);
    PrintWriter out = command.commandLine().getOut();
    facts(volume).forEach((name, fact) -> out.printf("%-13s %s%n", name, Amounts.printable(fact)));
    out.println();
    TextTable.printValues(
        SWEEP_COLUMNS, volume.sweeps().stream().map(InspectCommand::row).toList(), out);
    return ExitStatus.DONE;
  }

  private static Volume readAndCount(List<ByteSource> files, ReadOptions options)
      throws IOException, UnreadableException {
    Volume volume = Formats.readAny(files, options);
    Losses losses = new Losses();
    GatePacker packer = new GatePacker();
    volume.dualPolSweeps().forEach(sweep -> packer.pack(sweep).incomplete().addTo(losses));
    return losses.addedTo(volume);
  }

  private Map<String, String> facts(Volume volume) {
    Site site = volume.site();
    long dualPol = volume.sweeps().stream().filter(Sweep::isDualPol).count();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Format", volume.format());
    facts.put("Site", site.id());
    facts.put(
        "Position",
        String.format(
            Locale.ROOT,
            "latitude %.4f, longitude %.4f, antenna %.0f m above sea level",
            site.latDeg(),
            site.lonDeg(),
            site.altitudeM()));
    facts.put("Time", volume.time().toString());
    facts.put("Scan pattern", Objects.requireNonNullElse(volume.scanPattern(), "not stated"));
    facts.put("Band", Objects.toString(volume.band(), "not stated; give --band"));
    facts.put(
        "Sweeps",
        volume.sweeps().size()
            + (dualPol == 0
                ? ", none of them dual-pol, so classify skips this volume"
                : ", " + dualPol + " of them dual-pol"));
    if (!volume.defects().isEmpty()) {
      facts.put("Partial", String.join("; ", volume.defects()));
    }
    if (!volume.flags().isEmpty()) {
      facts.put("Flags", String.valueOf(QualityFlag.encode(volume.flags())));
    }
    // A skimmed file has only some of its gates at hand, so their count would be too low.
    List<Omission> counted =
        volume.omissions().stream()
            .filter(omission -> check || omission.what() == Omission.Counted.SWEEPS)
            .toList();
    if (!counted.isEmpty()) {
      facts.put("Left out", Omission.describeAll(counted));
    }
    return facts;
  }

  private static List<@Nullable Object> row(Sweep sweep) {
    return List.of(
        sweep.index(),
        sweep.mode(),
        rounded(sweep.fixedAngleDeg(), 2),
        sweep.rays().count(),
        sweep.range().gates(),
        rounded(sweep.range().firstGateM(), 0),
        rounded(sweep.range().spacingM(), 1),
        sweep.moments().keySet().stream()
            .sorted()
            .map(Quantity::name)
            .collect(Collectors.joining(" ")));
  }

  private static Object rounded(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP)
        : "?";
  }
}

package dev.hailmark.cli.options;

import com.google.common.base.Splitter;
import dev.hailmark.radar.Calibration;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Volume;
import dev.hailmark.render.plot.BeamStack;
import dev.hailmark.render.plot.LevelPlane;
import dev.hailmark.render.plot.Plane;
import dev.hailmark.render.plot.SectionPlane;
import dev.hailmark.text.UserText;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say which plane through a volume is drawn. */
public final class PlaneOptions {
  private static final double SHORTEST_SECTION_M = 100;
  private static final double LONGEST_SECTION_M = 1_000_000;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--sweep",
      paramLabel = "N",
      order = 5,
      description = "The sweep's number, as inspect shows it (default: the lowest dual-pol one).")
  private @Nullable Integer sweepNumber;

  @Option(
      names = "--section",
      paramLabel = "LAT,LON:LAT,LON",
      order = 6,
      description = "Draw a vertical section from one place to another.")
  private @Nullable String section;

  @Option(
      names = "--azimuth",
      paramLabel = "DEGREES",
      order = 7,
      description = "Draw a vertical section from the radar outwards, clockwise from north.")
  private @Nullable Double azimuthDeg;

  @Option(
      names = "--height",
      paramLabel = "HEIGHT",
      order = 8,
      description = "Draw a level above sea level: 3km, 3000m or 10000ft.")
  private @Nullable String height;

  @Option(
      names = "--beam-width",
      paramLabel = "DEGREES",
      order = 9,
      description = "How wide beams are in a section or a level (default: the file's, or else 1).")
  private @Nullable Double beamWidthDeg;

  /** Refuses wrong values before any file is read. */
  public void check() {
    if (Stream.of(sweepNumber, section, azimuthDeg, height).filter(Objects::nonNull).count() > 1) {
      throw wrong("Give only one of --sweep, --section, --azimuth and --height");
    }
    if (azimuthDeg != null && !(azimuthDeg >= 0 && azimuthDeg <= 360)) {
      throw wrong("--azimuth must be from 0 to 360 degrees");
    }
    if (beamWidthDeg != null && section == null && azimuthDeg == null && height == null) {
      throw wrong("--beam-width is for --section, --azimuth and --height");
    }
    if (beamWidthDeg != null
        && Calibration.UNKNOWN.withBeamWidth(beamWidthDeg).beamWidthDeg().isEmpty()) {
      throw wrong("--beam-width must be from 0.1 to 10 degrees");
    }
    if (section != null) {
      ends(section);
    }
    if (height != null) {
      heightM(height);
    }
  }

  public Plane plane(Volume volume) {
    if (section != null) {
      List<Place> ends = ends(section);
      return SectionPlane.between(beams(volume), ends.get(0), ends.get(1));
    }
    if (height != null) {
      return new LevelPlane(beams(volume), heightM(height));
    }
    if (azimuthDeg != null) {
      double towardsDeg = azimuthDeg;
      return SweepChoice.rhiInPlaceOfSection(volume, towardsDeg)
          .map(rhi -> Plane.of(rhi, volume.site()))
          .orElseGet(() -> SectionPlane.along(beams(volume), towardsDeg));
    }
    return Plane.of(SweepChoice.of(volume, sweepNumber), volume.site());
  }

  private BeamStack beams(Volume volume) {
    return new BeamStack(
        volume, beamWidthDeg == null ? OptionalDouble.empty() : OptionalDouble.of(beamWidthDeg));
  }

  private double heightM(String text) {
    return new OptionAmounts(command).heightM("--height", text);
  }

  private List<Place> ends(String text) {
    List<Optional<Place>> ends =
        Splitter.on(':').splitToStream(text).map(ZoomOptions::parsePlace).toList();
    if (ends.size() != 2 || ends.contains(Optional.<Place>empty())) {
      throw wrong(
          "--section takes two places, such as 41.5,-93.7:41.7,-93.3, not " + UserText.quote(text));
    }
    List<Place> places = ends.stream().map(Optional::orElseThrow).toList();
    double lengthM = places.get(0).distanceM(places.get(1));
    if (lengthM < SHORTEST_SECTION_M || lengthM > LONGEST_SECTION_M) {
      throw wrong("The ends of --section must be from 0.1 to 1,000 km apart");
    }
    return places;
  }

  private ParameterException wrong(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}

package dev.hailmark.format;

import dev.hailmark.format.cfradial.CfRadial;
import dev.hailmark.format.cinrad.CinradFormat;
import dev.hailmark.format.gamic.Gamic;
import dev.hailmark.format.nexrad.Level2Format;
import dev.hailmark.format.odim.Odim;
import dev.hailmark.format.rainbow.RainbowFormat;
import dev.hailmark.format.sigmet.SigmetFormat;
import dev.hailmark.format.tree.TreeFormat;
import dev.hailmark.format.uf.UniversalFormat;
import dev.hailmark.format.values.FloorValues;
import dev.hailmark.format.values.ValueRanges;
import dev.hailmark.radar.QualityFlag;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.SourceStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Reads a file in any known format. An {@link IOException} is always a fault of storage, and
 * whatever is wrong with the content is an {@link UnreadableException}. Anything unchecked is a
 * fault of ours.
 */
public final class Formats {
  /**
   * Raise it when the readers would take a file that they refused, or give it another header, so
   * that stores look again.
   */
  public static final int READER_VERSION = 3;

  private static final Instant EARLIEST = Instant.parse("1950-01-01T00:00:00Z");
  private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

  /** That of a zip, and that of the gzip or bzip2 file inside it. */
  private static final int MOST_WRAPPINGS = 2;

  /** In the order in which they are asked. */
  private static final List<RadarFormat> KNOWN =
      List.of(
          new Level2Format(),
          new CinradFormat(),
          new SigmetFormat(),
          new RainbowFormat(),
          new UniversalFormat(),
          new TreeFormat(List.of(new Odim(), new Gamic(), new CfRadial())));

  private Formats() {}

  public static Header probe(ByteSource file, ReadOptions options)
      throws IOException, UnreadableException {
    Header inFile = probeAnyhow(file, options, MOST_WRAPPINGS);
    requirePlausible(inFile.time());
    Header header = NamedCycle.of(file.name(), inFile.time()).map(inFile::inCycle).orElse(inFile);
    return options.siteId() == null ? header : header.named(options.siteId());
  }

  /** The volume that one file, or the pieces of one volume, hold. It has a dual-pol sweep. */
  public static Volume read(List<ByteSource> files, ReadOptions options)
      throws IOException, UnreadableException {
    return read(files, options, SweepCutoff.NONE);
  }

  /** With only the sweeps that the cutoff needs. */
  public static Volume read(List<ByteSource> files, ReadOptions options, SweepCutoff cutoff)
      throws IOException, UnreadableException {
    // One piece of a volume cannot tell what the others hold.
    Volume volume =
        files.size() > 1 || cutoff.equals(SweepCutoff.NONE)
            ? readAny(files, options)
            : assemble(
                files,
                options,
                (format, file, asked) ->
                    format.read(
                        file, asked, (site, sweep) -> cutoff.after(named(site, options), sweep)));
    if (volume.sweeps().stream().anyMatch(Sweep::isDualPol)) {
      return cutoff.trim(volume);
    }
    if (volume.sweeps().isEmpty() && volume.defects().isEmpty()) {
      throw UnreadableException.notDualPol(
          volume.extent() == Volume.Extent.WHOLE
              ? "It has no rays"
              : "It has no sweep at or below " + options.maxElevationDeg() + " degrees");
    }
    if (volume.sweeps().isEmpty()) {
      throw UnreadableException.damaged(
          "No ray could be read: " + String.join("; ", volume.defects()));
    }
    String missing =
        Sweep.DUAL_POL.stream()
            .filter(
                quantity ->
                    volume.sweeps().stream()
                        .noneMatch(sweep -> sweep.moments().containsKey(quantity)))
            .map(
                quantity ->
                    options.fields().containsKey(quantity)
                        ? options.fields().get(quantity)
                            + " (which --field names for "
                            + quantity
                            + ")"
                        : quantity.name())
            .collect(Collectors.joining(", "));
    String reason =
        missing.isEmpty()
            ? "No sweep has all of ZH, ZDR, PHIDP and RHOHV"
            : "Not dual-pol: it has no " + missing;
    // Level II tells in every ray that it is single-pol. Elsewhere the moments may be what was
    // lost.
    boolean mayBeLost = files.size() > 1 || !volume.format().contains("Level II");
    throw mayBeLost && !volume.defects().isEmpty()
        ? UnreadableException.damaged(reason + ". " + String.join("; ", volume.defects()))
        : UnreadableException.notDualPol(reason);
  }

  /** As {@link #read}, whatever moments the sweeps have. */
  public static Volume readAny(List<ByteSource> files, ReadOptions options)
      throws IOException, UnreadableException {
    return assemble(files, options, RadarFormat::read);
  }

  /** As {@link #readAny}, for a listing of the sweeps: their gates' values may be left out. */
  public static Volume skim(List<ByteSource> files, ReadOptions options)
      throws IOException, UnreadableException {
    return assemble(files, options, RadarFormat::skim);
  }

  /**
   * The volume of a radar that usually scans this elevation: partial, if it lacks its low sweeps.
   */
  public static Volume expecting(double lowestDeg, Volume read) {
    Volume volume = read.expectingSweepAt(lowestDeg);
    String defect = "It lacks the radar's low sweeps, and so does not show the surface";
    return volume.lacksLowSweeps() ? volume.withDefects(List.of(defect)) : volume;
  }

  private interface Decoding {
    Volume run(RadarFormat format, ByteSource file, ReadOptions options)
        throws IOException, UnreadableException;
  }

  private static Volume assemble(List<ByteSource> files, ReadOptions options, Decoding decoding)
      throws IOException, UnreadableException {
    VolumeMerger pieces = new VolumeMerger();
    List<String> lost = new ArrayList<>();
    for (ByteSource file : files) {
      Volume piece;
      try {
        piece = readOne(file, options, decoding);
      } catch (UnreadableException e) {
        if (lost.size() == files.size() - 1) {
          throw e;
        }
        lost.add(
            file.name().substring(file.name().lastIndexOf('/') + 1)
                + " is left out: "
                + e.getMessage());
        continue;
      }
      pieces.add(piece);
    }
    Volume volume = pieces.merged().withDefects(lost);
    requirePlausible(volume.time());
    Plausibility.check(volume);
    return expecting(volume.lowestExpectedDeg(), asAskedFor(volume, options));
  }

  /** Applies the user's options, and counts the sweeps that will not be classified. */
  private static Volume asAskedFor(Volume volume, ReadOptions options) throws UnreadableException {
    List<Sweep> admitted =
        volume.sweeps().stream()
            .filter(
                sweep ->
                    !sweep.moments().isEmpty()
                        || options.admits(sweep.mode(), sweep.fixedAngleDeg()))
            .toList();
    Losses losses = new Losses();
    losses.addSweeps(volume.sweeps().size() - admitted.size(), Losses.ABOVE_THE_LIMIT);
    losses.addSweeps(
        admitted.stream().filter(sweep -> !sweep.isDualPol()).count(), Losses.NOT_DUAL_POL);
    if (volume.extent() == Volume.Extent.CUT_SHORT
        && volume.defects().isEmpty()
        && options.admits(90)) {
      losses.addDefect("Its last cuts are missing");
    }
    if (!admitted.stream().allMatch(sweep -> FileTimes.areOfOneFile(sweep.time(), volume.time()))) {
      losses.addFlag(QualityFlag.TIME_CONFLICT);
    }

    return losses.addedTo(
        new Volume(
            volume.format(),
            named(volume.site(), options),
            volume.time(),
            volume.scanPattern(),
            volume.band() == null ? options.band() : volume.band(),
            volume.calibration(),
            ValueRanges.inStandardUnits(admitted.stream().map(FloorValues::removed).toList()),
            admitted.size() < volume.sweeps().size() ? Volume.Extent.CUT_SHORT : volume.extent(),
            volume.defects(),
            volume.omissions(),
            volume.flags(),
            volume.lowestExpectedDeg()));
  }

  private static Header probeAnyhow(ByteSource file, ReadOptions options, int wrappingsLeft)
      throws IOException, UnreadableException {
    byte[] head = file.range(0, RadarFormat.HEAD_BYTES);
    Optional<Wrapping> wrapping = Wrapping.of(head);
    if (wrapping.isPresent()) {
      head = unpack(wrapping.get(), file, RadarFormat.HEAD_BYTES).bytes();
      if (wrappingsLeft > 1 && Wrapping.of(head).isPresent()) {
        byte[] inner = unpack(wrapping.get(), file, Limits.EXPANDED_BYTES + 1).bytes();
        return probeAnyhow(ByteSource.of(file.name(), inner), options, wrappingsLeft - 1);
      }
    }
    RadarFormat format = recognise(head);
    Optional<Header> fromHead = format.probeHead(head);
    if (fromHead.isPresent()) {
      return fromHead.get();
    }
    Optional<Header> fromStart = probeStart(format, wrapping, file);
    if (fromStart.isPresent()) {
      return fromStart.get();
    }
    if (file.size() > Limits.FILE_BYTES && wrapping.isEmpty()) {
      format.refuseIfForeign(file);
    }
    Limits.check(file.size(), Limits.FILE_BYTES, "bytes");
    return format.probe(
        wrapping.isEmpty()
            ? file
            : ByteSource.of(
                file.name(), unpack(wrapping.get(), file, Limits.EXPANDED_BYTES + 1).bytes()),
        options);
  }

  private static Optional<Header> probeStart(
      RadarFormat format, Optional<Wrapping> wrapping, ByteSource file)
      throws IOException, UnreadableException {
    InputStream stored = new SourceStream(file);
    try (InputStream content = wrapping.isEmpty() ? stored : wrapping.get().open(stored)) {
      return format.probeStart(content);
    } catch (UncheckedIOException storageFault) {
      throw SourceStream.storageFault(storageFault);
    } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException brokenWrapping) {
      return Optional.empty();
    }
  }

  private static Volume readOne(ByteSource file, ReadOptions options, Decoding decoding)
      throws IOException, UnreadableException {
    Limits.check(file.size(), Limits.FILE_BYTES, "bytes");
    ByteSource content = file;
    byte[] head = file.range(0, RadarFormat.HEAD_BYTES);
    boolean broken = false;
    for (int layer = 0; layer < MOST_WRAPPINGS && Wrapping.of(head).isPresent(); layer++) {
      Wrapping.Unwrapped inner =
          unpack(Wrapping.of(head).orElseThrow(), content, Limits.EXPANDED_BYTES + 1);
      broken |= inner.broken();
      content = ByteSource.of(file.name(), inner.bytes());
      head = content.range(0, RadarFormat.HEAD_BYTES);
    }
    Volume volume = decoding.run(recognise(head), content, options);
    return broken
        ? volume.withDefects(List.of("Its compression is damaged or ends early"))
        : volume;
  }

  private static Wrapping.Unwrapped unpack(Wrapping wrapping, ByteSource file, int enoughBytes)
      throws IOException, UnreadableException {
    Wrapping.Unwrapped content = wrapping.unpack(file, enoughBytes);
    if (content.broken() && content.bytes().length < RadarFormat.HEAD_BYTES) {
      throw UnreadableException.foreign("Its compression is damaged from the start");
    }
    return content;
  }

  private static RadarFormat recognise(byte[] head) throws UnreadableException {
    return KNOWN.stream()
        .filter(format -> format.recognises(head))
        .findFirst()
        .orElseThrow(() -> ForeignFiles.refuse(head));
  }

  private static Site named(Site site, ReadOptions options) {
    return options.siteId() == null
        ? site
        : new Site(options.siteId(), site.latDeg(), site.lonDeg(), site.altitudeM());
  }

  private static void requirePlausible(Instant time) throws UnreadableException {
    if (time.isBefore(EARLIEST) || time.isAfter(LATEST)) {
      throw UnreadableException.damaged("Its time, " + time + ", cannot be right");
    }
  }
}

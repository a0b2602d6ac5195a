package dev.hailmark.format.cinrad;

import dev.hailmark.format.Header;
import dev.hailmark.format.Limits;
import dev.hailmark.format.Losses;
import dev.hailmark.format.Magic;
import dev.hailmark.format.RadarFormat;
import dev.hailmark.format.RayAlignment;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.Sweeps;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.values.CodeTables;
import dev.hailmark.format.values.CodedMoment;
import dev.hailmark.radar.Calibration;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** CMA standard base data, which begins {@code RSTM}: a header, and then rays to the end. */
public final class CinradFormat implements RadarFormat {
  private static final double SAME_ANGLE_DEG = 0.1;
  private static final int MOST_RAYS = 200_000;

  @Override
  public boolean recognises(byte[] head) {
    return Magic.startsWith(head, "RSTM") || Preamble.isPhasedArrayWithoutMagic(head);
  }

  /**
   * Reads to the end of the first cut. A file that ends there is a piece: some radars write a file
   * for each cut, with the whole header in every one.
   */
  @Override
  public Optional<Header> probeStart(InputStream content) throws IOException, UnreadableException {
    byte[] fixed = content.readNBytes(Preamble.FIXED_BYTES);
    byte[] blocks = Arrays.copyOf(fixed, Preamble.length(fixed));
    int count = content.readNBytes(blocks, fixed.length, blocks.length - fixed.length);
    Preamble preamble = Preamble.of(Arrays.copyOf(blocks, fixed.length + count));
    Header whole = new Header(preamble.site().id(), preamble.time(), null);
    RayHeader first = null;
    RayHeader last = null;
    for (int rays = 0; rays < Limits.RAYS_PER_SWEEP; rays++) {
      ByteBuffer bytes = littleEndian(content.readNBytes(RayHeader.BYTES));
      if (bytes.limit() == 0 && first != null && last != null) {
        Header.SweepMark cut =
            new Header.SweepMark(
                preamble.mode(first.cut()),
                preamble.fixedAngleDeg(first.cut()),
                first.time(),
                Set.of());
        Header.Piece piece = new Header.Piece(whole.site(), List.of(cut), last.time(), null);
        return Optional.of(new Header(whole.site(), whole.time(), piece));
      }
      last = RayHeader.of(bytes, 0, preamble.cuts()).orElse(null);
      first = first == null ? last : first;
      if (first == null
          || last == null
          || last.cut() != first.cut()
          || !skipMoments(content, last)) {
        break;
      }
    }
    return Optional.of(whole);
  }

  @Override
  public Header probe(ByteSource file, ReadOptions options)
      throws IOException, UnreadableException {
    Preamble preamble = Preamble.of(file.all());
    return new Header(preamble.site().id(), preamble.time(), null);
  }

  @Override
  public Volume read(ByteSource file, ReadOptions options) throws IOException, UnreadableException {
    byte[] content = file.all();
    ByteBuffer bytes = littleEndian(content);
    Preamble preamble = Preamble.of(content);
    TreeMap<Integer, CinradCut> cuts = new TreeMap<>();
    CodeTables tables = new CodeTables(CinradCut.FIRST_VALUE_CODE);
    List<String> defects = new ArrayList<>();
    bytes.position(preamble.bytes().limit());
    boolean ended = false;
    int rays = 0;
    while (bytes.hasRemaining() && !ended) {
      RayHeader ray = RayHeader.of(bytes, bytes.position(), preamble.cuts()).orElse(null);
      Map<Integer, CodedMoment.RayCodes> moments =
          ray == null ? null : moments(content, bytes, ray, tables);
      if (ray == null || moments == null) {
        defects.add("It is damaged or cut off after " + rays + " rays");
        break;
      }
      Limits.check(++rays, MOST_RAYS, "rays or more");
      cuts.computeIfAbsent(ray.cut(), index -> new CinradCut(preamble, index)).add(ray, moments);
      ended = ray.endsVolume();
    }
    if (ended && RayHeader.of(bytes, bytes.position(), preamble.cuts()).isPresent()) {
      defects.add("It has rays after the end of its volume, which are left out");
    }
    boolean hasTop = ended || cuts.isEmpty() || cuts.lastKey() == preamble.cuts() - 1;
    if (defects.isEmpty() && !cuts.isEmpty()) {
      if (!cuts.lastEntry().getValue().lastRay().endsCut()) {
        defects.add("It ends within sweep " + cuts.lastKey());
      } else if (cuts.size() > 1 && (!hasTop || cuts.size() <= cuts.lastKey())) {
        defects.add("It has only " + cuts.size() + " of its " + preamble.cuts() + " cuts");
      }
    }
    Limits.Budget budget = new Limits.Budget();
    Losses losses = new Losses();
    List<Sweep> sweeps = new ArrayList<>();
    for (CinradCut cut : cuts.values()) {
      sweeps.add(cut.sweep(options, budget, losses));
    }
    Volume volume =
        new Volume(
                "CINRAD",
                preamble.site(),
                preamble.time(),
                preamble.task().isEmpty() ? null : preamble.task(),
                preamble.band().orElse(null),
                Calibration.UNKNOWN.withBeamWidth(preamble.beamWidthDeg()),
                sweeps.stream().map(sweep -> withVelocityOfTwin(sweep, sweeps)).toList(),
                hasTop ? Volume.Extent.WHOLE : Volume.Extent.CUT_SHORT,
                List.of())
            .withDefects(defects);
    return notingAbsentCuts(losses.addedTo(volume), preamble, cuts.keySet());
  }

  /** A file of one cut is a piece, whose other cuts are in other files. */
  private static Volume notingAbsentCuts(Volume read, Preamble preamble, Set<Integer> present) {
    Volume volume = read;
    Losses losses = new Losses();
    for (int cut = 0; cut < preamble.cuts(); cut++) {
      if (!present.contains(cut)) {
        losses.addSweeps(read.defects().isEmpty() || present.size() == 1 ? 0 : 1, Losses.DAMAGED);
        volume =
            preamble.mode(cut) == ScanMode.PPI
                ? volume.expectingSweepAt(preamble.fixedAngleDeg(cut))
                : volume;
      }
    }
    return losses.addedTo(volume);
  }

  /** Moves past the ray. Null if it is damaged or cut off. */
  private static @Nullable Map<Integer, CodedMoment.RayCodes> moments(
      byte[] content, ByteBuffer bytes, RayHeader ray, CodeTables tables)
      throws UnreadableException {
    if (ray.lzo()) {
      throw UnreadableException.damaged("Its rays are packed with LZO, which is not read");
    }
    Map<Integer, CodedMoment.RayCodes> moments = new HashMap<>();
    int at = bytes.position() + RayHeader.BYTES;
    for (int moment = 0; moment < ray.moments(); moment++) {
      int data = at + RayHeader.MOMENT_HEADER_BYTES;
      int length = data > bytes.limit() ? -1 : RayHeader.dataBytes(bytes, at);
      if (length < 0 || length > bytes.limit() - data) {
        return null;
      }
      int code = bytes.getInt(at);
      if (length > 0 && CinradCut.isWanted(code)) {
        int scale = bytes.getInt(at + 4);
        int width = bytes.getShort(at + 12);
        if (scale == 0 || width < 1 || width > 2 || length / width > Limits.GATES_PER_RAY) {
          return null;
        }
        float[] values = tables.values(width, scale, bytes.getInt(at + 8));
        moments.put(code, new CodedMoment.RayCodes(content, data, length / width, values));
      }
      at = data + length;
    }
    bytes.position(at);
    return moments;
  }

  private static boolean skipMoments(InputStream content, RayHeader ray) throws IOException {
    for (int moment = 0; moment < ray.moments(); moment++) {
      ByteBuffer header = littleEndian(content.readNBytes(RayHeader.MOMENT_HEADER_BYTES));
      int length =
          header.limit() < RayHeader.MOMENT_HEADER_BYTES ? -1 : RayHeader.dataBytes(header, 0);
      if (length < 0
          || length > 2 * Limits.GATES_PER_RAY
          || content.readNBytes(length).length < length) {
        return false;
      }
    }
    return true;
  }

  /** The surveillance half of a split cut has no velocity, and the next cut has. */
  private static Sweep withVelocityOfTwin(Sweep sweep, List<Sweep> sweeps) {
    if (sweep.mode() != ScanMode.PPI || sweep.moments().containsKey(Quantity.VELOCITY)) {
      return sweep;
    }
    for (Sweep twin : sweeps) {
      if (twin.index() == sweep.index() + 1
          && Math.abs(twin.fixedAngleDeg() - sweep.fixedAngleDeg()) < SAME_ANGLE_DEG
          && twin.moments().containsKey(Quantity.VELOCITY)) {
        Moment along =
            RayAlignment.onto(sweep.range(), twin.moment(Quantity.VELOCITY), twin.range());
        Map<Quantity, Moment> moments = new EnumMap<>(Quantity.class);
        moments.putAll(sweep.moments());
        moments.put(Quantity.VELOCITY, RayAlignment.onto(sweep.rays(), along, twin.rays()));
        return Sweeps.with(
            sweep, sweep.index(), moments, sweep.phasePeriodDeg(), sweep.unobserved());
      }
    }
    return sweep;
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}

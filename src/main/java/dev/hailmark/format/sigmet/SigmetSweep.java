package dev.hailmark.format.sigmet;

import dev.hailmark.format.Limits;
import dev.hailmark.format.Losses;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.Sweeps;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.outline.CodedField;
import dev.hailmark.format.outline.SweepOutline;
import dev.hailmark.format.values.CodedMoment;
import dev.hailmark.radar.ScanMode;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The data of one sweep: an {@code ingest_data_header} for each data type, and then for each
 * direction a compressed ray of each type.
 */
final class SigmetSweep {
  private static final int DATA_HEADER = 24;
  private static final int DATA_HEADER_BYTES = 76;
  private static final int MOST_TYPES = 80;
  private static final int RAY_HEADER_BYTES = 12;
  private static final int EXTENDED_HEADER = 0;

  /** A ray that the radar did not record is only the word that ends it. */
  private static final int EMPTY_RAY_BYTES = 2;

  private static final double SLIPPED_DEG = 2;

  private final IngestHeader task;
  private final int number;
  private final ByteBuffer data;
  private final List<Integer> types = new ArrayList<>();
  private final List<Direction> directions = new ArrayList<>();

  /**
   * The rays of all types in one direction.
   *
   * @param starts where each type's ray begins in the data
   * @param gates how many each type's ray has
   */
  private record Direction(
      double azimuthDeg, double elevationDeg, int second, int[] starts, int[] gates) {}

  SigmetSweep(IngestHeader task, int number, ByteBuffer data) throws UnreadableException {
    this.task = task;
    this.number = number;
    this.data = data;
    for (int at = 0; isDataHeader(at) && types.size() < MOST_TYPES; at += DATA_HEADER_BYTES) {
      int type = data.getChar(at + 38);
      int bits = data.getShort(at + 36);
      if (SigmetType.of(type).filter(known -> known.bytes() * Byte.SIZE != bits).isPresent()) {
        throw UnreadableException.damaged("Data type " + type + " cannot have " + bits + " bits");
      }
      types.add(type);
    }
    if (types.isEmpty()) {
      throw UnreadableException.damaged("Its headers are damaged or cut off");
    }
    Limits.check(data.getChar(30), Limits.RAYS_PER_SWEEP, "rays in a sweep");
    Limits.check(task.gates(), Limits.GATES_PER_RAY, "gates in a ray");
    int at = types.size() * DATA_HEADER_BYTES;
    for (int ray = 0; ray < data.getChar(30) && at != RunLengths.BROKEN; ray++) {
      at = readDirection(at);
    }
  }

  SweepOutline outline(ReadOptions options, Losses losses) throws UnreadableException {
    Instant start =
        task.time(data, 12)
            .orElseThrow(() -> UnreadableException.damaged("It has no date and time"));
    if (directions.isEmpty()) {
      throw UnreadableException.damaged("It has no ray that can be read");
    }
    int lostRays = data.getChar(32) - directions.size();
    if (lostRays > 0) {
      losses.addDefect(
          "Sweep "
              + (number - 1)
              + " lacks "
              + lostRays
              + " of its "
              + (int) data.getChar(32)
              + " rays");
      losses.addGates((long) lostRays * task.gates(), Losses.DAMAGED);
    }
    double[] azimuths = directions.stream().mapToDouble(Direction::azimuthDeg).toArray();
    double[] elevations = directions.stream().mapToDouble(Direction::elevationDeg).toArray();
    ScanMode mode = task.mode(azimuths, elevations);
    double fixedDeg =
        task.hasFixedAngles()
            ? IngestHeader.degrees(data.getShort(34))
            : Sweeps.median(mode == ScanMode.RHI ? azimuths : elevations);
    Map<String, SigmetType> byName = new HashMap<>();
    for (int type : types) {
      SigmetType.of(type).ifPresent(known -> byName.put(known.name(), known));
    }
    return new SweepOutline(
        number - 1,
        start,
        start.plusSeconds(directions.stream().mapToInt(Direction::second).max().orElseThrow()),
        mode,
        mode == ScanMode.RHI ? Sweeps.azimuth(fixedDeg) : fixedDeg,
        Sweeps.rays(mode, azimuths, elevations),
        task.range(task.gates()),
        SigmetType.NAMES.choose(byName, options, (type, rank) -> () -> moment(type, rank)),
        new BitSet());
  }

  private boolean isDataHeader(int at) {
    return at + DATA_HEADER_BYTES <= data.limit()
        && data.getShort(at) == DATA_HEADER
        && data.getShort(at + 24) == number;
  }

  /** Returns where the next direction begins, or {@link RunLengths#BROKEN}. */
  private int readDirection(int from) {
    int[] starts = new int[types.size()];
    int[] gates = new int[types.size()];
    ByteBuffer pointing = null;
    int at = from;
    for (int type = 0; type < starts.length; type++) {
      ByteBuffer header = ByteBuffer.allocate(RAY_HEADER_BYTES).order(data.order());
      starts[type] = at;
      at = RunLengths.unpack(data, at, header.array());
      if (at == RunLengths.BROKEN) {
        return at;
      }
      if (at - starts[type] > EMPTY_RAY_BYTES && types.get(type) != EXTENDED_HEADER) {
        // Every moment repeats the angles, so a difference shows that the rays have slipped.
        if (pointing != null
            && Math.abs(IngestHeader.degrees((short) (pointing.getShort(0) - header.getShort(0))))
                > SLIPPED_DEG) {
          return RunLengths.BROKEN;
        }
        gates[type] = Math.min(header.getChar(8), task.gates());
        pointing = header;
      }
    }
    if (pointing != null) {
      double elevationDeg = middleDeg(pointing, 2);
      directions.add(
          new Direction(
              Sweeps.azimuth(middleDeg(pointing, 0)),
              elevationDeg < -90 ? elevationDeg + 360 : elevationDeg,
              pointing.getChar(10),
              starts,
              gates));
    }
    return at;
  }

  /** Between the angle at the ray's start, and that at its end four bytes on. */
  private static double middleDeg(ByteBuffer rayHeader, int at) {
    short start = rayHeader.getShort(at);
    short turn = (short) (rayHeader.getShort(at + 4) - start);
    return IngestHeader.degrees(start) + IngestHeader.degrees(turn) / 2;
  }

  private CodedField moment(SigmetType type, int rank) {
    int position = types.indexOf(type.number());
    float[] table = type.table(task.nyquistMS());
    List<CodedMoment.@Nullable RayCodes> rays = new ArrayList<>();
    for (Direction direction : directions) {
      int gates = direction.gates()[position];
      byte[] ray = new byte[RAY_HEADER_BYTES + gates * type.bytes()];
      RunLengths.unpack(data, direction.starts()[position], ray);
      rays.add(new CodedMoment.RayCodes(ray, RAY_HEADER_BYTES, gates, table));
    }
    return new CodedField(
        new CodedMoment(rays, data.order()),
        task.range(task.gates()),
        rank,
        type.codedSpan(),
        rays.size());
  }
}

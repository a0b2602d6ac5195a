package dev.hailmark.format.sigmet;

import dev.hailmark.format.Magic;
import dev.hailmark.format.Sites;
import dev.hailmark.format.Sweeps;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Site;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** The {@code ingest_header} record: the radar, and the task that it ran. */
record IngestHeader(ByteBuffer bytes) {
  private static final int IDENTIFIER = 23;

  // Where the structures within it begin.
  private static final int INGEST_CONFIGURATION = 12;
  private static final int TASK_DSP_INFO = 624;
  private static final int TASK_RANGE_INFO = 1264;
  private static final int TASK_SCAN_INFO = 1424;
  private static final int TASK_MISC_INFO = 1744;
  private static final int TASK_END_INFO = 2064;

  private static final int MOST_PLANNED_SWEEPS = 40;
  private static final Set<Integer> PPI_MODES = Set.of(1, 4);
  private static final Set<Integer> RHI_MODES = Set.of(2, 7);

  // The bits of a ymds_time's milliseconds.
  private static final int MILLISECONDS = 0x3ff;
  private static final int IS_SUMMER_TIME = 0x400;
  private static final int IS_UTC = 0x800;

  static IngestHeader of(ByteBuffer bytes) throws UnreadableException {
    if (bytes.getShort(0) != IDENTIFIER) {
      throw UnreadableException.damaged("Its ingest header is damaged");
    }
    if (bytes.getShort(TASK_RANGE_INFO + 20) != 0) {
      throw UnreadableException.damaged("Its gates are not evenly spaced");
    }
    return new IngestHeader(bytes);
  }

  /** A binary angle of 16 bits, from -180 to 180. */
  static double degrees(short binaryAngle) {
    return binaryAngle * 360.0 / (1 << 16);
  }

  Site site() {
    int at = INGEST_CONFIGURATION;
    int altitudeCm = bytes.getInt(at + 188);
    return Sites.of(
        List.of(text(at + 150, 16), text(at + 132, 16)),
        bytes.getInt(at + 168) * 360.0 / (1L << 32),
        bytes.getInt(at + 172) * 360.0 / (1L << 32),
        altitudeCm != 0 ? altitudeCm / 100.0 : bytes.getShort(at + 176) + bytes.getShort(at + 178));
  }

  Optional<Instant> start() {
    return time(bytes, INGEST_CONFIGURATION + 88);
  }

  /** A {@code ymds_time}, which is in the radar's time zone unless it says UTC. */
  Optional<Instant> time(ByteBuffer holder, int at) {
    int flags = holder.getChar(at + 4);
    int minutesWest =
        (flags & IS_UTC) != 0
            ? 0
            : bytes.getShort(INGEST_CONFIGURATION + 166) - ((flags & IS_SUMMER_TIME) != 0 ? 60 : 0);
    try {
      return Optional.of(
          LocalDate.of(holder.getShort(at + 6), holder.getShort(at + 8), holder.getShort(at + 10))
              .atStartOfDay(ZoneOffset.UTC)
              .toInstant()
              .plusSeconds(holder.getInt(at) + 60L * minutesWest)
              .plusMillis(flags & MILLISECONDS));
    } catch (DateTimeException noDate) {
      return Optional.empty();
    }
  }

  String name() {
    return text(TASK_END_INFO + 4, 12);
  }

  /** The vertical one, as a binary angle of 32 bits. */
  double beamWidthDeg() {
    return bytes.getInt(TASK_MISC_INFO + 68) * 360.0 / 0x1p32;
  }

  Optional<Band> band() {
    return Band.ofWavelengthM(wavelengthM());
  }

  /** Two rates in the ratio 2:3, 3:4 or 4:5 widen the interval two-, three- or fourfold. */
  double nyquistMS() {
    return wavelengthM()
        * bytes.getInt(TASK_DSP_INFO + 136)
        / 4
        * (1 + bytes.getChar(TASK_DSP_INFO + 144));
  }

  int gates() {
    return bytes.getChar(TASK_RANGE_INFO + 10);
  }

  RangeAxis range(int gates) {
    return new RangeAxis(
        bytes.getInt(TASK_RANGE_INFO) / 100.0, bytes.getInt(TASK_RANGE_INFO + 16) / 100.0, gates);
  }

  /** A manual scan, or one from a file of angles, is told by how the antenna moved. */
  ScanMode mode(double[] azimuthsDeg, double[] elevationsDeg) {
    if (RHI_MODES.contains(scanMode())) {
      return ScanMode.RHI;
    }
    return PPI_MODES.contains(scanMode())
        ? Sweeps.modeAt(Sweeps.median(elevationsDeg))
        : Sweeps.modeByMotion(azimuthsDeg, elevationsDeg);
  }

  boolean hasFixedAngles() {
    return RHI_MODES.contains(scanMode()) || PPI_MODES.contains(scanMode());
  }

  int plannedSweeps() {
    return Math.min(bytes.getShort(TASK_SCAN_INFO + 6), MOST_PLANNED_SWEEPS);
  }

  OptionalDouble plannedElevationDeg(int sweep) {
    return PPI_MODES.contains(scanMode())
        ? OptionalDouble.of(degrees(bytes.getShort(TASK_SCAN_INFO + 12 + 2 * sweep)))
        : OptionalDouble.empty();
  }

  private int scanMode() {
    return bytes.getChar(TASK_SCAN_INFO);
  }

  private double wavelengthM() {
    return bytes.getInt(TASK_MISC_INFO) / 1e4;
  }

  private String text(int at, int width) {
    return Magic.text(bytes.array(), bytes.arrayOffset() + at, width);
  }
}

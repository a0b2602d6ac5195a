package dev.hailmark.format.uf;

import dev.hailmark.format.Limits;
import dev.hailmark.format.Losses;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.Sites;
import dev.hailmark.format.Sweeps;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.outline.HeaderTimes;
import dev.hailmark.format.outline.OutlinedFormat;
import dev.hailmark.format.outline.SweepList;
import dev.hailmark.format.outline.SweepOutline;
import dev.hailmark.format.outline.VolumeOutline;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Rays;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Universal Format (UF): a record for each ray, bare or between the length words of Fortran. */
public final class UniversalFormat implements OutlinedFormat {
  private static final int MOST_RECORDS = 200_000;

  /** The length words after one record and before the next, of up to four bytes each. */
  private static final int LONGEST_GAP_BYTES = 8;

  /** More than the scatter of a parked truck's GPS. */
  private static final double MOVING_M = 300;

  @Override
  public boolean recognises(byte[] head) {
    return firstRecord(head).isPresent();
  }

  @Override
  public VolumeOutline outline(ByteSource file, ReadOptions options)
      throws IOException, UnreadableException {
    UfRecord first =
        firstRecord(file.all())
            .orElseThrow(() -> UnreadableException.damaged("It has no UF record"));
    SweepList sweeps = new SweepList();
    List<UfSweep> found = firstVolume(sweeps(first, sweeps.losses()), sweeps.losses());
    if (found.isEmpty()) {
      throw UnreadableException.damaged("It is damaged or cut off before its first ray");
    }
    UfTables tables = new UfTables();
    for (int index = 0; index < found.size(); index++) {
      try {
        sweeps.add(found.get(index).outline(index, options, tables, sweeps.losses()));
      } catch (UnreadableException e) {
        sweeps.losses().addDamagedSweep(index, e);
      }
    }
    if (endsWithinSweep(sweeps.cuts())) {
      sweeps.losses().addDefect("It ends within sweep " + (found.size() - 1));
    }
    first
        .unknownZone()
        .ifPresent(
            zone ->
                sweeps
                    .losses()
                    .addDefect("Its time zone, " + zone + ", is not known, and was taken for UTC"));
    Site site = site(found);
    return new VolumeOutline(
        "Universal Format",
        site,
        site.id(),
        HeaderTimes.of(Optional.empty()),
        "",
        found.get(0).band(),
        found.get(0).beamWidthDeg(),
        sweeps);
  }

  /** Goes on at the next sound record after any damage. */
  private static List<UfSweep> sweeps(UfRecord first, Losses losses) throws UnreadableException {
    List<UfSweep> sweeps = new ArrayList<>();
    ByteBuffer file = first.file();
    int records = 0;
    int soundUntil = 0;
    for (int at = first.start(); at < file.limit(); at++) {
      UfRecord record = file.get(at) == 'U' ? new UfRecord(file, at) : null;
      if (record == null || !record.hasHeader()) {
        continue;
      }
      Limits.check(++records, MOST_RECORDS, "records or more");
      Map<String, UfRecord.UfField> fields = record.fields().orElse(null);
      if (fields != null) {
        if (holdsData(file, soundUntil + LONGEST_GAP_BYTES, at)) {
          losses.addDefect("Some of its records are damaged");
          losses.addGates(gatesIn(at - soundUntil, record, fields), Losses.DAMAGED);
        }
        if (sweeps.isEmpty() || !sweeps.get(sweeps.size() - 1).goesOnWith(record)) {
          Limits.check(sweeps.size() + 1, Limits.SWEEPS, "sweeps or more");
          sweeps.add(new UfSweep());
        }
        sweeps.get(sweeps.size() - 1).add(record, fields);
        soundUntil = record.end();
        at = soundUntil - 1;
      }
    }
    if (holdsData(file, soundUntil + first.start(), file.limit())) {
      losses.addDefect("Its last record is damaged or cut off");
    }
    return sweeps;
  }

  /** Zeros only pad a tape's block. */
  private static boolean holdsData(ByteBuffer file, int from, int to) {
    return IntStream.range(from, to).anyMatch(at -> file.get(at) != 0);
  }

  /** How many gates so many bytes held, if their records were like this one. */
  private static long gatesIn(int bytes, UfRecord record, Map<String, UfRecord.UfField> fields) {
    int gates = fields.values().stream().mapToInt(field -> field.range().gates()).max().orElse(0);
    return Math.round((double) bytes / (record.end() - record.start())) * gates;
  }

  /** A copy of a tape holds volume after volume, and a file is one volume here. */
  private static List<UfSweep> firstVolume(List<UfSweep> sweeps, Losses losses) {
    for (int index = 1; index < sweeps.size(); index++) {
      UfRecord before = sweeps.get(index - 1).first();
      UfRecord next = sweeps.get(index).first();
      if (next.volume() != before.volume() && next.sweep() <= before.sweep()) {
        losses.addDefect(
            "It runs on into another volume, which is left out; split it with RadxConvert");
        losses.addSweeps(sweeps.size() - index, "of later volumes in the file");
        return sweeps.subList(0, index);
      }
    }
    return sweeps;
  }

  /** UF has no mark for its end, but full circles are not followed by part of one. */
  private static boolean endsWithinSweep(List<SweepOutline> cuts) {
    return cuts.size() > 1
        && IntStream.range(0, cuts.size())
            .allMatch(
                index ->
                    cuts.get(index).mode() == ScanMode.PPI
                        && isCircle(cuts.get(index).rays()) == (index < cuts.size() - 1));
  }

  private static boolean isCircle(Rays rays) {
    return rays.count() * rays.stepDeg() > 340;
  }

  private static Site site(List<UfSweep> sweeps) throws UnreadableException {
    List<UfRecord> rays = sweeps.stream().flatMap(UfSweep::records).toList();
    Place place =
        new Place(
            Sweeps.median(rays.stream().mapToDouble(ray -> ray.place().latDeg()).toArray()),
            Sweeps.median(rays.stream().mapToDouble(ray -> ray.place().lonDeg()).toArray()));
    if (rays.stream().filter(ray -> ray.place().distanceM(place) > MOVING_M).count()
        > rays.size() / 10) {
      throw UnreadableException.notDualPol("A radar on a moving platform, which is not read");
    }
    return Sites.of(rays.get(0).names(), place.latDeg(), place.lonDeg(), rays.get(0).altitudeM());
  }

  /** The format is big-endian, but some programs write in their host's order. */
  private static Optional<UfRecord> firstRecord(byte[] content) {
    return Stream.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)
        .map(order -> ByteBuffer.wrap(content).order(order))
        .flatMap(file -> Stream.of(0, 2, 4).map(start -> new UfRecord(file, start)))
        .filter(UfRecord::hasHeader)
        .findFirst();
  }
}

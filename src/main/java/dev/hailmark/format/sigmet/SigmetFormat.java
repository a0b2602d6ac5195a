package dev.hailmark.format.sigmet;

import dev.hailmark.format.Limits;
import dev.hailmark.format.Losses;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.outline.HeaderTimes;
import dev.hailmark.format.outline.OutlinedFormat;
import dev.hailmark.format.outline.SweepList;
import dev.hailmark.format.outline.VolumeOutline;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * An IRIS RAW product: records of 6,144 bytes. The first holds the product header, the second the
 * ingest header, and each of the others a stretch of one sweep's compressed rays.
 */
public final class SigmetFormat implements OutlinedFormat {
  static final int RECORD_BYTES = 6144;

  /** The size of {@code raw_prod_bhdr}, which begins each record of data. */
  private static final int RECORD_HEADER_BYTES = 12;

  private static final int FIRST_DATA_RECORD = 2;
  private static final int PRODUCT_HEADER = 27;
  private static final int PRODUCT_CONFIGURATION = 26;
  private static final int RAW_PRODUCT = 15;

  @Override
  public boolean recognises(byte[] head) {
    return order(head).isPresent();
  }

  @Override
  public VolumeOutline outline(ByteSource file, ReadOptions options)
      throws IOException, UnreadableException {
    byte[] content = file.all();
    ByteBuffer bytes =
        ByteBuffer.wrap(content).order(order(content).orElse(ByteOrder.LITTLE_ENDIAN));
    if (content.length > 26 && bytes.getShort(24) != RAW_PRODUCT) {
      throw UnreadableException.notDualPol(
          "A Sigmet/IRIS product (type "
              + bytes.getShort(24)
              + "), not RAW data; use the RAW product of the same task");
    }
    if (content.length <= FIRST_DATA_RECORD * RECORD_BYTES) {
      throw UnreadableException.damaged("It is cut off before its first ray");
    }
    IngestHeader task =
        IngestHeader.of(bytes.slice(RECORD_BYTES, RECORD_BYTES).order(bytes.order()));
    SweepList sweeps = new SweepList();
    if (content.length < bytes.getInt(4)) {
      sweeps
          .losses()
          .addDefect("It ends after " + content.length + " of its " + bytes.getInt(4) + " bytes");
    }
    SortedMap<Integer, ByteBuffer> stored = sweepData(bytes, sweeps.losses());
    for (Map.Entry<Integer, ByteBuffer> sweep : stored.entrySet()) {
      try {
        sweeps.add(
            new SigmetSweep(task, sweep.getKey(), sweep.getValue())
                .outline(options, sweeps.losses()));
      } catch (UnreadableException e) {
        sweeps.losses().addDamagedSweep(sweep.getKey() - 1, e);
      }
    }
    noteAbsentSweeps(task, stored, sweeps);
    Site site = task.site();
    return new VolumeOutline(
        "Sigmet/IRIS RAW",
        site,
        site.id(),
        HeaderTimes.of(task.start()),
        task.name(),
        task.band(),
        task.beamWidthDeg(),
        sweeps);
  }

  /** A sound file may lack sweeps too, since IRIS can write a file for each. */
  private static void noteAbsentSweeps(
      IngestHeader task, SortedMap<Integer, ByteBuffer> stored, SweepList sweeps) {
    boolean damaged = sweeps.losses().firstDefect().isPresent();
    for (int number = 1; number <= task.plannedSweeps(); number++) {
      int index = number - 1;
      if (sweeps.cuts().stream().noneMatch(cut -> cut.index() == index)) {
        task.plannedElevationDeg(index).ifPresent(sweeps::addAbsent);
        if (damaged
            && stored.size() > 0
            && number > stored.firstKey()
            && !stored.containsKey(number)) {
          sweeps.losses().addSweeps(1, Losses.DAMAGED);
        }
      }
    }
  }

  /** By sweep number, the records' contents end to end, up to the first record that is amiss. */
  private static SortedMap<Integer, ByteBuffer> sweepData(ByteBuffer file, Losses losses) {
    SortedMap<Integer, ByteBuffer> sweeps = new TreeMap<>();
    int at = FIRST_DATA_RECORD * RECORD_BYTES;
    while (at + RECORD_HEADER_BYTES < file.limit()) {
      int number = file.getShort(at + 2);
      int end = at + RECORD_BYTES;
      while (end + RECORD_HEADER_BYTES < file.limit()
          && file.getShort(end + 2) == number
          && file.getShort(end) == (short) (file.getShort(end - RECORD_BYTES) + 1)) {
        end += RECORD_BYTES;
      }
      end = Math.min(end, file.limit());
      if (number >= 1 && number <= Limits.SWEEPS && !sweeps.containsKey(number)) {
        sweeps.put(number, withoutRecordHeaders(file, at, end));
      } else if (file.getLong(at) != 0) {
        losses.addDefect("Some of its records are damaged or out of order");
      }
      at = end;
    }
    return sweeps;
  }

  private static ByteBuffer withoutRecordHeaders(ByteBuffer file, int from, int to) {
    ByteBuffer data = ByteBuffer.allocate(to - from).order(file.order());
    for (int record = from; record < to; record += RECORD_BYTES) {
      int start = record + RECORD_HEADER_BYTES;
      data.put(file.slice(start, Math.min(record + RECORD_BYTES, to) - start));
    }
    return data.flip();
  }

  /** IRIS writes in the byte order of its host. */
  private static Optional<ByteOrder> order(byte[] head) {
    return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
        .filter(
            order ->
                head.length >= 14
                    && ByteBuffer.wrap(head).order(order).getShort(0) == PRODUCT_HEADER
                    && ByteBuffer.wrap(head).order(order).getShort(12) == PRODUCT_CONFIGURATION)
        .findFirst();
  }
}

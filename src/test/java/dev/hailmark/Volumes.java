package dev.hailmark;

import dev.hailmark.radar.Place;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Site;
import dev.hailmark.simulate.Scan;
import dev.hailmark.simulate.SimulatedVolume;
import dev.hailmark.simulate.Storm;
import dev.hailmark.text.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/**
 * Small simulated volumes, each with a hail storm 20 km north-east of its radar, and their
 * wrappings.
 */
public final class Volumes {
  public static final Scan SMALL =
      new Scan(List.of(0.5, 2.4), 360, new RangeAxis(2375, 750, 40), 1);

  private Volumes() {}

  /** Packing a volume costs more than classifying it, and most tests use the same few. */
  public record SmallVolume(SimulatedVolume simulated) {
    private static final Map<SimulatedVolume, byte[]> PACKED = new ConcurrentHashMap<>();

    public byte[] toLevel2() {
      return PACKED
          .computeIfAbsent(simulated, volume -> InputException.unchecked(volume::toLevel2))
          .clone();
    }

    public Path writeTo(Path archive) throws IOException {
      return TestFiles.write(simulated.pathIn(archive), toLevel2());
    }
  }

  public static SmallVolume of(String siteId, String time) {
    return new SmallVolume(of(siteId, Instant.parse(time), SMALL));
  }

  public static SimulatedVolume of(String siteId, Instant time, Scan scan) {
    Site site = new Site(siteId, 35.25, -97.5, 400);
    Storm storm =
        new Storm(
            Storm.Core.HAIL,
            Place.of(site).travel(45, 20_000),
            time,
            Duration.ofHours(1),
            0,
            0,
            65,
            4000);
    return new SimulatedVolume(site, time, scan, List.of(storm));
  }

  /** Writes volumes twenty minutes apart from 22:00 on 2021-05-31, at each site. */
  public static Path archive(Path folder, int perSite, String... sites) throws IOException {
    for (String site : sites) {
      for (int index = 0; index < perSite; index++) {
        of(site, Instant.parse("2021-05-31T22:00:00Z").plusSeconds(1200L * index).toString())
            .writeTo(folder);
      }
    }
    return folder;
  }

  /** A file cut as the real-time feed cuts it: the header with the metadata, then each record. */
  public static List<byte[]> chunks(byte[] file) {
    List<byte[]> chunks = new ArrayList<>();
    for (int from = 0, at = 24; at < file.length; from = at) {
      at += 4 + Math.abs(ByteBuffer.wrap(file).getInt(at));
      chunks.add(Arrays.copyOfRange(file, from, at));
    }
    return chunks;
  }

  public static byte[] join(List<byte[]> chunks) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    chunks.forEach(bytes::writeBytes);
    return bytes.toByteArray();
  }

  public static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  /** A bundle of the members, in order of name. */
  public static byte[] tar(Map<String, byte[]> members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry(member.getKey());
        entry.setSize(member.getValue().length);
        tar.putArchiveEntry(entry);
        tar.write(member.getValue());
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }
}

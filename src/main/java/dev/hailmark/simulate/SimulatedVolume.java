package dev.hailmark.simulate;

import dev.hailmark.radar.Site;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.zip.Deflater;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/** One scan of simulated weather. The same values always give the same file. */
public record SimulatedVolume(Site site, Instant time, Scan scan, List<Weather> weather) {
  private static final DateTimeFormatter FOLDER =
      DateTimeFormatter.ofPattern("uuuu/MM/dd/", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd_HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** A true Level II file, whose header marks it as simulated. */
  public byte[] toLevel2() throws IOException {
    return new Level2Writer(this, Level2Writer.RecordLayout.BZIP2).write();
  }

  public String fileName() {
    return site.id() + STAMP.format(time) + "_V06";
  }

  /** Writes the file where the public bucket would have it below {@code archive}. */
  public Path writeTo(Path archive) throws IOException {
    Files.createDirectories(folderIn(archive));
    return Files.write(pathIn(archive), toLevel2());
  }

  public Path pathIn(Path archive) {
    return folderIn(archive).resolve(fileName());
  }

  /** As the bucket's older files are packed, which takes a fraction of the time of bzip2. */
  public void writeGzippedTo(Path archive) throws IOException {
    Files.createDirectories(folderIn(archive));
    GzipParameters fastest = new GzipParameters();
    fastest.setCompressionLevel(Deflater.BEST_SPEED);
    fastest.setBufferSize(1 << 16);
    try (OutputStream file = Files.newOutputStream(gzippedIn(archive));
        OutputStream gzip = new GzipCompressorOutputStream(file, fastest)) {
      gzip.write(new Level2Writer(this, Level2Writer.RecordLayout.PLAIN).write());
    }
  }

  Path gzippedIn(Path archive) {
    return folderIn(archive).resolve(fileName() + ".gz");
  }

  private Path folderIn(Path archive) {
    return archive.resolve(FOLDER.format(time) + site.id());
  }
}

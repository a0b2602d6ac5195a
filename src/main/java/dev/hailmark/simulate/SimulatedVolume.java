package dev.hailmark.simulate;

import dev.hailmark.radar.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** One scan of simulated weather. The same values always give the same file. */
public record SimulatedVolume(Site site, Instant time, Scan scan, List<Weather> weather) {
  private static final DateTimeFormatter FOLDER =
      DateTimeFormatter.ofPattern("uuuu/MM/dd/", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd_HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** A true Level II file, whose header marks it as simulated. */
  public byte[] toLevel2() throws IOException {
    return new Level2Writer(this).write();
  }

  public String fileName() {
    return site.id() + STAMP.format(time) + "_V06";
  }

  /** Writes the file where the public bucket would have it below {@code archive}. */
  public Path writeTo(Path archive) throws IOException {
    Path folder = Files.createDirectories(archive.resolve(FOLDER.format(time) + site.id()));
    return Files.write(folder.resolve(fileName()), toLevel2());
  }
}

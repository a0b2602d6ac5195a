package dev.hailmark.job;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;

/** What becomes of files in real archives. */
enum Spoil {
  EMPTY,
  HTML,
  CUT_OFF;

  void apply(Path file) throws IOException {
    byte[] content = Files.readAllBytes(file);
    Files.write(
        file,
        switch (this) {
          case EMPTY -> new byte[0];
          case HTML -> "<html><body>404</body></html>".getBytes(StandardCharsets.UTF_8);
          case CUT_OFF -> Arrays.copyOf(content, content.length - content.length / 8);
        });
    touch(file);
  }

  /** By a whole second, since a quick test can stay within one tick of the file system's clock. */
  static void touch(Path file) throws IOException {
    Files.setLastModifiedTime(
        file, FileTime.from(Files.getLastModifiedTime(file).toInstant().plusSeconds(1)));
  }
}

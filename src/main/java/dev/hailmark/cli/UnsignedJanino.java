package dev.hailmark.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Copies Spark's Java compiler, Janino, for the launcher. Its two jars carry a dummy signature, and
 * Java keeps signed classes out of an archive (AppCDS).
 */
final class UnsignedJanino {
  private UnsignedJanino() {}

  /** Takes the jar to write. */
  public static void main(String[] args) throws IOException {
    copy(
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .toList(),
        Path.of(args[0]));
  }

  static void copy(List<Path> classPath, Path target) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(target))) {
      for (Path jar : classPath) {
        if (String.valueOf(jar.getFileName()).matches("(janino|commons-compiler)-[\\d.]+jar")) {
          append(jar, out);
        }
      }
    }
  }

  private static void append(Path jar, ZipOutputStream out) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        if (!entry.isDirectory() && !entry.getName().startsWith("META-INF/")) {
          out.putNextEntry(new ZipEntry(entry.getName()));
          try (InputStream in = zip.getInputStream(entry)) {
            in.transferTo(out);
          }
        }
      }
    }
  }
}

package dev.hailmark.terrain;

import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.terrain.heights.HgtTile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Made-up ground, as tiles. */
public final class Landscapes {
  private static final int POINTS = 1201;

  private Landscapes() {}

  /**
   * Low ground, with a ridge of this height that runs from south to north between two meridians.
   */
  public static ToDoubleFunction<Place> ridge(double westDeg, double eastDeg, double heightM) {
    return place -> place.lonDeg() >= westDeg && place.lonDeg() <= eastDeg ? heightM : 100;
  }

  public static byte[] tile(int southDeg, int westDeg, ToDoubleFunction<Place> heightM) {
    ByteBuffer tile = ByteBuffer.allocate(2 * POINTS * POINTS);
    for (int row = 0; row < POINTS; row++) {
      for (int column = 0; column < POINTS; column++) {
        Place place = new Place(southDeg + 1 - row / 1200.0, westDeg + column / 1200.0);
        tile.putShort((short) Math.round(heightM.applyAsDouble(place)));
      }
    }
    return tile.array();
  }

  /** Writes a gzipped tile below a folder, as the public bucket's {@code skadi} has it. */
  public static Path write(Path folder, int southDeg, int westDeg, ToDoubleFunction<Place> heightM)
      throws IOException {
    String name = HgtTile.nameOf(southDeg, westDeg);
    Path file =
        Files.createDirectories(folder.resolve(name.substring(0, 3))).resolve(name + ".hgt.gz");
    return Files.write(file, gzip(tile(southDeg, westDeg, heightM)));
  }

  /** A GeoTIFF of one degree, as Copernicus has them: floats, without the south and east edges. */
  public static byte[] floatTile(
      int southDeg, int westDeg, int rows, int columns, ToDoubleFunction<Place> heightM) {
    int numbersAt = 256;
    int keysAt = numbersAt + 9 * Double.BYTES;
    int heightsAt = keysAt + 12 * Short.BYTES;
    int bytes = Float.BYTES * rows * columns;
    // Each is a tag, a type, a count, and the value or where it lies.
    int[][] fields = {
      {256, 4, 1, columns},
      {257, 4, 1, rows},
      {258, 3, 1, 32},
      {273, 4, 1, heightsAt},
      {279, 4, 1, bytes},
      {339, 3, 1, 3},
      {33_550, 12, 3, numbersAt},
      {33_922, 12, 6, numbersAt + 3 * Double.BYTES},
      {34_735, 3, 12, keysAt}
    };
    ByteBuffer tiff = ByteBuffer.allocate(heightsAt + bytes).order(ByteOrder.LITTLE_ENDIAN);
    tiff.put(new byte[] {'I', 'I', 42, 0}).putInt(8).putShort((short) fields.length);
    for (int[] field : fields) {
      tiff.putShort((short) field[0]).putShort((short) field[1]).putInt(field[2]).putInt(field[3]);
    }
    tiff.position(numbersAt);
    DoubleStream.of(1.0 / columns, 1.0 / rows, 0, 0, 0, 0, westDeg, southDeg + 1, 0)
        .forEach(tiff::putDouble);
    IntStream.of(1, 1, 0, 2, 1024, 0, 1, 2, 1025, 0, 1, 2).forEach(n -> tiff.putShort((short) n));
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        Place place = new Place(southDeg + 1 - 1.0 * row / rows, westDeg + 1.0 * column / columns);
        tiff.putFloat((float) heightM.applyAsDouble(place));
      }
    }
    return tiff.array();
  }

  /** Turns a kept horizon into what earlier releases wrote: no method in its name, and no foot. */
  public static Path keepAsEarlierReleases(Path folder, String name) throws IOException {
    Path file = folder.resolve(name + ".horizon1.gz");
    byte[] plain;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      plain = in.readAllBytes();
    }
    Files.delete(file);
    return Files.write(
        folder.resolve(name.replace("_v2", "") + ".horizon1.gz"),
        gzip(Arrays.copyOf(plain, plain.length - Short.BYTES)));
  }

  static SiteTerrain around(Path heights, Site site) throws IOException {
    return Terrain.load(heights.toString(), new LocalFiles())
        .around(site, new LocalFiles())
        .orElseThrow();
  }

  public static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }

  public static byte[] zip(String entry, byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      out.putNextEntry(new ZipEntry("readme.txt"));
      out.putNextEntry(new ZipEntry(entry));
      out.write(content);
    }
    return packed.toByteArray();
  }

  /**
   * One of the made-up files that GDAL 3.6 wrote: 80 by 60 pixels of 0.01 degrees from 46 N, 10 E,
   * with the heights of {@link #inGeoTiffs} and a void in row 5, column 7.
   */
  public static byte[] geoTiff(String name) throws IOException {
    try (InputStream in = Landscapes.class.getResourceAsStream(name + ".tif")) {
      return in.readAllBytes();
    }
  }

  public static int inGeoTiffs(int row, int column) {
    return (row * row * 37 + column * column * 91 + row * column * 13) % 3001 - 50;
  }
}

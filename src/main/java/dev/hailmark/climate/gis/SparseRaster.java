package dev.hailmark.climate.gis;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.DeflaterOutputStream;

/**
 * A map that is NaN wherever nothing was set. Only the tiles that were touched take memory, so the
 * ocean between two radars costs nothing.
 */
public final class SparseRaster {
  private static final int LARGEST_TILE = 128;

  /** TIFF wants tiles in multiples of this. */
  private static final int TILE_STEP = 16;

  final int width;
  final int height;
  final int tileSide;
  private final SortedMap<Integer, float[]> tiles = new TreeMap<>();

  public SparseRaster(int width, int height) {
    this.width = width;
    this.height = height;
    tileSide =
        Math.min(LARGEST_TILE, (Math.max(width, height) + TILE_STEP - 1) / TILE_STEP * TILE_STEP);
  }

  public void set(int x, int y, float value) {
    tiles
            .computeIfAbsent(y / tileSide * tilesAcross() + x / tileSide, key -> emptyTile())[
            y % tileSide * tileSide + x % tileSide] =
        value;
  }

  int tilesAcross() {
    return (width + tileSide - 1) / tileSide;
  }

  int tileCount() {
    return tilesAcross() * ((height + tileSide - 1) / tileSide);
  }

  /** By their numbers, which run along rows. */
  SortedMap<Integer, float[]> tiles() {
    return tiles;
  }

  float[] emptyTile() {
    float[] tile = new float[tileSide * tileSide];
    Arrays.fill(tile, Float.NaN);
    return tile;
  }

  /** Every pixel, row by row. */
  float[] dense() {
    float[] values = new float[width * height];
    Arrays.fill(values, Float.NaN);
    tiles.forEach(
        (number, tile) -> {
          int left = number % tilesAcross() * tileSide;
          int top = number / tilesAcross() * tileSide;
          for (int y = top; y < Math.min(height, top + tileSide); y++) {
            System.arraycopy(
                tile,
                (y - top) * tileSide,
                values,
                y * width + left,
                Math.min(tileSide, width - left));
          }
        });
    return values;
  }

  /** Little-endian floats as a zlib stream, as both TIFF and HDF5 keep them. */
  static byte[] deflate(float[] tile) throws IOException {
    return deflate(new LittleEndian().floats(tile).toArray());
  }

  static byte[] deflate(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}

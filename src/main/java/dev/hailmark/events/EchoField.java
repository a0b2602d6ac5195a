package dev.hailmark.events;

import java.util.Arrays;
import java.util.stream.LongStream;

/** One volume's reflectivity near the surface, where it is strong enough to be followed. */
public final class EchoField {
  /** Weaker echo is shaped as much by the beam's height and the bright band, which stay put. */
  public static final int LEAST_DBZ = 25;

  public static final EchoField NONE = new Builder().build();

  /** Each is a {@link SwathCell#key} above the bits of a float, so that they sort by cell. */
  private final long[] cells;

  private EchoField(long[] cells) {
    this.cells = cells;
  }

  /** Gives the echo of any stored volume. */
  public interface EchoSource {
    EchoField of(String site, long second);
  }

  /** Takes cells in any order. */
  public static final class Builder {
    private final LongStream.Builder cells = LongStream.builder();

    public void add(int row, int column, float dbz) {
      if (dbz > LEAST_DBZ) {
        cells.add(
            (long) SwathCell.key(row, column) << Integer.SIZE
                | Float.floatToIntBits(dbz - LEAST_DBZ));
      }
    }

    public EchoField build() {
      return new EchoField(cells.build().sorted().toArray());
    }
  }

  /** Above {@link #LEAST_DBZ}; 0 where the echo is weaker. */
  float excessDb(int row, int column) {
    long key = SwathCell.key(row, column);
    int next = -Arrays.binarySearch(cells, key << Integer.SIZE) - 1;
    return next < cells.length && cells[next] >> Integer.SIZE == key
        ? Float.intBitsToFloat((int) cells[next])
        : 0;
  }
}

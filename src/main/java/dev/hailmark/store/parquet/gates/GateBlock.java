package dev.hailmark.store.parquet.gates;

import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.pipeline.GatePolicy;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Rays;
import dev.hailmark.radar.Site;
import dev.hailmark.signal.MeasuredGates;
import dev.hailmark.store.parquet.GateColumn;
import java.util.Arrays;
import java.util.List;

/**
 * Steps through the kept gates of classified sweeps, a block of rows at a time, and makes the keys
 * of whichever {@link GateColumn} is asked for. Both the store and the {@code radar} source use it.
 */
public final class GateBlock {
  /** Few enough for a column's keys and codes to stay in the processor's cache. */
  public static final int CAPACITY = 1 << 16;

  private final Site site;
  private final List<String> classNames;
  private final int[] classKeys;
  private final boolean[] kept;

  /** For each row, its place among the sweep's measured gates. */
  private final int[] picked = new int[CAPACITY];

  private final int[] rays = new int[CAPACITY];
  private final int[] gates = new int[CAPACITY];
  private final int[] keys = new int[CAPACITY];
  private final int[] lat = new int[CAPACITY];
  private final int[] lon = new int[CAPACITY];
  private final int[] height = new int[CAPACITY];
  private boolean located;
  private int rows;

  public GateBlock(Site site, List<EchoClass> classes, GatePolicy policy) {
    this.site = site;
    classNames = classes.stream().map(EchoClass::name).sorted().toList();
    classKeys = classes.stream().mapToInt(echo -> classNames.indexOf(echo.name())).toArray();
    kept = new boolean[classes.size()];
    for (int index = 0; index < kept.length; index++) {
      kept[index] = policy.keeps(classes.get(index));
    }
  }

  public List<String> classNames() {
    return classNames;
  }

  /** Begins a sweep. Only the newest cursor may be used. */
  public Cursor over(ClassifiedSweep sweep) {
    return new Cursor(sweep);
  }

  /** A position in one sweep. */
  public final class Cursor {
    private final ClassifiedSweep sweep;
    private final MeasuredGates measured;
    private int ray;
    private int next;

    private Cursor(ClassifiedSweep sweep) {
      this.sweep = sweep;
      measured = sweep.measured();
    }

    /** Moves to the next block, and returns its number of rows: 0 at the sweep's end. */
    public int advance() {
      byte[] classIndex = sweep.classIndex();
      int[] gate = measured.gate();
      int count = 0;
      while (next < measured.count() && count < CAPACITY) {
        while (measured.rayStart()[ray + 1] <= next) {
          ray++;
        }
        int end = Math.min(measured.rayStart()[ray + 1], next + CAPACITY - count);
        int first = count;
        for (int index = next; index < end; index++) {
          picked[count] = index;
          gates[count] = gate[index];
          count += kept[classIndex[index] & 0xff] ? 1 : 0;
        }
        Arrays.fill(rays, first, count, ray);
        next = end;
      }
      located = false;
      rows = count;
      return count;
    }

    /** The block's keys of one column, good until the next call. */
    public int[] keys(GateColumn column) {
      Rays angles = measured.sweep().rays();
      return switch (column) {
        case VOLUME_TIME -> constant(0);
        case SWEEP -> constant(measured.sweep().index());
        case RAY -> rays;
        case GATE -> gates;
        case ELEVATION -> exact(angles.elevationDeg(), rays);
        case AZIMUTH -> exact(angles.azimuthDeg(), rays);
        case RANGE_M -> ranges();
        case LAT -> position(lat);
        case LON -> position(lon);
        case HEIGHT_M -> position(height);
        case ZH -> exact(measured.zh(), picked);
        case ZDR -> exact(measured.zdr(), picked);
        case PHIDP -> exact(measured.phidp(), picked);
        case RHOHV -> exact(measured.rhohv(), picked);
        case KDP -> rounded(column, sweep.kdp());
        case CLASS -> classes();
        case SCORE -> rounded(column, sweep.score());
      };
    }

    private int[] constant(int key) {
      Arrays.fill(keys, 0, rows, key);
      return keys;
    }

    private int[] exact(float[] values, int[] positions) {
      for (int row = 0; row < rows; row++) {
        keys[row] = GateColumn.exactKey(values[positions[row]]);
      }
      return keys;
    }

    private int[] rounded(GateColumn column, float[] values) {
      for (int row = 0; row < rows; row++) {
        keys[row] = column.roundedKey(values[picked[row]]);
      }
      return keys;
    }

    private int[] ranges() {
      RangeAxis range = measured.sweep().range();
      for (int row = 0; row < rows; row++) {
        keys[row] = GateColumn.exactKey((float) range.rangeM(gates[row]));
      }
      return keys;
    }

    private int[] classes() {
      byte[] classIndex = sweep.classIndex();
      for (int row = 0; row < rows; row++) {
        keys[row] = classKeys[classIndex[picked[row]] & 0xff];
      }
      return keys;
    }

    private int[] position(int[] coordinate) {
      if (!located) {
        Rays angles = measured.sweep().rays();
        RayTrack track = new RayTrack(site, measured.sweep().range());
        for (int from = 0, to = 0; from < rows; from = to) {
          int current = rays[from];
          while (to < rows && rays[to] == current) {
            to++;
          }
          track.fill(
              angles.azimuthDeg()[current],
              angles.elevationDeg()[current],
              gates,
              from,
              to,
              lat,
              lon,
              height);
        }
        located = true;
      }
      return coordinate;
    }
  }
}

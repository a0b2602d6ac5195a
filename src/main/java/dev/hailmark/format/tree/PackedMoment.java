package dev.hailmark.format.tree;

import dev.hailmark.format.outline.StoredMoment;
import dev.hailmark.format.values.NamedMoment;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.RangeAxis;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * A moment that stays in the array it was stored in.
 *
 * @param rank see {@link NamedMoment}
 */
public record PackedMoment(Numbers numbers, Coding coding, Layout layout, String units, int rank)
    implements Moment, StoredMoment {

  /**
   * Where a sweep's rays lie in an array.
   *
   * @param starts the index of each ray's first gate
   * @param lengths each ray's gates, at most {@code gates}
   */
  public record Layout(int[] starts, int[] lengths, int gates) {
    /** The given rows of a rectangular array. */
    public static Layout ofRows(int[] rows, int gates) {
      return new Layout(
          Arrays.stream(rows).map(row -> row * gates).toArray(),
          Arrays.stream(rows).map(row -> gates).toArray(),
          gates);
    }

    /** The same, with no gates in the rays that lie past the end of an array. */
    public Layout within(int size) {
      int[] stored = new int[lengths.length];
      Arrays.setAll(stored, ray -> starts[ray] < size ? lengths[ray] : 0);
      return new Layout(starts, stored, gates);
    }
  }

  @Override
  public void readRay(int ray, float[] values, int gates) {
    int start = layout.starts()[ray];
    int count = Math.min(gates, layout.lengths()[ray]);
    boolean intact = numbers.lost().isEmpty();
    for (int gate = 0; gate < count; gate++) {
      double value = coding.value(numbers.get(start + gate));
      boolean sound = isMeasurable(value) && (intact || !numbers.lost().get(start + gate));
      values[gate] = sound ? (float) value : Float.NaN;
    }
    Arrays.fill(values, count, gates, Float.NaN);
  }

  /** Beyond these lie only fill values that a file failed to declare, such as -9999 and 1e20. */
  static boolean isMeasurable(double value) {
    return value > -999 && value < 9999;
  }

  @Override
  public RangeAxis range(RangeAxis ofSweep) {
    return new RangeAxis(ofSweep.firstGateM(), ofSweep.spacingM(), layout.gates());
  }

  @Override
  public NamedMoment field() {
    NumberType type = numbers.type();
    return new NamedMoment(
        type.bytes() <= 2 && numbers.lost().isEmpty() ? tabulated() : this,
        rank,
        units,
        type.isWhole() ? Math.abs(coding.gain()) * type.codes() : Double.NaN,
        Arrays.stream(layout.lengths()).asLongStream().sum() * type.bytes());
  }

  /** Looks codes of one or two bytes up, instead of testing each against the marks. */
  private Moment tabulated() {
    NumberType type = numbers.type();
    float[] table = new float[(int) type.codes()];
    int wrap = table.length - 1;
    int lowest = type == type.unsigned() ? 0 : -table.length / 2;
    for (int code = lowest; code < lowest + table.length; code++) {
      double value = coding.value(code);
      table[code & wrap] = isMeasurable(value) ? (float) value : Float.NaN;
    }
    ByteBuffer codes = numbers.bytes();
    return (ray, values, gates) -> {
      int start = layout.starts()[ray];
      int count = Math.min(gates, layout.lengths()[ray]);
      if (type.bytes() == 1) {
        for (int gate = 0; gate < count; gate++) {
          values[gate] = table[codes.get(start + gate) & 0xff];
        }
      } else {
        for (int gate = 0; gate < count; gate++) {
          values[gate] = table[codes.getChar(2 * (start + gate))];
        }
      }
      Arrays.fill(values, count, gates, Float.NaN);
    };
  }

  @Override
  public BitSet impossible() {
    return coding.isBounded()
        ? gatesWhere(index -> coding.isOutOfBounds(numbers.get(index)))
        : new BitSet();
  }

  @Override
  public BitSet lost() {
    return numbers.lost().isEmpty() ? new BitSet() : gatesWhere(numbers.lost()::get);
  }

  @Override
  public BitSet unobserved() {
    BitSet gates = gatesWhere(index -> coding.isUnobserved(numbers.get(index)));
    for (int ray = 0; ray < layout.starts().length; ray++) {
      gates.set(ray * layout.gates() + layout.lengths()[ray], (ray + 1) * layout.gates());
    }
    return gates;
  }

  private BitSet gatesWhere(IntPredicate atIndex) {
    BitSet gates = new BitSet();
    for (int ray = 0; ray < layout.starts().length; ray++) {
      for (int gate = 0; gate < layout.lengths()[ray]; gate++) {
        if (atIndex.test(layout.starts()[ray] + gate)) {
          gates.set(ray * layout.gates() + gate);
        }
      }
    }
    return gates;
  }
}

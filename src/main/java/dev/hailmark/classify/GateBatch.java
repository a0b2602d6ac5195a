package dev.hailmark.classify;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/**
 * The inputs of a few thousand gates, a column each. All columns start at index 0, which the JIT
 * compiler needs before it turns loops over several of them into vector instructions.
 */
final class GateBatch {
  static final int CAPACITY = 2048;

  /** Where each gate's result belongs in its sweep. */
  final int[] target = new int[CAPACITY];

  int count;

  private final Map<Input, InputColumn> columns = new EnumMap<>(Input.class);
  private final InputColumn[] all;

  private static final class InputColumn {
    final float[] source;
    final float[] values = new float[CAPACITY];
    final float[] known = new float[CAPACITY];
    float low = Float.NEGATIVE_INFINITY;
    float high = Float.POSITIVE_INFINITY;

    InputColumn(float[] source) {
      this.source = source;
    }
  }

  /** {@code ray} has the arrays that hold each input of the current ray. */
  GateBatch(Map<Input, float[]> ray) {
    ray.forEach((input, source) -> columns.put(input, new InputColumn(source)));
    all = columns.values().toArray(InputColumn[]::new);
  }

  /**
   * Appends a stretch of the current ray, as far as there is room, and returns how many gates.
   *
   * @param rayStart where the ray begins in its sweep
   */
  int append(int rayStart, int from, int to) {
    int taken = Math.min(to - from, CAPACITY - count);
    for (int i = 0; i < taken; i++) {
      target[count + i] = rayStart + from + i;
    }
    for (InputColumn column : all) {
      System.arraycopy(column.source, from, column.values, count, taken);
    }
    count += taken;
    return taken;
  }

  /** Readies the batch for scoring: marks what is missing, and notes the span of ZH and heights. */
  void seal() {
    columns.forEach(
        (input, column) -> {
          if (input.mayBeMissing()) {
            markMissing(column.values, column.known);
          } else if (input == Input.ZH || input.isHeight()) {
            noteSpan(column);
          }
        });
  }

  private void markMissing(float[] values, float[] known) {
    for (int i = 0; i < count; i++) {
      known[i] = 1;
      if (Float.isNaN(values[i])) {
        known[i] = 0;
        values[i] = 0;
      }
    }
  }

  private void noteSpan(InputColumn column) {
    float least = Float.POSITIVE_INFINITY;
    float most = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      // These branches are rarely taken, whereas Math.min is slow on every value.
      float value = column.values[i];
      if (value < least) {
        least = value;
      }
      if (value > most) {
        most = value;
      }
    }
    column.low = least;
    column.high = most;
  }

  /** The value as it was before {@link #seal}: NaN if it is missing. */
  float original(Input input, int i) {
    return input.mayBeMissing() && known(input)[i] == 0 ? Float.NaN : values(input)[i];
  }

  float[] values(Input input) {
    return column(input).values;
  }

  /** 1 where an input that may be missing is known, else 0. */
  float[] known(Input input) {
    return column(input).known;
  }

  /** No value of the input is lower. */
  float low(Input input) {
    return column(input).low;
  }

  /** No value of the input is higher. */
  float high(Input input) {
    return column(input).high;
  }

  private InputColumn column(Input input) {
    return Objects.requireNonNull(columns.get(input));
  }
}

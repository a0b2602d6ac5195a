package dev.hailmark.classify.syntax;

import com.google.common.base.Preconditions;
import dev.hailmark.classify.Input;
import dev.hailmark.text.UserNumbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A line of weights or a membership, as the numbers that a fit may move. */
public final class TunableLine {
  private static final Pattern CORNER = Pattern.compile("([a-z][a-z0-9_]*+)?(.*)");

  /** A corner's step is this share of its input's usual span: 3 dB of ZH, 0.4 dB of ZDR. */
  private static final double STEP_OF_SPAN = 1.0 / 30;

  public static final int MOST_STEPS = 5;

  // Both are shares of the line's largest weight. On a coarse grid, two weights can be found equal.
  private static final double WEIGHT_STEP = 0.25;
  private static final double WEIGHT_GRID = 0.05;

  /**
   * One number.
   *
   * @param word its place in the line
   * @param curve that it is an offset from; else empty
   * @param family the numbers of one family must not fall
   */
  private record FreeNumber(int word, String curve, String family, double start) {}

  private final @Nullable String className;
  private final SchemeLine line;
  private final List<String> words;
  private final List<FreeNumber> numbers = new ArrayList<>();
  private final double step;

  /** {@code className} is null for a line of the settings. */
  public TunableLine(@Nullable String className, SchemeLine line) {
    this.className = className;
    this.line = line;
    words = List.of(String.join(" ", line.words()).replaceAll(" ?-> ?", " -> ").split(" ", -1));
    if (isWeights()) {
      for (int word = 1; word < words.size(); word += 2) {
        addNumber(word, null);
      }
      step = WEIGHT_STEP * largest(start());
    } else {
      findCorners();
      Input input = line.input(line.key());
      step = STEP_OF_SPAN * (input.usualHigh() - input.usualLow());
    }
  }

  /** A beta membership keeps its slope. */
  private void findCorners() {
    for (int shape = 0; shape < words.size(); shape++) {
      if (words.get(shape).equals("beta") && isShapeAt(shape)) {
        addNumber(shape + 1, null);
        addNumber(shape + 2, null);
      } else if (isShapeAt(shape)) {
        for (int word = shape + 1; word <= shape + 4; word++) {
          if (!words.get(word).matches("-?inf")) {
            addNumber(word, shape);
          }
        }
      }
    }
  }

  private boolean isShapeAt(int word) {
    return word == 0 || words.get(word - 1).equals("->");
  }

  private void addNumber(int word, @Nullable Integer trapezoid) {
    Matcher parts = CORNER.matcher(words.get(word));
    Preconditions.checkState(parts.matches());
    String curve = Objects.requireNonNullElse(parts.group(1), "");
    double start = parts.group(2).isEmpty() ? 0 : Double.parseDouble(parts.group(2));
    String family = trapezoid == null ? "alone " + word : trapezoid + " " + curve;
    numbers.add(new FreeNumber(word, curve, family, start));
  }

  public @Nullable String className() {
    return className;
  }

  public boolean isWeights() {
    return line.key().equals(SchemeText.WEIGHTS);
  }

  public double[] start() {
    return numbers.stream().mapToDouble(FreeNumber::start).toArray();
  }

  /** A move that is modest for any of its numbers. */
  public double step() {
    return step;
  }

  /** Beyond this, no number goes from its start. */
  public double reach() {
    return MOST_STEPS * step;
  }

  /** The nearest numbers that may be written: within reach, rounded, and with corners in order. */
  public double[] allowed(double[] wanted) {
    return isWeights() ? allowedWeights(wanted) : allowedCorners(wanted);
  }

  /** Only their ratios matter, so the largest stays as large as it was. */
  private double[] allowedWeights(double[] wanted) {
    double top = largest(start());
    if (largest(wanted) <= 0) {
      return start();
    }
    double[] weights = new double[wanted.length];
    for (int i = 0; i < weights.length; i++) {
      double share = Math.max(0, wanted[i]) / largest(wanted);
      weights[i] =
          tidy(top * share) == tidy(numbers.get(i).start())
              ? numbers.get(i).start()
              : tidy(top * WEIGHT_GRID * Math.rint(share / WEIGHT_GRID));
    }
    return weights;
  }

  private double[] allowedCorners(double[] wanted) {
    double grid = Math.pow(10, Math.floor(Math.log10(step / 10)));
    double[] corners = start();
    for (int i = 0; i < corners.length; i++) {
      double move =
          grid * Math.rint(Math.max(-reach(), Math.min(reach(), wanted[i] - corners[i])) / grid);
      corners[i] = move == 0 ? corners[i] : tidy(corners[i] + move);
    }
    for (int first = 0; first < corners.length; first++) {
      for (int later = first + 1; later < corners.length; later++) {
        if (numbers.get(first).family().equals(numbers.get(later).family())
            && corners[later] < corners[first]) {
          double lower = corners[later];
          corners[later] = corners[first];
          corners[first] = lower;
        }
      }
    }
    return corners;
  }

  /** The line with these numbers. */
  public SchemeLine with(double[] values) {
    List<String> changed = new ArrayList<>(words);
    for (int i = 0; i < values.length; i++) {
      FreeNumber number = numbers.get(i);
      if (values[i] != number.start()) {
        String sign = values[i] > 0 && !number.curve().isEmpty() ? "+" : "";
        boolean isOnCurve = values[i] == 0 && !number.curve().isEmpty();
        changed.set(
            number.word(), number.curve() + (isOnCurve ? "" : sign + UserNumbers.show(values[i])));
      }
    }
    return new SchemeLine(line.file(), line.line(), line.key(), String.join(" ", changed));
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }

  /** Without the dust that sums of decimals leave. */
  private static double tidy(double value) {
    return Math.rint(value * 1e9) / 1e9 + 0.0;
  }
}

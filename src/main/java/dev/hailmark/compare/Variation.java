package dev.hailmark.compare;

import com.google.common.collect.ImmutableMap;
import dev.hailmark.classify.Input;
import dev.hailmark.classify.Scheme;
import dev.hailmark.pipeline.InputBias;
import dev.hailmark.text.UserNumbers;
import dev.hailmark.text.UserText;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One step of {@code --vary}.
 *
 * @param step for a weight the share by which it changes; else in the input's unit
 */
public record Variation(Varied varied, Input input, double step) {
  /** The key of {@code --step} that sets the step of every weight, in percent. */
  private static final String WEIGHTS = "weights";

  private static final double USUAL_WEIGHT_PERCENT = 25;

  /** About what a well-kept radar, or a model's freezing level, may be off by. */
  private static final Map<Input, Double> USUAL_STEPS =
      ImmutableMap.of(
          Input.ZH, 1.0, Input.ZDR, 0.2, Input.KDP, 0.2, Input.RHOHV, 0.01, Input.HEIGHT, 0.5);

  /** What is moved. */
  public enum Varied {
    WEIGHT,
    CALIBRATION
  }

  /**
   * Each weight and each calibration, up and down.
   *
   * @param asked steps as the user wrote them; 0 leaves one out
   * @throws IllegalArgumentException naming the step that is wrong
   */
  public static List<Variation> all(Scheme scheme, Map<String, String> asked) {
    Map<String, Double> steps = new LinkedHashMap<>(Map.of(WEIGHTS, USUAL_WEIGHT_PERCENT));
    USUAL_STEPS.forEach((input, step) -> steps.put(key(input), step));
    asked.forEach((key, text) -> set(steps, key.strip().toLowerCase(Locale.ROOT), text));
    List<Variation> ups = new ArrayList<>();
    for (Input input : scheme.hasWeights() ? scheme.scoredInputs() : List.<Input>of()) {
      ups.add(
          new Variation(Varied.WEIGHT, input, Objects.requireNonNull(steps.get(WEIGHTS)) / 100));
    }
    for (Input input : USUAL_STEPS.keySet()) {
      ups.add(
          new Variation(Varied.CALIBRATION, input, Objects.requireNonNull(steps.get(key(input)))));
    }
    return ups.stream()
        .filter(up -> up.step > 0)
        .flatMap(up -> Stream.of(up, new Variation(up.varied, up.input, -up.step)))
        .toList();
  }

  private static void set(Map<String, Double> steps, String key, String text) {
    if (!steps.containsKey(key)) {
      throw new IllegalArgumentException(
          "--step has no "
              + UserText.quote(key)
              + "; it takes "
              + String.join(", ", steps.keySet()));
    }
    try {
      // No calibration is off by more than twenty usual steps.
      double most = key.equals(WEIGHTS) ? 99 : 20 * Objects.requireNonNull(steps.get(key));
      steps.put(
          key,
          UserNumbers.parse(
              key.equals(WEIGHTS) ? text.strip().replaceFirst(" ?%$", "") : text.strip(), 0, most));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("--step " + key + "=" + text + " " + e.getMessage(), e);
    }
  }

  private static String key(Input input) {
    return input == Input.HEIGHT ? "freezing_level_km" : input.key();
  }

  /** As the table and {@code --step} call it. */
  String inputName() {
    return varied == Varied.WEIGHT ? input.key() : key(input);
  }

  /** For a weight, in percent. */
  BigDecimal shownStep() {
    return new BigDecimal(UserNumbers.show(varied == Varied.WEIGHT ? 100 * step : step));
  }

  String unit() {
    return varied == Varied.WEIGHT ? "%" : input == Input.ZH ? "dB" : input.unit();
  }

  public Variant of(Variant first) {
    String name =
        "%s, %s %s%s%s"
            .formatted(
                first.name(),
                inputName() + (varied == Varied.WEIGHT ? " weight" : ""),
                step > 0 ? "+" : "",
                shownStep().toPlainString(),
                varied == Varied.WEIGHT ? "%" : "");
    return varied == Varied.WEIGHT
        ? new Variant(name, first.scheme().withWeightTimes(input, (float) (1 + step)), first.bias())
        : new Variant(name, first.scheme(), new InputBias(input, (float) step));
  }
}

package dev.hailmark.pipeline;

import dev.hailmark.archive.Selection;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.product.RainRelation;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Quantity;
import dev.hailmark.signal.PhaseDirection;
import dev.hailmark.signal.attenuation.AttenuationChoice;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives {@link OptionNames options} their meaning. A wrong value is an {@link
 * IllegalArgumentException} that names it.
 */
public record RecipeOptions(Map<String, @Nullable String> values) {
  private static final int LONGEST_SITE_ID = 64;

  public @Nullable String text(String name) {
    return values.get(name);
  }

  public Selection selection() {
    return Selection.parse(
        text(OptionNames.SITES),
        text(OptionNames.FROM),
        text(OptionNames.TO),
        text(OptionNames.MONTHS));
  }

  public GatePolicy gates() {
    return chosen(OptionNames.GATES, GatePolicy.WEATHER);
  }

  public SweepPolicy sweeps() {
    return chosen(OptionNames.SWEEPS, SweepPolicy.ALL);
  }

  public RainRelation rainRelation() {
    return chosen(OptionNames.RAIN_RELATION, RainRelation.DEFAULT);
  }

  public PhaseDirection phase() {
    return chosen(OptionNames.PHASE, PhaseDirection.AUTO);
  }

  public AttenuationChoice attenuation() {
    return chosen(OptionNames.ATTENUATION, AttenuationChoice.AUTO);
  }

  private <E extends Enum<E>> E chosen(String option, E byDefault) {
    String text = text(option);
    return text == null ? byDefault : choice(option, text, byDefault.getDeclaringClass());
  }

  public ReadOptions readOptions() {
    String band = text(OptionNames.BAND);
    return new ReadOptions(
        maxElevationDeg(),
        band == null ? null : choice(OptionNames.BAND, band, Band.class),
        siteId(),
        fields(),
        ReadOptions.Velocity.SKIP);
  }

  private double maxElevationDeg() {
    String text = text(OptionNames.MAX_ELEVATION);
    if (text == null) {
      return ReadOptions.DEFAULTS.maxElevationDeg();
    }
    if (!text.matches("-?(\\d+\\.?\\d*|\\.\\d+)") || Math.abs(Double.parseDouble(text)) > 90) {
      throw wrong(OptionNames.MAX_ELEVATION, text, "an angle up to 90 degrees, such as 1.5");
    }
    return Double.parseDouble(text);
  }

  private @Nullable String siteId() {
    String id = text(OptionNames.SITE_ID);
    if (id != null && (id.isBlank() || id.length() > LONGEST_SITE_ID)) {
      throw wrong(OptionNames.SITE_ID, id, "a name of 1 to " + LONGEST_SITE_ID + " characters");
    }
    return id;
  }

  private Map<Quantity, String> fields() {
    Map<Quantity, String> fields = new EnumMap<>(Quantity.class);
    String text = text(OptionNames.FIELD);
    for (String pair : text == null ? new String[0] : text.split(",", -1)) {
      String[] sides = pair.split("=", 2);
      if (sides.length != 2 || sides[1].isBlank()) {
        throw wrong(OptionNames.FIELD, pair, "MOMENT=NAME, such as zh=DBZH");
      }
      fields.put(choice(OptionNames.FIELD, sides[0], Quantity.class), sides[1].strip());
    }
    return fields;
  }

  public static <E extends Enum<E>> E choice(String option, String text, Class<E> type) {
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> constant.name().equalsIgnoreCase(text.strip()))
        .findAny()
        .orElseThrow(
            () ->
                wrong(
                    option,
                    text,
                    Arrays.stream(type.getEnumConstants())
                        .map(
                            constant ->
                                type == Band.class
                                    ? constant.name()
                                    : constant.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(", ", "one of ", ""))));
  }

  private static IllegalArgumentException wrong(String option, String value, String expected) {
    return new IllegalArgumentException(
        "--" + option + " cannot be '" + value + "': it takes " + expected);
  }
}

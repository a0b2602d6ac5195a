package dev.hailmark.pipeline;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Maps;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A caller's options under their proper names. */
public final class NamedOptions {
  public static final List<String> SELECTION =
      List.of(OptionNames.SITES, OptionNames.FROM, OptionNames.TO, OptionNames.MONTHS);

  /** Read from {@link OptionNames}, so that the API has each new option of {@code classify}. */
  public static final List<String> OF_CLASSIFY =
      Arrays.stream(OptionNames.class.getFields())
          .filter(field -> field.getType() == String.class)
          .map(NamedOptions::constant)
          .toList();

  private NamedOptions() {}

  public static RecipeOptions resolve(Map<String, String> given, List<String> known) {
    return new RecipeOptions(rename("option", given, known));
  }

  /** Takes {@code freezing-level}, {@code freezing_level} and {@code freezingLevel} alike. */
  public static Map<String, @Nullable String> rename(
      String kind, Map<String, String> given, List<String> known) {
    Map<String, String> byLetters = Maps.uniqueIndex(known, NamedOptions::letters);
    Map<String, @Nullable String> values = new HashMap<>();
    given.forEach(
        (key, value) -> {
          String name = byLetters.get(letters(key));
          if (name == null) {
            throw new IllegalArgumentException(
                "There is no "
                    + kind
                    + " '"
                    + key
                    + "'. The names are "
                    + String.join(", ", known));
          }
          if (values.containsKey(name)) {
            throw new IllegalArgumentException("The " + kind + " " + name + " is given twice");
          }
          values.put(name, value);
        });
    return values;
  }

  private static String letters(String name) {
    return CharMatcher.anyOf("-_").removeFrom(name.toLowerCase(Locale.ROOT));
  }

  private static String constant(Field field) {
    try {
      return (String) field.get(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError("OptionNames hides " + field.getName(), e);
    }
  }
}

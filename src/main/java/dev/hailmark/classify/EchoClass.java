package dev.hailmark.classify;

import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A class that a scheme can give a gate: a row of the {@code classes} table.
 *
 * @param name as stored, such as {@code rain_hail}
 * @param code the paper's 1-10; null for a class that it does not have
 * @param colour as {@code #rrggbb}
 */
public record EchoClass(
    String name,
    @Nullable Integer code,
    String abbreviation,
    String english,
    @Nullable String chinese,
    Phase phase,
    boolean isHail,
    String colour)
    implements Serializable {

  /** What the echo is made of. */
  public enum Phase {
    LIQUID,
    MIXED,
    ICE,
    /** Clutter, insects, birds or noise. */
    NON_WEATHER,
    /** No class fitted. */
    UNKNOWN
  }

  /** Whether {@code --gates weather} keeps it: all but what is known not to be weather. */
  public boolean isWeather() {
    return phase != Phase.NON_WEATHER;
  }

  /** A test's answer by class index, for loops over gates. */
  public static boolean[] flags(List<EchoClass> classes, Predicate<EchoClass> test) {
    boolean[] flags = new boolean[classes.size()];
    for (int k = 0; k < flags.length; k++) {
      flags[k] = test.test(classes.get(k));
    }
    return flags;
  }
}

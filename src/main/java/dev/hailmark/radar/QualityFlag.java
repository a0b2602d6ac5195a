package dev.hailmark.radar;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What can be wrong with a volume that was read whole: the words of {@code volumes.quality}. */
public enum QualityFlag {
  ZDR_BIAS,
  FALLING_PHASE,
  TIME_CONFLICT,
  MISSING_MOMENTS,
  MELTING_LAYER,
  WEAK_LOWEST_SWEEP;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** With spaces between; null for none. */
  public static @Nullable String encode(Set<QualityFlag> flags) {
    return flags.isEmpty()
        ? null
        : flags.stream().sorted().map(QualityFlag::word).collect(Collectors.joining(" "));
  }

  /** Reads what {@link #encode} wrote. */
  public static List<QualityFlag> parse(@Nullable String words) {
    List<String> given = words == null ? List.of() : List.of(words.split(" "));
    return Arrays.stream(values()).filter(flag -> given.contains(flag.word())).toList();
  }
}

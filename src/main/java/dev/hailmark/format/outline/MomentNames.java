package dev.hailmark.format.outline;

import com.google.common.collect.Maps;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.radar.Quantity;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** What a format calls each moment, in capitals, the preferred name first. */
public record MomentNames(Map<Quantity, List<String>> names) {

  /**
   * In every format, the phase as it was measured comes before a maker's smoothed one. That may
   * cover little of the echo, and lacks the texture that tells clutter from weather.
   */
  public static final String PHIDP =
      "UPHIDP UPHIDPU UNCORRECTED_DIFFERENTIAL_PHASE UNCORRECTED_UNFILTERED_DIFFERENTIAL_PHASE PSIDP"
          + " PHIDP2 PHIDP DIFFERENTIAL_PHASE DP_PHASE_SHIFT PHI PH DP PHIDP_S DB_PHIDP2 DB_PHIDP"
          + " DIFFERENTIAL_PHASE_SHIFT";

  /** Sigmet's and GAMIC's names for moments that are corrected for attenuation. */
  private static final Pattern CORRECTED_BY_MAKER = Pattern.compile("(DBZ|ZDR)C2?|AZH?|AZDR1?");

  /** Attenuation by rain, and not by the air or the radome. */
  private static final Pattern ATTENUATION =
      Pattern.compile(
          "(?<!(gas|gaseous|atmospheric|radome)[ _-])(atten|attn|att_?cor|cor{1,2}_?att)");

  private static final Pattern DENIAL =
      Pattern.compile("uncorr|(^|[^a-z])(no|not|non|without|before|prior)([^a-z]|$)");

  /** Makes the source of a field. {@code rank} is that of {@link NamedMoment}. */
  public interface Opener<T> {
    MomentSource open(T field, int rank) throws UnreadableException;
  }

  /** Each argument is a list of names with blanks between them. */
  public static MomentNames of(String zh, String zdr, String rhohv, String velocity) {
    return new MomentNames(
        Maps.toMap(
            List.of(Quantity.values()),
            quantity ->
                List.of(
                    (switch (quantity) {
                          case ZH -> zh;
                          case ZDR -> zdr;
                          case PHIDP -> PHIDP;
                          case RHOHV -> rhohv;
                          case VELOCITY -> velocity;
                        })
                        .split(" "))));
  }

  /** The best of a sweep's fields for each moment. A name from the user is the only choice. */
  public <T> Map<Quantity, MomentSource> choose(
      Map<String, T> byName, ReadOptions options, Opener<T> opener) throws UnreadableException {
    Map<Quantity, MomentSource> sources = new EnumMap<>(Quantity.class);
    for (Map.Entry<Quantity, List<String>> usual : names.entrySet()) {
      String chosen = options.fields().get(usual.getKey());
      List<String> wanted =
          chosen == null ? usual.getValue() : List.of(chosen.toUpperCase(Locale.ROOT));
      for (int rank = 0; rank < wanted.size() && !sources.containsKey(usual.getKey()); rank++) {
        T field = byName.get(wanted.get(rank));
        if (field != null) {
          sources.put(usual.getKey(), named(wanted.get(rank), opener.open(field, rank)));
        }
      }
    }
    return sources;
  }

  private static MomentSource named(String name, MomentSource source) {
    return CORRECTED_BY_MAKER.matcher(name).matches()
        ? new MomentSource.CorrectedSource(source)
        : source.describedAs(name);
  }

  /** Whether a name or a description says that a moment is corrected for attenuation. */
  static boolean meansCorrected(String description) {
    String text = description.toLowerCase(Locale.ROOT);
    return text.contains("cor") && ATTENUATION.matcher(text).find() && !DENIAL.matcher(text).find();
  }
}

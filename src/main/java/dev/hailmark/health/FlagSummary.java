package dev.hailmark.health;

import dev.hailmark.radar.QualityFlag;
import dev.hailmark.text.Amounts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The flags of many volumes by radar, and what to do about them. */
public record FlagSummary(List<SiteFlag> entries) implements Serializable {
  public static final FlagSummary NONE = new FlagSummary(List.of());

  /** As many as a warning can name and still be read. */
  public static final int FEW_SITES = 8;

  /**
   * One flag at one radar.
   *
   * @param errorSum over the volumes: of ZDR in dB, or of the freezing level in metres
   */
  public record SiteFlag(QualityFlag flag, String site, long volumes, double errorSum)
      implements Serializable {

    private SiteFlag plus(SiteFlag other) {
      return new SiteFlag(flag, site, volumes + other.volumes, errorSum + other.errorSum);
    }

    private String describe() {
      double mean = errorSum / volumes;
      String error =
          switch (flag) {
            case ZDR_BIAS -> String.format(Locale.ROOT, ", %+.1f dB", mean);
            case MELTING_LAYER ->
                String.format(
                    Locale.ROOT,
                    ", %.1f km %s",
                    Math.abs(mean) / 1000,
                    mean > 0 ? "higher" : "lower");
            default -> "";
          };
      return Amounts.printable(site) + " (" + Amounts.count(volumes, "volume") + error + ")";
    }
  }

  /**
   * Of a radar's volumes that have the same {@code quality}.
   *
   * @param meltingErrorSumM of the melting layer's height over the freezing level
   */
  public static FlagSummary of(
      String site,
      @Nullable String quality,
      long volumes,
      double zdrErrorSumDb,
      double meltingErrorSumM) {
    return new FlagSummary(
        QualityFlag.parse(quality).stream()
            .map(
                flag ->
                    new SiteFlag(
                        flag,
                        site,
                        volumes,
                        flag == QualityFlag.ZDR_BIAS ? zdrErrorSumDb : meltingErrorSumM))
            .toList());
  }

  public FlagSummary plus(FlagSummary other) {
    Map<SiteFlag, SiteFlag> merged =
        new TreeMap<>(Comparator.comparing(SiteFlag::flag).thenComparing(SiteFlag::site));
    Stream.concat(entries.stream(), other.entries.stream())
        .forEach(entry -> merged.merge(entry, entry, SiteFlag::plus));
    return new FlagSummary(List.copyOf(merged.values()));
  }

  /** One for each flag. It names at most so many radars, those with most volumes first. */
  public List<String> messages(int mostSites) {
    List<String> messages = new ArrayList<>();
    for (QualityFlag flag : QualityFlag.values()) {
      List<String> sites =
          entries.stream()
              .filter(entry -> entry.flag() == flag)
              .sorted(Comparator.comparingLong(SiteFlag::volumes).reversed())
              .map(SiteFlag::describe)
              .toList();
      if (!sites.isEmpty()) {
        String named = String.join(", ", sites.subList(0, Math.min(mostSites, sites.size())));
        String others =
            sites.size() > mostSites
                ? " and " + Amounts.count(sites.size() - mostSites, "other radar")
                : "";
        messages.add(flag.word() + " at " + named + others + ". " + advice(flag));
      }
    }
    return messages;
  }

  private static String advice(QualityFlag flag) {
    return switch (flag) {
      case ZDR_BIAS ->
          "A ZDR that reads high hides hail, and one that reads low invents it. Classify with --zdr-offset auto, or add this bias to the offset.";
      case FALLING_PHASE ->
          "PHIDP falls through rain. --phase auto turns it round where a volume has enough rain; if this radar's always falls, classify with --phase falling.";
      case TIME_CONFLICT ->
          "Times within a file disagree, and were settled by a vote of its header, rays and name. Check volume_time against the radar's log.";
      case MISSING_MOMENTS ->
          "Much echo lacks ZDR, PHIDP or RHOHV, and counts as unobserved. If the files have fuller fields, choose them with --field.";
      case MELTING_LAYER ->
          "The bright band lies that far from the freezing level in use, which misplaces snow and hail. Classify with a better --freezing-level.";
      case WEAK_LOWEST_SWEEP ->
          "The lowest sweep is blocked in a sector, where the next stood in. That shows only in rain, so give --terrain to mend dry days too.";
    };
  }
}

package dev.hailmark.pipeline;

import com.google.common.collect.Comparators;
import dev.hailmark.classify.Scheme;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Site;
import dev.hailmark.text.Amounts;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user's settings fail to cover in the volumes of a run.
 *
 * @param estimated how many have an estimated freezing level
 * @param bands how many each has
 */
public record RunWarnings(long estimated, Map<String, Long> bands, Map<String, FirstVolumes> bySite)
    implements Serializable {

  public static final RunWarnings NONE = new RunWarnings(0, Map.of(), Map.of());
  private static final String UNKNOWN_BAND = "unknown";

  /** The times of a radar's first volume, and of its first with an estimate. */
  record FirstVolumes(Site site, Instant any, Instant estimated) implements Serializable {
    FirstVolumes plus(FirstVolumes other) {
      FirstVolumes first = estimated.isBefore(other.estimated) ? this : other;
      return new FirstVolumes(first.site, Comparators.min(any, other.any), first.estimated);
    }
  }

  public static RunWarnings of(
      Site site, Instant time, @Nullable String band, boolean isEstimated) {
    return new RunWarnings(
        isEstimated ? 1 : 0,
        Map.of(Objects.requireNonNullElse(band, UNKNOWN_BAND), 1L),
        Map.of(site.id(), new FirstVolumes(site, time, isEstimated ? time : Instant.MAX)));
  }

  public RunWarnings plus(RunWarnings other) {
    Map<String, Long> allBands = new TreeMap<>(bands);
    other.bands.forEach((band, count) -> allBands.merge(band, count, Long::sum));
    Map<String, FirstVolumes> allSites = new HashMap<>(bySite);
    other.bySite.forEach((site, first) -> allSites.merge(site, first, FirstVolumes::plus));
    return new RunWarnings(estimated + other.estimated, allBands, allSites);
  }

  /** A list for each kind. {@code volumes} names so many of them. */
  public List<List<String>> messages(Recipe recipe, LongFunction<String> volumes) {
    List<String> general = new ArrayList<>();
    Scheme scheme = recipe.scheme();
    if (estimated > 0 && scheme.usesTemperature()) {
      general.add(
          "the freezing level of %s is a rough estimate from latitude and season. Give --freezing-level a source that covers them."
              .formatted(volumes.apply(estimated)));
    }
    bands.forEach(
        (band, count) -> {
          if (band.equals(UNKNOWN_BAND)) {
            general.add(
                "the band of %s is unknown, so S band was assumed. Give --band S, C or X."
                    .formatted(volumes.apply(count)));
          } else if (!scheme.bands().contains(Band.valueOf(band))) {
            general.add(
                "the tables of %s are for %s band, and were applied to %s of %s band."
                    .formatted(scheme.name(), scheme.bandNames(), volumes.apply(count), band));
          }
        });
    Stream<String> temperatures =
        bySite.values().stream()
            .filter(first -> first.estimated().isBefore(Instant.MAX))
            .flatMap(
                first -> recipe.atmosphere().shortfall(first.site(), first.estimated()).stream());
    Stream<String> offsets =
        bySite.values().stream()
            .flatMap(
                first -> recipe.zdrOffsets().shortfall(first.site().id(), first.any()).stream());
    return Stream.of(
            recipe.atmosphere().notes().stream(),
            recipe.zdrOffsets().notes().stream(),
            temperatures,
            offsets,
            general.stream())
        .map(kind -> kind.map(cause -> "Warning: " + Amounts.printable(cause)).toList())
        .toList();
  }
}

package dev.hailmark.climate.output;

import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.SwathCell;
import dev.hailmark.radar.Site;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Where hail fell in some time. It is sized by the map, not by the number of volumes.
 *
 * @param tracks lines of longitude and latitude
 * @param observed the cells that any volume showed within the range limit, by {@link SwathCell#key}
 * @param firstSecond of the first volume
 * @param lastSecond of the last volume
 */
public record SwathMap(
    List<SwathCell> hail,
    List<List<double[]>> tracks,
    BitSet observed,
    List<Site> sites,
    long firstSecond,
    long lastSecond,
    HailDefinition definition,
    boolean simulated) {

  /** Of the cells that were observed or hit. */
  IntStream keys() {
    return IntStream.concat(observed.stream(), hail.stream().mapToInt(SwathCell::key));
  }

  /** In a sentence. */
  public String summary() {
    float largestMm = SwathCell.largestMm(hail);
    String size =
        Float.isNaN(largestMm)
            ? ""
            : String.format(
                Locale.ROOT,
                ", with %s up to %.0f mm%s",
                definition.fit().label(),
                largestMm,
                hail.stream().anyMatch(SwathCell::seenInPart)
                    ? ", or more where the radar saw only part of a storm's height"
                    : "");
    return hail.isEmpty()
        ? "No hail was seen."
        : String.format(
            Locale.ROOT,
            "Hail fell on %,.0f km²%s.",
            hail.stream().mapToDouble(SwathCell::areaKm2).sum(),
            size);
  }

  public String period() {
    DateTimeFormatter minute =
        DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT).withZone(ZoneOffset.UTC);
    String first = minute.format(Instant.ofEpochSecond(firstSecond));
    String last = minute.format(Instant.ofEpochSecond(lastSecond));
    return (first.equals(last) ? first : first + " to " + last) + " UTC";
  }
}

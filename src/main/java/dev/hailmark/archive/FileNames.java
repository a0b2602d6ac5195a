package dev.hailmark.archive;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What names suggest. They only save reading: content decides what a file is. */
final class FileNames {
  private static final Pattern LEVEL_II =
      Pattern.compile(
          "([A-Za-z][A-Za-z0-9]{3})(\\d{8})_(\\d{6})(_V\\d\\d)?(_MDM)?(\\.\\w{1,4}){0,2}");
  private static final Pattern CINRAD =
      Pattern.compile("Z_RADR_I_(\\w{5})_(\\d{8})(\\d{6})_O_DOR.*\\.(?i:bin)(\\.\\w{1,4})?");
  private static final Pattern NCEI_BUNDLE =
      Pattern.compile("NWS_NEXRAD_\\w+_([A-Z][A-Z0-9]{3})_(\\d{14})_(\\d{14})\\.tar(\\.\\w+)?");
  private static final Pattern RADAR_ENDING =
      Pattern.compile("(?i)[^.].*\\.(ar2v|h5|hdf5?|nc4?|raw\\w{4}|m?vol|azi|ele|uf)(\\.(gz|bz2))?");
  private static final Pattern NO_VOLUME_ENDING =
      Pattern.compile(
          "(?i).*\\.(tar|tar\\.\\w+|tgz|z|md5|sha\\d*|txt|log|json|xml|csv|png|svg|gif|jpg|part|tmp)");
  private static final Pattern CHUNK = Pattern.compile("(.*\\d{8}[-_]\\d{6})[-_]\\d{3}[-_][SIE]");
  private static final Pattern LATER_COPY = Pattern.compile(".*\\.\\d{3}");
  private static final Pattern DATE = Pattern.compile("(?:19|20)\\d\\d[01]\\d[0-3]\\d");
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMddHHmmss");

  /** How far a header's time may lie from the name's. */
  private static final Duration NAME_TOLERANCE = Duration.ofMinutes(1);

  private static final int UNDATED_SHARDS = 8;

  private FileNames() {}

  static Optional<VolumeId> slot(String name) {
    Matcher matcher = LEVEL_II.matcher(name);
    if (!matcher.matches() && !matcher.usePattern(CINRAD).matches()) {
      return Optional.empty();
    }
    return time(matcher.group(2) + matcher.group(3))
        .map(time -> new VolumeId(matcher.group(1).toUpperCase(Locale.ROOT), time));
  }

  private static Optional<Instant> time(String digits) {
    try {
      return Optional.of(LocalDateTime.parse(digits, TIME).toInstant(ZoneOffset.UTC));
    } catch (DateTimeParseException notADate) {
      return Optional.empty();
    }
  }

  /** Whether a file may hold something selected, as far as a name of NOAA's tells. */
  static boolean mayBeSelected(String name, Selection selection) {
    Matcher bundle = NCEI_BUNDLE.matcher(name);
    if (bundle.matches()) {
      Selection during =
          selection
              .notBefore(time(bundle.group(2)).orElse(Selection.ALL.from()).minus(NAME_TOLERANCE))
              .notAfter(time(bundle.group(3)).orElse(Selection.ALL.to()).plus(NAME_TOLERANCE));
      return during.includesSite(bundle.group(1)) && !during.isEmpty();
    }
    VolumeId slot = isLevelII(name) ? slot(name).orElse(null) : null;
    return slot == null
        || selection.includes(slot.site(), slot.time())
        || selection.includes(slot.site(), slot.time().minus(NAME_TOLERANCE))
        || selection.includes(slot.site(), slot.time().plus(NAME_TOLERANCE));
  }

  /** Whether a file that turns out to be no radar data has failed, and is not merely foreign. */
  static boolean promisesVolume(String name) {
    return !NO_VOLUME_ENDING.matcher(name).matches()
        && (slot(name).isPresent()
            || RADAR_ENDING.matcher(name).matches()
            || CHUNK.matcher(name).matches());
  }

  static boolean isLevelII(String name) {
    return LEVEL_II.matcher(name).matches();
  }

  static boolean isModelData(String name) {
    return name.contains("_MDM") && isLevelII(name);
  }

  static boolean isLaterCopy(String name) {
    return LATER_COPY.matcher(name).matches();
  }

  /** What the names of all real-time chunks of one volume begin with. */
  static Optional<String> chunkedVolume(String name) {
    Matcher matcher = CHUNK.matcher(name);
    return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
  }

  /** Splits a large folder into groups that stay the same as it grows. */
  static String shard(String name) {
    Matcher date = DATE.matcher(name);
    return date.find()
        ? date.group()
        : Integer.toString(
            Math.floorMod(chunkedVolume(name).orElse(name).hashCode(), UNDATED_SHARDS));
  }
}

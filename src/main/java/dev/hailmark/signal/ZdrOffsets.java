package dev.hailmark.signal;

import dev.hailmark.signal.zdr.DailyOffset;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.Locations;
import dev.hailmark.storage.OptionWords;
import dev.hailmark.text.InputException;
import dev.hailmark.text.LeftOut;
import dev.hailmark.text.TableHeader.HeaderColumn;
import dev.hailmark.text.TableRow;
import dev.hailmark.text.TimeColumns;
import dev.hailmark.text.UserNumbers;
import dev.hailmark.text.UserTable;
import dev.hailmark.text.UserText;
import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Each radar's ZDR bias through time. Calibration changes in steps, at repairs, so a row holds from
 * its date until the site's next row. Before a site's first row nothing is corrected.
 */
public final class ZdrOffsets implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The whole range of ZDR in older Level II files: more is a sentinel or another quantity. */
  private static final double MAX_DB = 8;

  private static final String SITE = "(site|radar|station)(id)?";
  private static final String DATE = "(date|day|time|datetime|from|validfrom)(utc)?";
  private static final String OFFSET = "(zdr)?offset(db)?";
  private static final String BIAS = "(zdr)?bias(db)?";

  /** The option's value, and the setting of a store that was made with it. */
  public static final String AUTO = "auto";

  /** Where the offsets come from. */
  private enum OffsetOrigin {
    GIVEN,
    TO_BE_MEASURED,
    MEASURED
  }

  private final OffsetOrigin origin;
  private final String description;
  private final double otherwiseDb;
  private final Map<String, NavigableMap<Instant, Double>> bySite = new HashMap<>();
  private final List<String> notes = new ArrayList<>();

  private ZdrOffsets(OffsetOrigin origin, String description, double otherwiseDb) {
    this.origin = origin;
    this.description = description;
    this.otherwiseDb = otherwiseDb;
  }

  /**
   * Reads the value of {@code --zdr-offset}: decibels, a CSV file or a folder of them, or {@code
   * auto}.
   *
   * @throws IllegalArgumentException if the value is malformed
   * @throws InputException if a file cannot be used
   */
  public static ZdrOffsets load(@Nullable String option, DataFiles files) throws IOException {
    if (option == null) {
      return constant(0);
    }
    if (OptionWords.means(option, AUTO, files)) {
      return new ZdrOffsets(OffsetOrigin.TO_BE_MEASURED, AUTO, 0);
    }
    try {
      return constant(
          UserNumbers.parse(option.replaceFirst("(?i)db$", "").strip(), -MAX_DB, MAX_DB));
    } catch (NumberFormatException e) {
      if (Locations.isMistypedNumber(option, files)) {
        throw new IllegalArgumentException(
            "--zdr-offset "
                + UserText.quote(option)
                + " "
                + e.getMessage()
                + "; give decibels, such as -0.25, a CSV file, or auto",
            e);
      }
    }
    ZdrOffsets offsets = new ZdrOffsets(OffsetOrigin.GIVEN, Locations.withoutSecret(option), 0);
    LeftOut leftOut = new LeftOut();
    for (String file : Locations.dataFiles(option, files)) {
      offsets.add(
          UserTable.read(
              files.open(file),
              header -> header.has(SITE) && (header.has(OFFSET) || header.has(BIAS)),
              "the columns site, date, zdr_offset_db",
              leftOut));
    }
    if (offsets.bySite.isEmpty()) {
      throw new InputException(
          leftOut.after(offsets.description + ": has a header but no offsets"));
    }
    offsets.notes.addAll(leftOut.notes());
    return offsets;
  }

  /** What {@code auto} came to. Each site's days are in order. */
  public static ZdrOffsets measured(Map<String, List<DailyOffset>> daysBySite) {
    ZdrOffsets offsets = new ZdrOffsets(OffsetOrigin.MEASURED, AUTO, 0);
    daysBySite.forEach(
        (site, days) -> {
          NavigableMap<Instant, Double> steps = new TreeMap<>();
          for (DailyOffset day : days) {
            if (steps.isEmpty() || steps.lastEntry().getValue() != day.appliedDb()) {
              steps.put(day.day().atStartOfDay(ZoneOffset.UTC).toInstant(), day.appliedDb());
            }
          }
          offsets.bySite.put(site, steps);
        });
    return offsets;
  }

  /** Whether this is {@code auto}, which has no offsets until a job has measured them. */
  public boolean isToBeMeasured() {
    return origin == OffsetOrigin.TO_BE_MEASURED;
  }

  /**
   * For callers that cannot measure.
   *
   * @throws IllegalArgumentException for {@code auto}
   */
  public ZdrOffsets requireKnown() {
    if (isToBeMeasured()) {
      throw new IllegalArgumentException(
          "--zdr-offset auto needs weeks of volumes and a store, so only classify has it. Classify"
              + " with it, and give the store's folder _zdr/offsets here");
    }
    return this;
  }

  /** The bias, which is subtracted from ZDR. */
  public double offsetDb(String site, Instant time) {
    requireKnown();
    Map.Entry<Instant, Double> step = step(site, time);
    return step == null ? otherwiseDb : step.getValue();
  }

  /** Names the user's tables and what they lack, if they have no row at or before a volume. */
  public Optional<String> shortfall(String site, Instant time) {
    if (origin != OffsetOrigin.GIVEN || bySite.isEmpty() || step(site, time) != null) {
      return Optional.empty();
    }
    NavigableMap<Instant, Double> steps = bySite.get(UserText.key(site));
    return Optional.of(
        description
            + ": has no row for "
            + site
            + (steps == null
                ? ", so its ZDR is not corrected"
                : " before " + steps.firstKey() + ", so its ZDR is not corrected until then"));
  }

  /** What was left out of the user's tables. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** The setting as a store records it. */
  public String describe() {
    return description;
  }

  private Map.@Nullable Entry<Instant, Double> step(String site, Instant time) {
    // Users spell a site as they like; a store has one exact name for it.
    NavigableMap<Instant, Double> steps =
        bySite.get(origin == OffsetOrigin.GIVEN ? UserText.key(site) : site);
    return steps == null ? null : steps.floorEntry(time);
  }

  public static ZdrOffsets constant(double offsetDb) {
    return new ZdrOffsets(OffsetOrigin.GIVEN, UserNumbers.show(offsetDb), offsetDb);
  }

  private void add(UserTable table) {
    HeaderColumn site = table.column(SITE);
    HeaderColumn offset = table.column(OFFSET, BIAS);
    Optional<HeaderColumn> date = table.find(DATE);
    table.refuseUnknown(".*(date|time|month|year|start).*", DATE, "date");
    Optional<TimeColumns> times = date.map(column -> new TimeColumns(table, column, column));
    table
        .with(UserTable.RowLayout.CSV, site, date.orElse(site), offset)
        .forEach(
            row -> {
              if (row.isMissing(offset)) {
                row.leaveOut("Rows left out for want of a ZDR offset");
              } else {
                Instant from =
                    times.map(time -> time.instant(row, LocalTime.MIDNIGHT)).orElse(Instant.MIN);
                add(row, row.text(site), from, row.number(offset, -MAX_DB, MAX_DB));
              }
            });
  }

  private void add(TableRow row, String site, Instant from, double offsetDb) {
    Double earlier =
        bySite.computeIfAbsent(UserText.key(site), unused -> new TreeMap<>()).put(from, offsetDb);
    if (earlier != null && earlier != offsetDb) {
      throw row.fault(
          "gives "
              + UserText.quote(site)
              + " a second, different offset for one date; keep one row for each site and date");
    }
  }

  public boolean isMeasured() {
    return origin == OffsetOrigin.MEASURED;
  }
}

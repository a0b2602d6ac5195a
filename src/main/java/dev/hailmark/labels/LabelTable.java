package dev.hailmark.labels;

import dev.hailmark.labels.SweepLabels.Address;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.GzippedText;
import dev.hailmark.text.LeftOut;
import dev.hailmark.text.LengthUnit;
import dev.hailmark.text.TableHeader;
import dev.hailmark.text.TableHeader.HeaderColumn;
import dev.hailmark.text.TableRow;
import dev.hailmark.text.TimeColumns;
import dev.hailmark.text.UserTable;
import dev.hailmark.text.UserText;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a table of labels. */
public final class LabelTable {
  private static final String CLASS = "class";
  private static final String SWEEP = "sweep";
  private static final String RAY = "ray";
  private static final String GATE = "gate";
  private static final String AZIMUTH = "azimuth(deg|degrees)?";
  private static final String RANGE = "range" + LengthUnit.ANY + "?";

  private static final int LARGEST_INDEX = 1_000_000;
  private static final int FARTHEST_M = 2_000_000;
  private static final int MOST_UNKNOWN_SHOWN = 20;

  /** A column has few distinct values in millions of rows, so each is parsed once. */
  private static final class Remembered<T> {
    private static final int MOST = 100_000;

    private final HeaderColumn column;
    private final Function<TableRow, T> parser;
    private final Map<String, T> known = new HashMap<>();

    Remembered(HeaderColumn column, Function<TableRow, T> parser) {
      this.column = column;
      this.parser = parser;
    }

    T of(TableRow row) {
      if (known.size() > MOST) {
        known.clear();
      }
      return known.computeIfAbsent(row.raw(column), any -> parser.apply(row));
    }
  }

  private final UserTable table;
  private final LabelMap map;
  private final Address address;
  private final Remembered<Optional<Integer>> label;
  private final Remembered<Double> sweep;
  private final Remembered<Double> across;
  private final Remembered<Double> along;
  private final Optional<Remembered<String>> site;
  private final Function<TableRow, @Nullable Instant> time;

  private final Map<LabelOwner, Map<Integer, SweepLabels.Collector>> found = new LinkedHashMap<>();
  private final Set<String> unknown = new LinkedHashSet<>();
  private @Nullable TableRow firstUnknown;

  private LabelTable(UserTable table, LabelMap map) {
    this.table = table;
    this.map = map;
    HeaderColumn name = table.column(CLASS);
    label = new Remembered<>(name, row -> labelOf(row, name));
    sweep = index(SWEEP);
    address = hasIndexes(table.header()) ? Address.RAY_AND_GATE : Address.AZIMUTH_AND_RANGE;
    across = address == Address.RAY_AND_GATE ? index(RAY) : azimuthDeg();
    along = address == Address.RAY_AND_GATE ? index(GATE) : rangeM();
    table.refuseUnknown("radar.*|station.*|site.+", "site", "site");
    site = table.find("site").map(column -> new Remembered<>(column, row -> row.text(column)));
    time = times();
  }

  /** The labels of each volume that the file names. It may be gzipped. */
  public static Map<LabelOwner, VolumeLabels> read(ByteSource file, LabelMap map, LeftOut leftOut)
      throws IOException {
    UserTable table =
        UserTable.read(
            GzippedText.unpacked(file),
            header ->
                header.has(CLASS)
                    && header.has(SWEEP)
                    && (hasIndexes(header) || (header.has(AZIMUTH) && header.has(RANGE))),
            "class and sweep, with ray and gate or with azimuth and range_m",
            leftOut);
    return new LabelTable(table, map).read();
  }

  private static boolean hasIndexes(TableHeader header) {
    return header.has(RAY) && header.has(GATE);
  }

  private Map<LabelOwner, VolumeLabels> read() {
    table
        .with(UserTable.RowLayout.CSV, label.column, sweep.column, across.column, along.column)
        .forEach(this::add);
    if (firstUnknown != null) {
      throw firstUnknown.fault(unknownLabels());
    }
    Map<LabelOwner, VolumeLabels> labels = new LinkedHashMap<>();
    found.forEach(
        (owner, sweeps) ->
            labels.put(
                owner,
                new VolumeLabels(
                    sweeps.entrySet().stream()
                        .map(each -> each.getValue().finish(each.getKey(), address))
                        .toList())));
    return labels;
  }

  private void add(TableRow row) {
    Optional<Integer> index = label.of(row);
    if (index.isEmpty()) {
      row.leaveOut("Labels left out because they have no class");
    } else if (index.get() == LabelMap.IGNORED) {
      row.leaveOut("Labels left out because the map gives them no class");
    } else {
      found
          .computeIfAbsent(
              new LabelOwner(site.map(column -> column.of(row)).orElse(null), time.apply(row)),
              any -> new TreeMap<>())
          .computeIfAbsent(sweep.of(row).intValue(), any -> new SweepLabels.Collector())
          .add(across.of(row), along.of(row), index.get());
    }
  }

  /** Unknown names are gathered, so that one message has them all. */
  private Optional<Integer> labelOf(TableRow row, HeaderColumn column) {
    Optional<Integer> index = map.indexOf(row.raw(column));
    if (index.isEmpty() && !row.isMissing(column) && unknown.size() < MOST_UNKNOWN_SHOWN) {
      unknown.add(row.text(column));
      firstUnknown = firstUnknown == null ? row : firstUnknown;
    }
    return index;
  }

  private String unknownLabels() {
    String names = unknown.stream().map(UserText::quote).collect(Collectors.joining(", "));
    if (map.name().isPresent()) {
      return "the map "
          + map.name().get()
          + " has no row for "
          + names
          + ". A row with an empty class leaves a label out";
    }
    List<String> fitting =
        LabelMap.BUILT_IN.stream()
            .filter(
                name -> {
                  LabelMap builtIn = LabelMap.builtIn(name, List.of());
                  return unknown.stream().allMatch(each -> builtIn.indexOf(each).isPresent());
                })
            .toList();
    return "no class is named "
        + names
        + ". Say what they mean with --label-map: a CSV of label,class"
        + (fitting.isEmpty()
            ? ", where the classes are " + String.join(", ", map.labels())
            : ", or " + String.join(" or ", fitting) + " if that is whose labels they are");
  }

  private Remembered<Double> index(String pattern) {
    HeaderColumn column = table.column(pattern);
    return new Remembered<>(
        column,
        row -> {
          double index = row.number(column, 0, LARGEST_INDEX);
          if (index != Math.rint(index)) {
            throw row.fault(column, "is not a whole number; it is a position in the file, from 0");
          }
          return index;
        });
  }

  private Remembered<Double> azimuthDeg() {
    HeaderColumn column = table.column(AZIMUTH);
    return new Remembered<>(column, row -> row.number(column, -360, 360));
  }

  private Remembered<Double> rangeM() {
    HeaderColumn column = table.column(RANGE);
    LengthUnit unit = LengthUnit.after("range", column.key());
    return new Remembered<>(column, row -> row.lengthM(column, unit, 0, FARTHEST_M));
  }

  /** Labels of several volumes must never be taken for those of one. */
  private Function<TableRow, @Nullable Instant> times() {
    String known = "volumetime(utc)?";
    table.refuseUnknown(".*(time|date).*", known, "volume_time");
    HeaderColumn column = table.find(known).orElse(null);
    if (column == null) {
      return row -> null;
    }
    TimeColumns times = new TimeColumns(table, column, column);
    // The same text can be another time where a column gives the zone.
    return table.header().has(".*(zone|offset|tz).*")
        ? times::instant
        : new Remembered<>(column, times::instant)::of;
  }
}

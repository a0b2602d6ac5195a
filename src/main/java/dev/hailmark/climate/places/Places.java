package dev.hailmark.climate.places;

import dev.hailmark.radar.Place;
import dev.hailmark.text.LeftOut;
import dev.hailmark.text.TableHeader.HeaderColumn;
import dev.hailmark.text.UserFile;
import dev.hailmark.text.UserTable;
import dev.hailmark.text.UserText;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The places that are asked about, in the order given, with what else the user says of them. */
public final class Places implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final String LAT = "lat(itude)?(deg|n)?";
  public static final String LON = "(lon|long|lng|longitude)(deg|e)?";

  private static final String LOSS_DATE = "dateofloss|lossdate";

  /**
   * One row of the user's.
   *
   * @param texts by column; null where it is empty
   */
  record PlaceEntry(
      String id,
      double latDeg,
      double lonDeg,
      @Nullable LocalDate lossDate,
      @Nullable String[] texts)
      implements Serializable {}

  /** The first of these that a file has names its places. */
  private static final String[] ID = {
    "id",
    "(place|point|location|loc|policy|property|site)(id|no|number)",
    "name",
    "place",
    "location",
    "address",
    "policy",
    "label",
    "site"
  };

  private final String source;
  private final List<String> columnNames;
  private final List<PlaceEntry> entries;

  Places(String source, List<String> columnNames, List<PlaceEntry> entries) {
    this.source = source;
    this.columnNames = new ArrayList<>(columnNames);
    this.entries = new ArrayList<>(entries);
  }

  /** They are named by their numbers, from 1. */
  public static Places of(List<Place> places) {
    List<PlaceEntry> entries = new ArrayList<>();
    for (Place place : places) {
      entries.add(
          new PlaceEntry(
              Integer.toString(entries.size() + 1),
              place.latDeg(),
              place.lonDeg(),
              null,
              new String[0]));
    }
    return new Places("--at", List.of(), entries);
  }

  /** Without dates of loss, which are text like any other. */
  public static Places read(UserFile file, LeftOut leftOut) throws IOException {
    return read(tableOf(file, leftOut), Optional.empty(), leftOut);
  }

  /**
   * With each row's date of loss, if the table has those.
   *
   * @param dateColumn its name; null for a usual one, and {@code none} to read no dates
   */
  public static Places readDated(UserFile file, @Nullable String dateColumn, LeftOut leftOut)
      throws IOException {
    UserTable table = tableOf(file, leftOut);
    Optional<HeaderColumn> date =
        table.find(dateColumn == null ? LOSS_DATE : UserText.key(dateColumn));
    if (dateColumn != null && date.isEmpty() && !dateColumn.equalsIgnoreCase("none")) {
      throw table.headerFault(
          "has no column " + UserText.quote(dateColumn) + ", which --date-column names");
    }
    return read(table, date, leftOut);
  }

  private static UserTable tableOf(UserFile file, LeftOut leftOut) throws IOException {
    return UserTable.read(
        file,
        names -> names.has(LAT) && names.has(LON),
        "the columns lat and lon, and id if you like",
        leftOut);
  }

  private static Places read(UserTable table, Optional<HeaderColumn> date, LeftOut leftOut) {
    Optional<HeaderColumn> id = table.find(ID);
    HeaderColumn lat = table.column(LAT);
    HeaderColumn lon = table.column(LON);
    List<HeaderColumn> others = new ArrayList<>(table.header().columns());
    others.removeAll(List.of(lat, lon, id.orElse(lat)));
    List<PlaceEntry> entries = new ArrayList<>();
    table
        .with(UserTable.RowLayout.CSV, lat, lon)
        .forEach(
            row ->
                entries.add(
                    new PlaceEntry(
                        id.filter(column -> !row.isMissing(column))
                            .map(row::text)
                            .orElse(Integer.toString(entries.size() + 1)),
                        row.number(lat, -90, 90),
                        eastOrWest(row.number(lon, -180, 360)),
                        date.filter(column -> !row.isMissing(column))
                            .map(column -> row.stamp(column).date())
                            .orElse(null),
                        others.stream().map(row::freeText).toArray(String[]::new))));
    if (entries.isEmpty()) {
      throw table.headerFault(leftOut.after("no place follows this header"));
    }
    return new Places(table.fileName(), others.stream().map(HeaderColumn::name).toList(), entries);
  }

  /** From -180 to 180, for a longitude that may run to 360. */
  public static double eastOrWest(double lonDeg) {
    return lonDeg > 180 ? Math.round((lonDeg - 360) * 1e6) / 1e6 : lonDeg;
  }

  /** The file's name. */
  public String source() {
    return source;
  }

  public int size() {
    return entries.size();
  }

  public String id(int place) {
    return entries.get(place).id();
  }

  public Place at(int place) {
    return new Place(entries.get(place).latDeg(), entries.get(place).lonDeg());
  }

  public @Nullable LocalDate lossDate(int place) {
    return entries.get(place).lossDate();
  }

  /** Of the user's other columns. */
  public List<String> columnNames() {
    return columnNames;
  }

  public @Nullable String text(int place, int column) {
    return entries.get(place).texts()[column];
  }
}

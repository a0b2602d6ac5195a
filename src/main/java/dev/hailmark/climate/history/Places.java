package dev.hailmark.climate.history;

import dev.hailmark.events.SwathCell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.radar.Place;
import dev.hailmark.text.LeftOut;
import dev.hailmark.text.TableHeader.HeaderColumn;
import dev.hailmark.text.UserFile;
import dev.hailmark.text.UserTable;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The places that are asked about, in the order given, and the stored cells that hold them. */
public final class Places implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final String LAT = "lat(itude)?(deg|n)?";
  public static final String LON = "(lon|long|lng|longitude)(deg|e)?";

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

  private final String[] ids;
  private final double[] lats;
  private final double[] lons;

  /** The {@link SwathCell#key}s of the cells with a place, ascending. */
  private final int[] cellKeys;

  /** The places' numbers cell after cell, and where each cell's begin. */
  private final int[] byCell;

  private final int[] cellStarts;

  private Places(List<String> ids, List<Place> places) {
    this.ids = ids.toArray(String[]::new);
    lats = places.stream().mapToDouble(Place::latDeg).toArray();
    lons = places.stream().mapToDouble(Place::lonDeg).toArray();
    int[] keys = IntStream.range(0, size()).map(this::keyOf).toArray();
    byCell =
        IntStream.range(0, size())
            .boxed()
            .sorted(Comparator.comparingInt(place -> keys[place]))
            .mapToInt(Integer::intValue)
            .toArray();
    cellKeys = Arrays.stream(byCell).map(place -> keys[place]).distinct().toArray();
    cellStarts =
        IntStream.rangeClosed(0, size())
            .filter(at -> at == 0 || at == size() || keys[byCell[at]] != keys[byCell[at - 1]])
            .toArray();
  }

  /** They are named by their numbers, from 1. */
  public static Places of(List<Place> places) {
    return new Places(
        IntStream.rangeClosed(1, places.size()).mapToObj(Integer::toString).toList(), places);
  }

  public static Places read(UserFile file, LeftOut leftOut) throws IOException {
    UserTable table =
        UserTable.read(
            file,
            names -> names.has(LAT) && names.has(LON),
            "the columns lat and lon, and id if you like",
            leftOut);
    Optional<HeaderColumn> id = table.find(ID);
    HeaderColumn lat = table.column(LAT);
    HeaderColumn lon = table.column(LON);
    List<String> ids = new ArrayList<>();
    List<Place> places = new ArrayList<>();
    table
        .with(UserTable.RowLayout.CSV, lat, lon)
        .forEach(
            row -> {
              places.add(
                  new Place(row.number(lat, -90, 90), eastOrWest(row.number(lon, -180, 360))));
              ids.add(
                  id.filter(column -> !row.isMissing(column))
                      .map(row::text)
                      .orElse(Integer.toString(places.size())));
            });
    if (places.isEmpty()) {
      throw table.headerFault(leftOut.after("no place follows this header"));
    }
    return new Places(ids, places);
  }

  /** From -180 to 180, for a longitude that may run to 360. */
  public static double eastOrWest(double lonDeg) {
    return lonDeg > 180 ? Math.round((lonDeg - 360) * 1e6) / 1e6 : lonDeg;
  }

  public int size() {
    return ids.length;
  }

  public int cellCount() {
    return cellKeys.length;
  }

  public boolean anyWithin(double km, Place radar) {
    return IntStream.range(0, size()).anyMatch(place -> radar.distanceM(at(place)) <= km * 1000);
  }

  String id(int place) {
    return ids[place];
  }

  Place at(int place) {
    return new Place(lats[place], lons[place]);
  }

  int[] cellKeys() {
    return cellKeys;
  }

  /** The position of its cell in {@link #cellKeys}. */
  int cellOf(int place) {
    return Arrays.binarySearch(cellKeys, keyOf(place));
  }

  IntStream inCell(int key) {
    int cell = Arrays.binarySearch(cellKeys, key);
    return cell < 0
        ? IntStream.empty()
        : Arrays.stream(byCell, cellStarts[cell], cellStarts[cell + 1]);
  }

  private int keyOf(int place) {
    return SwathCell.key(CellGrid.row(lats[place]), CellGrid.column(lons[place]));
  }
}

package dev.hailmark.climate.history;

import static dev.hailmark.climate.output.OutputColumn.ValueType.BOOLEAN;
import static dev.hailmark.climate.output.OutputColumn.ValueType.DATE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.DOUBLE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TEXT;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TIME;
import static dev.hailmark.text.Amounts.round;

import dev.hailmark.climate.output.OutputColumn;
import dev.hailmark.climate.output.OutputTable;
import dev.hailmark.climate.output.SmallTables;
import dev.hailmark.climate.places.Places;
import dev.hailmark.climate.places.Portfolio;
import dev.hailmark.radar.Place;
import java.io.Serializable;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One place or region on one day or, without a day, in the whole period. */
public final class HistoryRow implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What can be said of a place. */
  public enum PlaceStatus {
    HAIL,
    NO_HAIL,
    /** No hail was seen, but too much time was missed or not read to rule it out. */
    PARTLY_OBSERVED,
    NOT_OBSERVED
  }

  /** What every row needs to know, and none carries. */
  public record HistoryScope(Portfolio portfolio, HistoryTotals totals, AskedDays asked)
      implements Serializable {
    Places places() {
      return portfolio.places();
    }
  }

  public interface ScopeSource extends Supplier<HistoryScope>, Serializable {}

  private final int place;
  private final @Nullable Integer epochDay;
  private final ObservedGround observed;
  private final AskedTime asked;
  private final @Nullable PlaceHail hail;
  private final @Nullable String eventId;
  private final double hailKm2;

  HistoryRow(
      int place,
      @Nullable Integer epochDay,
      ObservedGround observed,
      AskedTime asked,
      @Nullable PlaceHail hail,
      @Nullable String eventId,
      double hailKm2) {
    this.place = place;
    this.epochDay = epochDay;
    this.observed = observed;
    this.asked = asked;
    this.hail = hail;
    this.eventId = eventId;
    this.hailKm2 = hailKm2;
  }

  public static OutputTable<HistoryRow> table(ScopeSource scope) {
    OutputTable<HistoryRow> table = ofPlaces(scope);
    if (scope.get().portfolio().kind() == Portfolio.PlaceKind.REGION) {
      table =
          table
              .with("hail_area_km2", DOUBLE, row -> row.ofHail(hail -> round(row.hailKm2, 10_000)))
              .with(
                  "hail_share",
                  DOUBLE,
                  row -> row.ofHail(hail -> round(row.hailKm2 / row.regionKm2(scope), 1_000_000)))
              .with("region_area_km2", DOUBLE, row -> round(row.regionKm2(scope), 10_000))
              .with("observed_share", DOUBLE, row -> round(row.observed.areaShare(), 10_000));
    }
    return table.withText(
        scope.get().places().columnNames(),
        column -> row -> scope.get().places().text(row.place, column));
  }

  private static OutputTable<HistoryRow> ofPlaces(ScopeSource scope) {
    return OutputTable.<HistoryRow>named("history")
        .with("id", TEXT, row -> scope.get().places().id(row.place))
        .with("lat", DOUBLE, row -> row.placeIn(scope).latDeg())
        .with("lon", DOUBLE, row -> row.placeIn(scope).lonDeg())
        .with("day", DATE, row -> row.epochDay)
        .with("status", TEXT, row -> row.status().name().toLowerCase(Locale.ROOT))
        .with("time", TIME, row -> row.ofHail(hail -> hail.cell().firstSecond()))
        .with("mesh_mm", DOUBLE, row -> row.ofHail(hail -> round(hail.cell().meshMm(), 10)))
        .with(
            "hail_size",
            TEXT,
            row -> row.ofHail(hail -> SmallTables.nameOf(hail.cell().sizeClass())))
        .with("severe", BOOLEAN, row -> row.ofHail(hail -> hail.cell().severe()))
        .with("distance_km", DOUBLE, row -> row.ofHail(hail -> round(hail.distanceKm(), 10)))
        .with("site", TEXT, row -> row.ofHail(hail -> hail.site().id()))
        .with(
            "range_km",
            DOUBLE,
            row ->
                row.ofHail(
                    hail -> round(Place.of(hail.site()).distanceM(row.placeIn(scope)) / 1000, 10)))
        .with(
            "beam_height_m", DOUBLE, row -> row.ofHail(hail -> round(hail.cell().beamHeightM(), 1)))
        .with("between_scans", BOOLEAN, row -> row.ofHail(hail -> hail.cell().seenKm2() == 0))
        .with("mesh_is_lower_bound", BOOLEAN, row -> row.ofHail(hail -> hail.cell().seenInPart()))
        .with("observed_hours", DOUBLE, row -> round(row.observed.hours(), 100))
        .with("period_observed_share", DOUBLE, row -> row.periodShare(scope.get()))
        .with("event_id", TEXT, row -> row.eventId);
  }

  /** Whether its place has a row for each day, and so needs none for the whole period. */
  public boolean hasDayRows(Places places, AskedDays days) {
    return days.rules().days() == HistoryRules.Days.ALL
        && days.of(places.lossDate(place)).length > 0;
  }

  /** Ascends with the place, and then the day. */
  public long order() {
    return ((long) place << Integer.SIZE)
        + (epochDay == null ? 0 : epochDay - (long) Integer.MIN_VALUE);
  }

  public static int placeOf(long order) {
    return (int) (order >>> Integer.SIZE);
  }

  public PlaceStatus status() {
    if (hail != null) {
      return PlaceStatus.HAIL;
    }
    if (observed.seconds() == 0) {
      return PlaceStatus.NOT_OBSERVED;
    }
    return asked.rulesOutHail(observed.seconds())
        ? PlaceStatus.NO_HAIL
        : PlaceStatus.PARTLY_OBSERVED;
  }

  private @Nullable Object ofHail(OutputColumn.Getter<PlaceHail> figure) {
    return hail == null ? null : figure.get(hail);
  }

  private Place placeIn(ScopeSource scope) {
    return scope.get().places().at(place);
  }

  private double regionKm2(ScopeSource scope) {
    return scope.get().portfolio().cover().areaKm2(place);
  }

  private double periodShare(HistoryScope scope) {
    return round(
        scope.totals().observedSeconds(place)
            / Math.max(1, scope.asked().timeOf(scope.places().lossDate(place)).seconds()),
        10_000);
  }
}

package dev.hailmark.climate.stats;

import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.terrain.heights.GeoBox;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * Random monthly totals for the cells around some radars, summarised as real ones are. Hail falls
 * from April to August, in bands of latitude. A hill shades each radar's north-west.
 */
public record GeneratedCells(List<Site> radars, List<YearMonth> months, CountingRules rules)
    implements Serializable {
  private static final double[] HAIL_DAYS = {0, 0, 0, 0.6, 1.5, 1.1, 0.4, 0.2, 0, 0, 0, 0};
  private static final float HIDDEN_SHARE = 0.9f;

  public List<Integer> observedCells() {
    return radars.stream()
        .flatMap(
            radar -> inRange(radar).stream().filter(cell -> blocked(radar, cell) < HIDDEN_SHARE))
        .distinct()
        .toList();
  }

  public List<TileBeams.CellBlockage> blockage() {
    return radars.stream()
        .flatMap(
            radar ->
                inRange(radar).stream()
                    .map(
                        cell ->
                            new TileBeams.CellBlockage(
                                radar.id(),
                                AnalysisGrid.row(cell),
                                AnalysisGrid.column(cell),
                                300,
                                blocked(radar, cell))))
        .toList();
  }

  public List<CellSummary> summariesOf(int cell) {
    SplittableRandom random = new SplittableRandom(cell);
    Place centre = rules.grid().centre(cell);
    Site radar =
        radars.stream()
            .min(Comparator.comparingDouble(each -> centre.distanceM(Place.of(each))))
            .orElseThrow();
    float aboveGroundM = (float) (centre.distanceM(Place.of(radar)) / 80);
    TileBeams beam =
        new TileBeams(
            new float[] {300 + aboveGroundM},
            new float[] {aboveGroundM},
            new float[] {blocked(radar, cell)},
            new float[] {300});
    SortedMap<YearMonth, RunningTotals> observed = new TreeMap<>();
    List<CellSummary.HailDay> hailDays = new ArrayList<>();
    for (YearMonth month : months) {
      // Outages are the radar's, so its cells share them.
      long seconds =
          month.lengthOfMonth() * 86_400L
              - new SplittableRandom(radar.id().hashCode() * 31L + month.hashCode())
                  .nextInt(150_000);
      List<CellSummary.HailDay> days = hailDays(month, centre, random);
      RunningTotals totals = RunningTotals.ofRegion(seconds, 0, days);
      totals.addBeam(beam, 0, seconds);
      totals.rainMm = random.nextDouble(20, 60) + 40 * HAIL_DAYS[month.getMonthValue() - 1];
      totals.wetSeconds = totals.rainMm * random.nextDouble(1000, 2000);
      totals.maxMeshMm = totals.maxSizeMm;
      for (CellSummary.HailDay day : days) {
        // Half of it crosses between two volumes.
        totals.hailSeconds += random.nextBoolean() ? 0 : random.nextInt(240, 900);
        totals.agreedDays += day.severe() ? 1 : 0;
        totals.classesOnlyDays += day.severe() ? 0 : 1;
      }
      observed.put(month, totals);
      hailDays.addAll(days);
    }
    List<CellSummary> summaries = new ArrayList<>();
    for (Period.Grouping kind : Period.Grouping.values()) {
      for (PeriodSummary summary : PeriodSummary.of(kind, observed, rules)) {
        summaries.add(
            kind == Period.Grouping.OVERALL
                ? new CellSummary(cell, summary.withReturnSizes(hailDays, rules), hailDays)
                : new CellSummary(cell, summary, List.of()));
      }
    }
    return summaries;
  }

  /** A radar's chance of hail in each hour of a month. */
  public static double hourlyChance(YearMonth month) {
    return HAIL_DAYS[month.getMonthValue() - 1] / 100;
  }

  private static List<CellSummary.HailDay> hailDays(
      YearMonth month, Place centre, SplittableRandom random) {
    double expected =
        HAIL_DAYS[month.getMonthValue() - 1] * (1 + 0.5 * Math.sin(centre.latDeg() * 2));
    List<CellSummary.HailDay> days = new ArrayList<>();
    for (int day = 1; day <= month.lengthOfMonth(); day++) {
      if (random.nextDouble() < expected / month.lengthOfMonth()) {
        float sizeMm = (float) (25 * Math.sqrt(-Math.log(1 - random.nextDouble())));
        days.add(
            new CellSummary.HailDay(
                (int) month.atDay(day).toEpochDay(), sizeMm, sizeMm >= 29, 86_400));
      }
    }
    return days;
  }

  private List<Integer> inRange(Site radar) {
    double rangeM = rules.maxRangeKm() * 1000;
    return rules.grid().cellsIn(GeoBox.around(Place.of(radar), rangeM)).stream()
        .filter(cell -> Place.of(radar).distanceM(rules.grid().centre(cell)) <= rangeM)
        .toList();
  }

  private float blocked(Site radar, int cell) {
    double offDeg =
        Math.IEEEremainder(Place.of(radar).azimuthDeg(rules.grid().centre(cell)) - 315, 360);
    return (float) Math.max(0, 1 - Math.abs(offDeg) / 40);
  }
}

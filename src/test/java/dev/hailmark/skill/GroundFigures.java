package dev.hailmark.skill;

import dev.hailmark.RealCase;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.events.Spot;
import dev.hailmark.pipeline.ClassifiedVolume;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.QualityFlag;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Sweep;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.verify.reports.GroundReport;
import dev.hailmark.verify.reports.Reports;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The figures of hail at the ground in the scorecard. docs/science/skill.md has the main ones. */
public final class GroundFigures {
  /** It has 70 dBZ aloft, over a lowest sweep that is 3 dB weak. */
  public static final Place ARMORS_STRONGEST = new Place(34.19, -87.13);

  private static final double STORM_RADIUS_M = 11_000;

  // The defaults of verify.
  private static final double MATCH_KM = 10;
  private static final long MATCH_SECONDS = 15 * 60;
  private static final double MAX_RANGE_KM = 150;

  /** A storm, and the azimuths that it fills. */
  public record StormSector(SkillCase name, Place centre, double fromDeg, double toDeg) {}

  public static final List<StormSector> SECTORS =
      List.of(
          new StormSector(SkillCase.KDMX, RealCase.HAIL_REPORT, 115, 145),
          new StormSector(SkillCase.LEMA, new Place(45.90, 8.43), 225, 265),
          new StormSector(SkillCase.ARMOR, ARMORS_STRONGEST, 200, 225));

  /** What is left of a storm's hail once its sector of the lowest sweep has lost 8 dB. */
  public record Weakened(double soundKm2, double weakenedKm2, boolean isFlagged) {}

  public record ReportsHit(long hits, long reports) {}

  private GroundFigures() {}

  public static double stormKm2(VolumeProducts products, Place centre) {
    return RealCase.hailKm2Near(products, centre, STORM_RADIUS_M);
  }

  public static Weakened weakened(RealCase sample, StormSector sector) {
    Sweep lowest =
        Collections.min(
            sample.volume().dualPolSweeps(), Comparator.comparingDouble(Sweep::fixedAngleDeg));
    ClassifiedVolume weak =
        sample
            .changed(
                Quantity.ZH,
                (sweep, azimuth) ->
                    sweep.isAtAngleOf(lowest)
                        && azimuth >= sector.fromDeg()
                        && azimuth < sector.toDeg(),
                dbz -> dbz - 8)
            .run();
    return new Weakened(
        stormKm2(sample.products(), sector.centre()),
        stormKm2(weak.products(), sector.centre()),
        weak.health().flags().contains(QualityFlag.WEAK_LOWEST_SWEEP));
  }

  /** Of the reports in observed cells; none if the case has no file of them. */
  public static ReportsHit reportsHit(SkillCase name, RealCase sample, VolumeProducts products)
      throws IOException {
    Place radar = Place.of(sample.volume().site());
    List<Place> places =
        name.reports() == null
            ? List.of()
            : Reports.read(List.of(name.reports().toString()), new LocalFiles()).all().stream()
                .filter(
                    report ->
                        Math.abs(report.epochSecond() - sample.volume().time().getEpochSecond())
                            <= MATCH_SECONDS)
                .map(GroundReport::place)
                .filter(place -> place.distanceM(radar) <= 1000 * MAX_RANGE_KM)
                .filter(
                    place ->
                        products
                            .surface()
                            .footprint()
                            .contains(
                                CellGrid.row(place.latDeg()), CellGrid.column(place.lonDeg())))
                .toList();
    return new ReportsHit(
        places.stream()
            .filter(
                place ->
                    RealCase.cells(products)
                        .anyMatch(
                            cell ->
                                cell.hailAreaKm2() > 0
                                    && new Spot(0, cell.row(), cell.column()).distanceKm(place)
                                        <= MATCH_KM))
            .count(),
        places.size());
  }

  /** Hail gates over 1 km below 0 C that look like heavy rain: weak, and highly correlated. */
  public static long doubtfulGates(RealCase sample) {
    ClassifiedSweep sweep = sample.classify(sample.volume().dualPolSweeps().get(0));
    List<RealCase.Gate> gates = sample.gates(sweep);
    return IntStream.range(0, gates.size())
        .filter(
            i ->
                gates.get(i).echoClass().isHail()
                    && gates.get(i).heightM() < sample.heights().freezingM() - 1000)
        .filter(i -> gates.get(i).zh() < 55 && sweep.measured().rhohv()[i] >= 0.98f)
        .count();
  }

  /** On every sweep. */
  public static long wetHailGatesColderThanMinus20(RealCase sample) {
    return sample.volume().dualPolSweeps().stream()
        .flatMap(sweep -> sample.gates(sweep).stream())
        .filter(
            gate ->
                gate.echoClass().name().equals("rain_hail")
                    && gate.heightM() > sample.heights().minus20M() + 50)
        .count();
  }
}

package dev.hailmark.tune;

import com.google.common.collect.Maps;
import dev.hailmark.classify.LooseGates;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.SweepInputs;
import dev.hailmark.classify.SweepInputs.GateInputs;
import dev.hailmark.events.Spot;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.product.CellGrid;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.MeasuredGates;
import dev.hailmark.text.Amounts;
import dev.hailmark.text.InputException;
import dev.hailmark.text.UserNumbers;
import dev.hailmark.verify.Criteria;
import dev.hailmark.verify.VolumeHail;
import dev.hailmark.verify.reports.GroundReport;
import dev.hailmark.verify.reports.Reports;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Storms with a report of hail and storms without. A report does not say which gates held its hail,
 * so a storm is right if it has hail anywhere just when it was reported. This stands in for {@code
 * verify}'s rules, which need whole volumes, while a fit tries thousands of schemes.
 */
public final class StormSample implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int STORMS_OF_A_KIND = 300;
  private static final int VIEWS_OF_A_STORM = 2;

  /** Weaker echo is taken only where the start calls it hail. */
  private static final float LEAST_DBZ = 45;

  // An unreported storm is a box of half a degree in one hour, about one event of verify.
  private static final int BOX_CELLS = CellGrid.CELLS_PER_DEGREE / 2;
  private static final long HOUR_SECONDS = 3600;

  /**
   * From a box's centre, and beyond the distance of a match. A nearer storm may be the reported
   * one.
   */
  private static final double CLEAR_OF_REPORTS_KM = 40;

  /** This gives the best CSI where that is about a half. */
  private static final double FALSE_ALARMS_PER_HIT = 2;

  /** The strongest views of one report, or of one box. */
  private record SampledStorm(List<StormView> views) implements Serializable {
    SampledStorm plus(SampledStorm other) {
      return new SampledStorm(
          Stream.concat(views.stream(), other.views.stream())
              .sorted(StormView.STRONGEST_FIRST)
              .limit(VIEWS_OF_A_STORM)
              .toList());
    }
  }

  private final Reservoir<SampledStorm> reported;
  private final Reservoir<SampledStorm> unreported;

  public StormSample() {
    this(new Reservoir<>(STORMS_OF_A_KIND), new Reservoir<>(STORMS_OF_A_KIND));
  }

  private StormSample(Reservoir<SampledStorm> reported, Reservoir<SampledStorm> unreported) {
    this.reported = reported;
    this.unreported = unreported;
  }

  /** Of the pipeline's volume, under its scheme. */
  public static StormSample of(
      VolumePipeline pipeline, VolumeHail hail, Reports reports, Criteria criteria, long seed) {
    StormSample sample = new StormSample();
    if (hail.footprint().isEmpty()) {
      return sample;
    }
    SweepInputs inputs = pipeline.inputs(lowestSweep(pipeline.volume()));
    Map<Spot, List<Integer>> strong = strongGates(inputs, hail, criteria);
    Function<Predicate<Spot>, List<Integer>> gatesWhere =
        test ->
            Maps.filterKeys(strong, test::test).values().stream()
                .flatMap(List::stream)
                .sorted()
                .toList();
    String volume = hail.site() + " " + hail.second();
    for (GroundReport report : hail.judged(reports, criteria)) {
      List<Integer> near =
          gatesWhere.apply(cell -> cell.distanceKm(report.place()) <= criteria.distanceKm());
      if (!near.isEmpty()) {
        offer(
            sample.reported,
            Reservoir.keys(seed, report.id() + " " + report.epochSecond()),
            StormView.of(volume, inputs, near));
      }
    }
    for (Spot box : strong.keySet().stream().map(StormSample::boxOf).distinct().toList()) {
      if (isUnreported(box, reports, criteria)) {
        String name = box.epochSecond() + " " + box.row() + " " + box.column();
        offer(
            sample.unreported,
            Reservoir.keys(seed, name),
            StormView.of(volume, inputs, gatesWhere.apply(cell -> boxOf(cell).equals(box))));
      }
    }
    return sample;
  }

  private static void offer(Reservoir<SampledStorm> storms, SplittableRandom keys, StormView view) {
    storms.offer(keys.nextDouble(), () -> new SampledStorm(List.of(view)), SampledStorm::plus);
  }

  private static Sweep lowestSweep(Volume volume) {
    return volume.dualPolSweeps().stream()
        .filter(sweep -> sweep.mode() == ScanMode.PPI && sweep.rays().count() > 0)
        .min(Comparator.comparingDouble(Sweep::fixedAngleDeg))
        .orElseThrow();
  }

  private static Map<Spot, List<Integer>> strongGates(
      SweepInputs inputs, VolumeHail hail, Criteria criteria) {
    MeasuredGates measured = inputs.sweep().measured();
    Sweep sweep = measured.sweep();
    Map<Spot, List<Integer>> byCell = new HashMap<>();
    for (int i = 0; i < measured.count(); i++) {
      if (inputs.isScored(i)
          && (inputs.sweep().correctedZh()[i] >= LEAST_DBZ || inputs.isHail(i))) {
        double groundM =
            Beam.groundRangeM(sweep.range().rangeM(measured.gate()[i]), sweep.fixedAngleDeg());
        if (groundM <= 1000 * criteria.maxRangeKm()) {
          Place place = hail.radar().travel(sweep.rays().azimuthDeg()[measured.rayOf(i)], groundM);
          Spot cell =
              new Spot(
                  hail.second(), CellGrid.row(place.latDeg()), CellGrid.column(place.lonDeg()));
          byCell.computeIfAbsent(cell, any -> new ArrayList<>()).add(i);
        }
      }
    }
    return byCell;
  }

  /** Its middle, in place and time. */
  private static Spot boxOf(Spot cell) {
    return new Spot(
        Math.floorDiv(cell.epochSecond(), HOUR_SECONDS) * HOUR_SECONDS + HOUR_SECONDS / 2,
        cell.row() / BOX_CELLS * BOX_CELLS + BOX_CELLS / 2,
        cell.column() / BOX_CELLS * BOX_CELLS + BOX_CELLS / 2);
  }

  private static boolean isUnreported(Spot box, Reports reports, Criteria criteria) {
    return reports.covers(
            box.epochSecond() - HOUR_SECONDS / 2, box.epochSecond() + HOUR_SECONDS / 2 - 1)
        && reports
            .around(box.epochSecond(), HOUR_SECONDS + criteria.windowSeconds())
            .noneMatch(
                i ->
                    box.distanceKm(reports.all().get(i).place())
                        <= CLEAR_OF_REPORTS_KM + criteria.distanceKm());
  }

  public StormSample plus(StormSample other) {
    return new StormSample(
        reported.plus(other.reported, SampledStorm::plus),
        unreported.plus(other.unreported, SampledStorm::plus));
  }

  /** With storms of one kind alone, a fit would call everything hail, or nothing. */
  public Evidence evidence(Scheme start, Criteria criteria) {
    if (reported.items().isEmpty() || unreported.items().isEmpty()) {
      throw new InputException(
          "Cannot fit %s: the volumes to fit to have %s with a report and %,d far from any, and both kinds are needed. A storm has %s dBZ or more in the lowest sweep"
              .formatted(
                  start.name(),
                  Amounts.count(reported.items().size(), "storm"),
                  unreported.items().size(),
                  UserNumbers.show(LEAST_DBZ)));
    }
    return new StormEvidence(
        start,
        Stream.concat(
                reported.items().stream()
                    .map(storm -> new JudgedStorm(storm.views(), true, reported.weight())),
                unreported.items().stream()
                    .map(
                        storm ->
                            new JudgedStorm(
                                storm.views(), false, unreported.weight() / FALSE_ALARMS_PER_HIT)))
            .toList(),
        criteria.minHailAreaKm2());
  }

  private record JudgedStorm(List<StormView> views, boolean isReported, double weight) {}

  private static final class StormEvidence implements Evidence {
    private final Scheme start;
    private final List<JudgedStorm> storms;
    private final double leastKm2;
    private final LooseGates loose;

    StormEvidence(Scheme start, List<JudgedStorm> storms, double leastKm2) {
      this.start = start;
      this.storms = storms;
      this.leastKm2 = leastKm2;
      List<GateInputs> gates =
          storms.stream()
              .flatMap(storm -> storm.views().stream())
              .flatMap(view -> view.gates().stream())
              .toList();
      loose = new LooseGates(start, gates);
    }

    @Override
    public double[] weights() {
      return storms.stream().mapToDouble(JudgedStorm::weight).toArray();
    }

    @Override
    public BitSet wrongUnder(Scheme trial) {
      byte[] classIndex = loose.classify(trial);
      BitSet wrong = new BitSet();
      int gate = 0;
      for (int storm = 0; storm < storms.size(); storm++) {
        boolean hasHail = false;
        for (StormView view : storms.get(storm).views()) {
          double hailKm2 = 0;
          for (double km2 : view.areaKm2()) {
            hailKm2 += trial.classes().get(classIndex[gate++]).isHail() ? km2 : 0;
          }
          hasHail |= hailKm2 > 0 && hailKm2 >= leastKm2;
        }
        wrong.set(storm, hasHail != storms.get(storm).isReported());
      }
      return wrong;
    }

    @Override
    public Evidence only(BitSet cases) {
      return new StormEvidence(start, cases.stream().mapToObj(storms::get).toList(), leastKm2);
    }

    @Override
    public double costOfStep() {
      return 1;
    }
  }
}

package dev.hailmark.skill;

import dev.hailmark.RealCase;
import dev.hailmark.RealCase.Gate;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.product.Cell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.Corrections;
import dev.hailmark.signal.GatePacker;
import dev.hailmark.signal.MeasuredGates;
import dev.hailmark.signal.Preparation;
import dev.hailmark.signal.PreparedRay;
import dev.hailmark.signal.RayPreparer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** What the skill benchmark prints and its test guards. docs/science/skill.md has the main ones. */
public final class SkillFigures {
  private static final Place MOORE_TORNADO = new Place(35.32, -97.53);
  private static final double NEAR_TORNADO_M = 4000;

  /** Median corrected ZDR of like rain, in dB. */
  public record ShadowZdr(double shadowed, double clear) {}

  private SkillFigures() {}

  /** The share of hail among the gates of 55 dBZ or more, as measured. */
  public static double percentOfCoreAsHail(RealCase sample) {
    List<Gate> core =
        sample.volume().dualPolSweeps().stream()
            .flatMap(sweep -> sample.gates(sweep).stream())
            .filter(gate -> gate.zh() >= 55)
            .toList();
    return RealCase.percent(core, gate -> gate.echoClass().isHail());
  }

  /** On every sweep. */
  public static long hailGatesInDebris(RealCase moore) {
    Place radar = Place.of(moore.volume().site());
    return moore.volume().dualPolSweeps().stream()
        .flatMap(sweep -> moore.gates(sweep).stream())
        .filter(gate -> gate.echoClass().isHail())
        .map(gate -> radar.travel(gate.azimuthDeg(), gate.rangeM()))
        .filter(place -> place.distanceM(MOORE_TORNADO) <= NEAR_TORNADO_M)
        .count();
  }

  /** Of the gates of large hail, as the scheme saw them. */
  public static DoubleSummaryStatistics largeHailZdr(RealCase sample) {
    DoubleSummaryStatistics zdr = new DoubleSummaryStatistics();
    sample
        .pipeline(0)
        .run(
            sweep -> {
              for (int i = 0; i < sweep.measured().count(); i++) {
                if (sweep.classes().get(sweep.classIndex()[i]).name().equals("large_hail")) {
                  zdr.accept(sweep.correctedZdr()[i]);
                }
              }
            });
    return zdr;
  }

  /**
   * Gates of 30 to 40 dBZ at least 500 m below 0 C, behind over 40 or under 10 degrees of PHIDP.
   */
  public static ShadowZdr shadowZdr(RealCase sample) {
    DoubleStream.Builder shadowed = DoubleStream.builder();
    DoubleStream.Builder clear = DoubleStream.builder();
    for (Sweep sweep : sample.volume().dualPolSweeps()) {
      ClassifiedSweep classified = sample.classify(sweep);
      List<Gate> gates = sample.gates(classified);
      float[] pathDeg = pathPhase(sample, sweep);
      for (int i = 0; i < gates.size(); i++) {
        if (gates.get(i).echoClass().isWeather()
            && gates.get(i).heightM() < sample.heights().freezingM() - 500
            && Math.abs(classified.correctedZh()[i] - 35) <= 5
            && (pathDeg[i] > 40 || pathDeg[i] < 10)) {
          (pathDeg[i] > 40 ? shadowed : clear).add(classified.correctedZdr()[i]);
        }
      }
    }
    return new ShadowZdr(median(shadowed.build()), median(clear.build()));
  }

  private static float[] pathPhase(RealCase sample, Sweep sweep) {
    MeasuredGates measured = new GatePacker().pack(sweep);
    RayPreparer preparer =
        Preparation.SCREENED.preparer(
            measured, sample.volume(), sample.heights(), Corrections.ofZdr(0));
    PreparedRay prepared = PreparedRay.withRoomFor(sweep.range().gates());
    float[] pathDeg = new float[measured.count()];
    for (int ray = 0; ray < sweep.rays().count(); ray++) {
      int count = preparer.prepare(ray, prepared);
      System.arraycopy(prepared.pathPhase(), 0, pathDeg, measured.rayStart()[ray], count);
    }
    return pathDeg;
  }

  public static double largestMeshAtLeastMm(VolumeProducts products) {
    return RealCase.cells(products).mapToDouble(Cell::meshAtLeastMm).max().orElse(0);
  }

  /** The median of ours over PyHail's, where theirs is 15 mm or more. */
  public static double meshRatio(SkillCase name, VolumeProducts products) throws IOException {
    CaseTable peer = name.peers("mesh_cells");
    String column = name == SkillCase.LEMA ? "mesh_brook" : "mesh_smoothed";
    Map<Integer, Cell> cells = byPlace(products);
    return median(
        peer.rows()
            .filter(row -> peer.number(row, column) >= 15 && cells.containsKey(place(peer, row)))
            .mapToDouble(
                row -> cells.get(place(peer, row)).meshAtLeastMm() / peer.number(row, column)));
  }

  /** Our total over that of CSU's blend, in their cells that have a row. */
  public static double rainRatio(SkillCase name, VolumeProducts products) throws IOException {
    CaseTable peer = name.peers("rain_cells");
    Map<Integer, Cell> cells = byPlace(products);
    List<String[]> rows = peer.rows().filter(row -> cells.containsKey(place(peer, row))).toList();
    return rows.stream().mapToDouble(row -> cells.get(place(peer, row)).rainRateMmH()).sum()
        / rows.stream().mapToDouble(row -> peer.number(row, "csu_blend")).sum();
  }

  /** With CSU's, at their gates where we have a KDP. */
  public static double kdpCorrelation(SkillCase name, RealCase sample) throws IOException {
    CaseTable peer = name.peers("kdp_gates");
    VolumePipeline pipeline = sample.pipeline(0);
    List<double[]> pairs = new ArrayList<>();
    for (Sweep sweep : sample.volume().dualPolSweeps()) {
      List<String[]> rows =
          peer.rows().filter(row -> peer.number(row, "sweep") == sweep.index()).toList();
      if (!rows.isEmpty()) {
        ClassifiedSweep classified = pipeline.classify(sweep);
        for (String[] row : rows) {
          double kdp =
              kdpAt(classified, (int) peer.number(row, "ray"), (int) peer.number(row, "gate"));
          pairs.add(new double[] {kdp, peer.number(row, "kdp_bringi")});
        }
      }
    }
    return correlation(pairs.stream().filter(pair -> !Double.isNaN(pair[0])).toList());
  }

  private static double kdpAt(ClassifiedSweep classified, int ray, int gate) {
    int[] rayStart = classified.measured().rayStart();
    int i =
        Arrays.binarySearch(classified.measured().gate(), rayStart[ray], rayStart[ray + 1], gate);
    return i < 0 ? Double.NaN : classified.kdp()[i];
  }

  private static double correlation(List<double[]> pairs) {
    return covariance(pairs, 0, 1) / Math.sqrt(covariance(pairs, 0, 0) * covariance(pairs, 1, 1));
  }

  private static double covariance(List<double[]> pairs, int one, int other) {
    double mean = pairs.stream().mapToDouble(pair -> pair[one]).average().orElseThrow();
    return pairs.stream().mapToDouble(pair -> (pair[one] - mean) * pair[other]).sum();
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }

  private static Map<Integer, Cell> byPlace(VolumeProducts products) {
    return RealCase.cells(products)
        .collect(
            Collectors.toMap(
                cell -> cell.row() * CellGrid.COLUMNS + cell.column(), Function.identity()));
  }

  private static int place(CaseTable peer, String[] row) {
    return CellGrid.row(peer.number(row, "lat")) * CellGrid.COLUMNS
        + CellGrid.column(peer.number(row, "lon"));
  }
}

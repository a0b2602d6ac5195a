package dev.hailmark.product;

import com.google.common.collect.Iterables;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.SpokeRays;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.terrain.SurfaceBeams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The near-surface sweep laid on the cells, each gate weighted by the area that it covers there.
 * Where that sweep is hidden, blocked or lost, higher ones are laid in its place.
 */
final class SurfacePicture {
  /** A cell is observed if this share of it is. */
  private static final float LEAST_OBSERVED_SHARE = 0.5f;

  private final CellLattice lattice;
  private final List<EchoClass> classes;
  private final Volume volume;
  private final TemperatureHeights heights;
  private final RainRate rainRate;
  private final SurfacePlan plan;

  /** The observed area times the degrees by which its sweep lies above the lowest. */
  private final float[] raisedKm2Deg;

  private final float[] observedKm2;
  private final float[] rainKm2MmH;
  private final float[] maxZh;
  private final byte[] hailRank;

  /** At {@code cell * classes + class}. */
  private final float[] classKm2;

  SurfacePicture(
      CellLattice lattice,
      SurfacePlan plan,
      List<EchoClass> classes,
      Volume volume,
      TemperatureHeights heights,
      RainRate rainRate) {
    this.lattice = lattice;
    this.plan = plan;
    this.classes = classes;
    this.volume = volume;
    this.heights = heights;
    this.rainRate = rainRate;
    raisedKm2Deg = new float[lattice.cells()];
    observedKm2 = new float[lattice.cells()];
    rainKm2MmH = new float[lattice.cells()];
    maxZh = new float[lattice.cells()];
    hailRank = new byte[lattice.cells()];
    classKm2 = new float[lattice.cells() * classes.size()];
    Arrays.fill(maxZh, Float.NEGATIVE_INFINITY);
  }

  /** The ground range at which each gate begins, up to the last one that shows the surface. */
  private static float[] edges(Sweep sweep) {
    RangeAxis range = sweep.range();
    double sine = Math.sin(Math.toRadians(sweep.fixedAngleDeg()));
    float[] edges = new float[range.gates() + 1];
    for (int gate = 0; gate < edges.length; gate++) {
      double rangeM = Math.max(0, range.rangeM(gate) - range.spacingM() / 2);
      double groundM = Beam.groundRangeM(rangeM, sweep.fixedAngleDeg());
      if (groundM > CellLattice.RANGE_LIMIT_M
          || Beam.heightM(rangeM, sine) > SurfaceBeams.CEILING_M) {
        return Arrays.copyOf(edges, Math.max(1, gate));
      }
      edges[gate] = (float) groundM;
    }
    return edges;
  }

  /** Lays one of the sweeps, on each spoke from where those below it end. */
  void lay(ClassifiedSweep classified) {
    Sweep sweep = classified.measured().sweep();
    int level = plan.sweeps().indexOf(sweep);
    float[] edgeM = edges(sweep);
    int gates = edgeM.length - 1;
    float raisedDeg = (float) (sweep.fixedAngleDeg() - plan.sweeps().get(0).fixedAngleDeg());

    SurfaceRay weather = new SurfaceRay(classified, volume, heights, rainRate);
    int[] rayOf = SpokeRays.match(sweep.rays(), lattice.spokes);
    int loaded = SpokeRays.NONE;
    for (int spoke = 0; spoke < rayOf.length; spoke++) {
      int ray = rayOf[spoke];
      double fromM = plan.fromM(level, spoke);
      if (ray != SpokeRays.NONE && fromM < edgeM[gates]) {
        if (ray != loaded) {
          loaded = ray;
          weather.load(loaded, gates);
        }
        int firstGate = firstGateBeyond(fromM, edgeM);
        int endGate = firstGateBeyond(plan.untilM(level, spoke), edgeM);
        int first = ray * sweep.range().gates();
        BitSet unobserved = classified.unobserved().get(first, first + gates);
        unobserved.or(classified.measured().incomplete().wet().get(first, first + gates));
        unobserved.set(0, firstGate);
        unobserved.set(endGate, gates);
        addObserved(spoke, unobserved, edgeM, raisedDeg);
        addWeather(spoke, weather, edgeM, firstGate, endGate);
      }
    }
  }

  /** By its centre; the number of gates if there is none. */
  private static int firstGateBeyond(double groundM, float[] edgeM) {
    int gate = groundM > edgeM[edgeM.length - 1] ? edgeM.length - 1 : 0;
    while (gate + 1 < edgeM.length && (edgeM[gate] + edgeM[gate + 1]) / 2 < groundM) {
      gate++;
    }
    return gate;
  }

  private void addObserved(int spoke, BitSet unobserved, float[] edgeM, float raisedDeg) {
    int gates = edgeM.length - 1;
    int segment = lattice.spokeStart[spoke];
    for (int from = unobserved.nextClearBit(0); from < gates; ) {
      int to = unobserved.nextSetBit(from) < 0 ? gates : unobserved.nextSetBit(from);
      for (float atM = edgeM[from]; atM < edgeM[to]; ) {
        segment = segmentAt(atM, segment);
        float endM = Math.min(edgeM[to], lattice.segmentEndM[segment]);
        float km2 = lattice.wedgeKm2(atM, endM);
        observedKm2[lattice.segmentCell[segment]] += km2;
        raisedKm2Deg[lattice.segmentCell[segment]] += km2 * raisedDeg;
        atM = endM;
      }
      from = unobserved.nextClearBit(to);
    }
  }

  private void addWeather(
      int spoke, SurfaceRay weather, float[] edgeM, int firstGate, int endGate) {
    int segment = lattice.spokeStart[spoke];
    int classCount = classes.size();
    for (int i = 0; i < weather.count && weather.gate[i] < endGate; i++) {
      if (weather.gate[i] < firstGate) {
        continue;
      }
      float gateEndM = edgeM[weather.gate[i] + 1];
      for (float atM = edgeM[weather.gate[i]]; atM < gateEndM; ) {
        segment = segmentAt(atM, segment);
        float segmentEndM = lattice.segmentEndM[segment];
        float endM = gateEndM < segmentEndM ? gateEndM : segmentEndM;
        float km2 = lattice.wedgeKm2(atM, endM);
        int cell = lattice.segmentCell[segment];
        classKm2[cell * classCount + weather.classIndex[i]] += km2;
        rainKm2MmH[cell] += km2 * weather.rainMmH[i];
        maxZh[cell] = Math.max(maxZh[cell], weather.zh[i]);
        hailRank[cell] = (byte) Math.max(hailRank[cell], weather.hailRank[i]);
        atM = endM;
      }
    }
  }

  private int segmentAt(float groundM, int notBefore) {
    int segment = notBefore;
    while (lattice.segmentEndM[segment] <= groundM) {
      segment++;
    }
    return segment;
  }

  /**
   * Turns the hail of a high beam into rain where it is too small to reach the ground, and adds
   * that of shafts. Gates keep their classes, which tell what is in the beam.
   */
  void judgeByColumns(HailShafts shafts, HailColumns.CellIndexes indexes) {
    int rain = classIndex("rain");
    int rainWithHail = classIndex("rain_hail");
    HailFall fall = new HailFall(heights, volume.site().altitudeM());
    for (int cell = 0; cell < lattice.cells() && rain >= 0; cell++) {
      if (hailRank[cell] != SurfaceRay.NO_HAIL
          && beamAboveAntennaM(cell) > HailFall.NEAR_THE_GROUND_M
          && !survives(fall, cell, indexes)) {
        move(cell, EchoClass::isHail, Float.POSITIVE_INFINITY, rain);
        hailRank[cell] = SurfaceRay.NO_HAIL;
      }
    }
    for (int spoke = 0; spoke < lattice.spokes && rainWithHail >= 0; spoke++) {
      int segment = lattice.spokeStart[spoke];
      BitSet bins = shafts.along(spoke);
      for (int bin = bins.nextSetBit(0); bin >= 0; bin = bins.nextSetBit(bin + 1)) {
        float fromM = bin * ColumnLevel.BIN_M;
        segment = segmentAt(fromM + ColumnLevel.BIN_M / 2, segment);
        int cell = lattice.segmentCell[segment];
        if (maxZh[cell] > Float.NEGATIVE_INFINITY && survives(fall, cell, indexes)) {
          move(
              cell,
              other -> !other.isHail(),
              lattice.wedgeKm2(fromM, fromM + ColumnLevel.BIN_M),
              rainWithHail);
          hailRank[cell] = (byte) Math.max(hailRank[cell], SurfaceRay.SMALL_HAIL);
        }
      }
    }
  }

  private boolean survives(HailFall fall, int cell, HailColumns.CellIndexes indexes) {
    return (indexes.incomplete()[cell] && fall.isSurvivedBy(fall.likelySizeMm(maxZh[cell])))
        || lattice
            .cellsNear(cell, HailFall.TILT_KM * 1000.0)
            .anyMatch(near -> fall.isSurvivedBy(SevereHailIndex.meshMm(indexes.seen()[near])));
  }

  /** Gives up to so much of a cell's area from some classes to another. */
  private void move(int cell, Predicate<EchoClass> from, float mostKm2, int to) {
    float leftKm2 = mostKm2;
    for (int k = 0; k < classes.size(); k++) {
      float km2 =
          from.test(classes.get(k)) ? Math.min(leftKm2, classKm2[cell * classes.size() + k]) : 0;
      classKm2[cell * classes.size() + k] -= km2;
      classKm2[cell * classes.size() + to] += km2;
      leftKm2 -= km2;
    }
  }

  /** -1 if the scheme has no such class. */
  private int classIndex(String name) {
    return Iterables.indexOf(classes, echo -> echo.name().equals(name));
  }

  private double hailKm2(int cell) {
    double hailKm2 = 0;
    for (int k = 0; k < classes.size(); k++) {
      hailKm2 += classes.get(k).isHail() ? classKm2[cell * classes.size() + k] : 0;
    }
    return hailKm2;
  }

  private double beamAboveAntennaM(int cell) {
    double elevationDeg =
        plan.sweeps().get(0).fixedAngleDeg() + raisedKm2Deg[cell] / observedKm2[cell];
    return Beam.heightOverGroundPointM(lattice.rangeM(cell), elevationDeg);
  }

  VolumeProducts.Surface finish(HailColumns.CellIndexes indexes) {
    List<Footprint.Run> runs = new ArrayList<>();
    List<Cell> cells = new ArrayList<>();
    for (int cell = 0; cell < lattice.cells(); cell++) {
      if (isObserved(cell)) {
        int first = cell;
        while (isObserved(cell + 1) && lattice.column(cell + 1) == lattice.column(cell) + 1) {
          cell++;
        }
        runs.add(
            new Footprint.Run(lattice.row(first), lattice.column(first), lattice.column(cell)));
        for (int member = first; member <= cell; member++) {
          if (maxZh[member] > Float.NEGATIVE_INFINITY || indexes.seen()[member] > 0) {
            cells.add(describe(member, indexes));
          }
        }
      }
    }
    runs.sort(
        Comparator.comparingInt(Footprint.Run::row).thenComparingInt(Footprint.Run::firstColumn));
    return new VolumeProducts.Surface(
        plan.sweeps().stream().map(Sweep::fixedAngleDeg).toList(), new Footprint(runs), cells);
  }

  private boolean isObserved(int cell) {
    return observedKm2[cell] > LEAST_OBSERVED_SHARE * lattice.sampledKm2[cell];
  }

  private Cell describe(int cell, HailColumns.CellIndexes indexes) {
    float shi = indexes.whole(cell);
    double rangeM = lattice.rangeM(cell);
    double hailKm2 = hailKm2(cell);
    String dominant = dominantClass(cell);
    return new Cell(
        lattice.row(cell),
        lattice.column(cell),
        (float) (rangeM / 1000),
        (float) (volume.site().altitudeM() + beamAboveAntennaM(cell)),
        dominant,
        dominant == null ? Float.NaN : maxZh[cell],
        hailKm2 == 0
            ? 0
            : (float) (Math.min(1, hailKm2 / lattice.sampledKm2[cell]) * lattice.areaKm2(cell)),
        rainKm2MmH[cell] / observedKm2[cell],
        shi,
        SevereHailIndex.meshMm(shi),
        hailRank[cell] == SurfaceRay.NO_HAIL ? null : Hsda.SIZES.get(hailRank[cell] - 1),
        SevereHailIndex.meshMm(indexes.seen()[cell]),
        SevereHailIndex.posh(shi, heights));
  }

  /** The weather class that covers most; {@code unclassified} only if there is no other. */
  private @Nullable String dominantClass(int cell) {
    String dominant = null;
    float mostKm2 = 0;
    for (int k = 0; k < classes.size(); k++) {
      float km2 = classKm2[cell * classes.size() + k];
      if (km2 > mostKm2
          && (dominant == null || classes.get(k).phase() != EchoClass.Phase.UNKNOWN)) {
        mostKm2 = km2;
        dominant = classes.get(k).name();
      }
    }
    return dominant;
  }
}

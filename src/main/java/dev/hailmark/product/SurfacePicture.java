package dev.hailmark.product;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Rays;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.terrain.SurfaceBeams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The near-surface sweep laid on the cells, each gate weighted by the area that it covers there.
 * Where terrain hides that sweep, higher ones are laid in its place.
 */
final class SurfacePicture {
  /** A cell is observed if this share of it is. */
  private static final float LEAST_OBSERVED_SHARE = 0.5f;

  private final CellLattice lattice;
  private final List<EchoClass> classes;
  private final Volume volume;
  private final TemperatureHeights heights;
  private final RainRate rainRate;
  private final SurfaceBeams beams;

  /** The sweeps that {@link #beams} needs, from the lowest up. */
  private final List<Sweep> sweeps;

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
      List<Sweep> sweeps,
      SurfaceBeams beams,
      List<EchoClass> classes,
      Volume volume,
      TemperatureHeights heights,
      RainRate rainRate) {
    this.lattice = lattice;
    this.sweeps = sweeps;
    this.beams = beams;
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

  /** Lays one of the sweeps, on each spoke from where terrain hides those below it. */
  void lay(ClassifiedSweep classified) {
    Sweep sweep = classified.measured().sweep();
    int level = sweeps.indexOf(sweep);
    float[] edgeM = edges(sweep);
    int gates = edgeM.length - 1;
    float raisedDeg = (float) (sweep.fixedAngleDeg() - sweeps.get(0).fixedAngleDeg());
    double[] fromM = hiddenBelow(level);
    SurfaceRay weather = new SurfaceRay(classified, volume, heights, rainRate);
    int[] rayOf = SpokeRays.match(sweep.rays(), lattice.spokes);
    int loaded = SpokeRays.NONE;
    for (int spoke = 0; spoke < rayOf.length; spoke++) {
      int ray = rayOf[spoke];
      if (ray != SpokeRays.NONE && fromM[spoke] < edgeM[gates]) {
        if (ray != loaded) {
          loaded = ray;
          weather.load(loaded, gates);
        }
        int firstGate = firstGateBeyond(fromM[spoke], edgeM);
        int endGate = firstGateBeyond(beams.untilM(level, sweep.rays().azimuthDeg()[ray]), edgeM);
        int first = ray * sweep.range().gates();
        BitSet unobserved = classified.unobserved().get(first, first + gates);
        unobserved.or(classified.measured().incomplete().wet().get(first, first + gates));
        unobserved.set(0, firstGate);
        addObserved(spoke, unobserved, edgeM, raisedDeg);
        addWeather(spoke, weather, edgeM, firstGate, endGate);
      }
    }
  }

  /** By spoke, the ground range from which every sweep below a level is hidden. */
  private double[] hiddenBelow(int level) {
    double[] fromM = new double[lattice.spokes];
    for (int lower = 0; lower < level; lower++) {
      Rays rays = sweeps.get(lower).rays();
      int[] rayOf = SpokeRays.match(rays, lattice.spokes);
      for (int spoke = 0; spoke < fromM.length; spoke++) {
        double azimuthDeg =
            rayOf[spoke] == SpokeRays.NONE
                ? (spoke + 0.5) * 360 / lattice.spokes
                : rays.azimuthDeg()[rayOf[spoke]];
        fromM[spoke] = Math.max(fromM[spoke], beams.untilM(lower, azimuthDeg));
      }
    }
    return fromM;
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
    return new VolumeProducts.Surface(beams.elevationsDeg(), new Footprint(runs), cells);
  }

  private boolean isObserved(int cell) {
    return observedKm2[cell] > LEAST_OBSERVED_SHARE * lattice.sampledKm2[cell];
  }

  private Cell describe(int cell, HailColumns.CellIndexes indexes) {
    float shi = indexes.whole(cell);
    double rangeM = lattice.rangeM(cell);
    double elevationDeg = sweeps.get(0).fixedAngleDeg() + raisedKm2Deg[cell] / observedKm2[cell];
    double hailKm2 = 0;
    for (int k = 0; k < classes.size(); k++) {
      hailKm2 += classes.get(k).isHail() ? classKm2[cell * classes.size() + k] : 0;
    }
    String dominant = dominantClass(cell);
    return new Cell(
        lattice.row(cell),
        lattice.column(cell),
        (float) (rangeM / 1000),
        (float) (volume.site().altitudeM() + Beam.heightOverGroundPointM(rangeM, elevationDeg)),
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

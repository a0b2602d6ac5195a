package dev.hailmark.product.profile;

import com.google.common.primitives.Ints;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.product.ClassCount;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Counts every measured gate of a volume once, by sweep, band of height and class. Those of sweeps
 * that are no revisits also make its profiles.
 */
public final class ClassCounter {
  /** Gates beyond these, at 1,000 km, count in the last. */
  private static final int RANGE_BANDS = 40;

  private final HeightBands heights;
  private final List<EchoClass> classes;
  private final List<ClassCount> counts = new ArrayList<>();
  private final Map<ScanMode, GateSums> areas = new EnumMap<>(ScanMode.class);
  private final Map<ScanMode, MomentCounter> moments = new EnumMap<>(ScanMode.class);
  private final List<Sweep> seen = new ArrayList<>();

  public ClassCounter(double antennaM, List<EchoClass> classes) {
    heights = new HeightBands(antennaM);
    this.classes = classes;
  }

  public void add(ClassifiedSweep classified) {
    Sweep sweep = classified.measured().sweep();
    boolean revisit = seen.stream().anyMatch(sweep::isAtAngleOf);
    seen.add(sweep);
    GateAreas ground = GateAreas.of(sweep);
    int[] rangeBand = rangeBands(sweep.range());
    GateSums own = byClassAndRange();
    MomentCounter bins =
        moments.computeIfAbsent(sweep.mode(), mode -> new MomentCounter(mode, classes));
    heights.forEachRun(
        classified.measured(),
        (ray, bandM, from, to) -> {
          long[] sums = own.band(bandM);
          int[] gate = classified.measured().gate();
          int spokes = ground.spokes()[ray];
          for (int i = from; i < to; i++) {
            sums[classified.classIndex()[i] * RANGE_BANDS + rangeBand[gate[i]]] +=
                GateSums.GATE + spokes * ground.spokeM2()[gate[i]];
          }
          if (!revisit) {
            bins.add(classified, ground, ray, bandM, from, to);
          }
        });
    addCounts(sweep, revisit, own);
    if (!revisit) {
      areas.computeIfAbsent(sweep.mode(), mode -> byClassAndRange()).addAll(own);
    }
  }

  public List<ClassCount> counts() {
    return List.copyOf(counts);
  }

  public VolumeProfiles profiles() {
    List<ClassArea> rows = new ArrayList<>();
    areas.forEach(
        (mode, sums) ->
            sums.forEach(
                (bandM, slot, gates, areaKm2) -> {
                  int rangeBandKm = slot % RANGE_BANDS * ClassArea.BAND_WIDTH_KM;
                  rows.add(new ClassArea(mode, rangeBandKm, bandM, classOf(slot), gates, areaKm2));
                }));
    return new VolumeProfiles(
        rows, moments.values().stream().flatMap(counter -> counter.rows().stream()).toList());
  }

  private void addCounts(Sweep sweep, boolean revisit, GateSums own) {
    Map<Integer, Map<String, Long>> byBand = new TreeMap<>();
    own.forEach(
        (bandM, slot, gates, areaKm2) ->
            byBand
                .computeIfAbsent(bandM, unused -> new LinkedHashMap<>())
                .merge(classOf(slot), gates, Long::sum));
    float elevationDeg = sweep.mode() == ScanMode.RHI ? Float.NaN : (float) sweep.fixedAngleDeg();
    byBand.forEach(
        (bandM, byClass) ->
            byClass.forEach(
                (name, gates) ->
                    counts.add(
                        new ClassCount(
                            sweep.index(),
                            sweep.mode(),
                            elevationDeg,
                            revisit,
                            bandM,
                            name,
                            gates))));
  }

  private GateSums byClassAndRange() {
    return new GateSums(classes.size() * RANGE_BANDS);
  }

  private String classOf(int slot) {
    return classes.get(slot / RANGE_BANDS).name();
  }

  /** By gate. */
  private static int[] rangeBands(RangeAxis range) {
    return IntStream.range(0, range.gates())
        .map(gate -> (int) (range.rangeM(gate) / 1000 / ClassArea.BAND_WIDTH_KM))
        .map(band -> Ints.constrainToRange(band, 0, RANGE_BANDS - 1))
        .toArray();
  }
}

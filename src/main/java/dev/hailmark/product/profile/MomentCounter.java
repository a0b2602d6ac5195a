package dev.hailmark.product.profile;

import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.radar.ScanMode;
import java.util.ArrayList;
import java.util.List;

/** Sorts the weather gates of some sweeps into the bins of each moment, by height and class. */
final class MomentCounter {
  private final ScanMode mode;
  private final List<EchoClass> classes;
  private final boolean[] isWeather;

  /** By class, moment and bin. */
  private final GateSums sums;

  MomentCounter(ScanMode mode, List<EchoClass> classes) {
    this.mode = mode;
    this.classes = classes;
    isWeather = EchoClass.flags(classes, EchoClass::isWeather);
    sums = new GateSums(classes.size() * MomentBins.SLOTS_OF_ALL);
  }

  /** Takes a {@link HeightBands.BandRun}. */
  void add(ClassifiedSweep sweep, GateAreas ground, int ray, int bandM, int from, int to) {
    long[] bins = sums.band(bandM - Math.floorMod(bandM, MomentBin.BAND_DEPTH_M));
    int[] gate = sweep.measured().gate();
    byte[] classIndex = sweep.classIndex();
    float[] zh = sweep.correctedZh();
    float[] zdr = sweep.correctedZdr();
    float[] kdp = sweep.kdp();
    float[] rhohv = sweep.smoothedRhohv();
    long[] spokeM2 = ground.spokeM2();
    int spokes = ground.spokes()[ray];
    for (int i = from; i < to; i++) {
      if (isWeather[classIndex[i]]) {
        int own = classIndex[i] * MomentBins.SLOTS_OF_ALL;
        long amount = GateSums.GATE + spokes * spokeM2[gate[i]];
        bins[own + MomentBins.ZH.slot(zh[i])] += amount;
        bins[own + MomentBins.ZDR.slot(zdr[i])] += amount;
        bins[own + MomentBins.KDP.slot(asStored(kdp[i]))] += amount;
        bins[own + MomentBins.RHOHV.slot(rhohv[i])] += amount;
      }
    }
  }

  /** Rounded as in {@code gates}, so that the two agree. */
  private static float asStored(float kdp) {
    return (float) Math.floor(kdp * 100 + 0.5) * 0.01f;
  }

  List<MomentBin> rows() {
    List<MomentBin> rows = new ArrayList<>();
    sums.forEach(
        (bandM, at, gates, areaKm2) -> {
          String name = classes.get(at / MomentBins.SLOTS_OF_ALL).name();
          int slot = at % MomentBins.SLOTS_OF_ALL;
          MomentBins.withSlot(slot)
              .ifPresent(
                  bins ->
                      rows.add(
                          new MomentBin(
                              mode,
                              bandM,
                              name,
                              bins.moment(),
                              bins.low(slot),
                              bins.high(slot),
                              gates,
                              areaKm2)));
        });
    return rows;
  }
}

package dev.hailmark.classify;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.GatePacker;
import dev.hailmark.signal.MeasuredGates;
import dev.hailmark.signal.PreparedRay;
import dev.hailmark.signal.RayPreparer;
import java.util.Map;
import java.util.stream.IntStream;

/** Classifies the dual-pol sweeps of one volume. It is not thread-safe. */
public final class SweepClassifier {
  private final Scheme scheme;
  private final double zdrOffsetDb;
  private final FuzzyEngine engine;

  public SweepClassifier(
      Scheme scheme, Volume volume, TemperatureHeights heights, double zdrOffsetDb) {
    this.scheme = scheme;
    this.zdrOffsetDb = zdrOffsetDb;
    engine = new FuzzyEngine(scheme, heights.uncertaintyM());
  }

  public ClassifiedSweep classify(Sweep sweep) {
    MeasuredGates measured = new GatePacker().pack(sweep);
    int size = measured.count();
    ClassifiedSweep out =
        new ClassifiedSweep(
            measured,
            new float[size],
            new float[size],
            new float[size],
            new float[size],
            scheme.classes(),
            new byte[size],
            new float[size]);
    RayPreparer preparer = scheme.settings().preparation().preparer(measured, zdrOffsetDb);
    PreparedRay prepared = PreparedRay.withRoomFor(sweep.range().gates());
    Map<Input, float[]> columns =
        Map.of(
            Input.ZH,
            prepared.zh(),
            Input.ZDR,
            prepared.zdr(),
            Input.KDP,
            prepared.kdp(),
            Input.RHOHV,
            prepared.rhohv());
    int[] all = IntStream.range(0, sweep.range().gates()).toArray();
    GateBatch batch = new GateBatch(columns);
    for (int ray = 0; ray < sweep.rays().count(); ray++) {
      int count = preparer.prepare(ray, prepared);
      int start = measured.rayStart()[ray];
      System.arraycopy(prepared.zh(), 0, out.correctedZh(), start, count);
      System.arraycopy(prepared.zdr(), 0, out.correctedZdr(), start, count);
      System.arraycopy(prepared.rhohv(), 0, out.smoothedRhohv(), start, count);
      System.arraycopy(prepared.kdp(), 0, out.kdp(), start, count);
      for (int done = 0; done < count; ) {
        done += batch.append(start, all, done, count);
        if (batch.count == GateBatch.CAPACITY) {
          engine.classify(batch, out.classIndex(), out.score());
          batch.count = 0;
        }
      }
    }
    engine.classify(batch, out.classIndex(), out.score());
    return out;
  }
}

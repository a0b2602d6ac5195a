package dev.hailmark.classify;

import dev.hailmark.signal.PreparedRay;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Gathers the gates of many rays into batches of like gates, so that the engine can skip the
 * classes that a whole batch rules out. The sorting changes the speed and never the result.
 */
final class BatchSorter {
  private static final int STRONG = 0;
  private static final int WEAK_WARM = 1;
  private static final int WEAK_MELTING = 2;
  private static final int WEAK_COLD = 3;
  private static final int KINDS = 4;

  /** Graupel and hail begin here. */
  private static final float STRONG_DBZ = 38;

  /** Farther than this from the freezing level, only one phase is left. */
  private static final float MELTING_KM = 1.01f;

  private final GateBatch[] batches = new GateBatch[KINDS];
  private final PreparedRay ray;
  private final float[] heightKm;
  private final float meltingKm;
  private final Consumer<GateBatch> scorer;

  BatchSorter(RayInputs inputs, PreparedRay ray, double marginM, Consumer<GateBatch> scorer) {
    Arrays.setAll(batches, kind -> new GateBatch(inputs.columns()));
    this.ray = ray;
    heightKm = inputs.heightKm();
    meltingKm = MELTING_KM + (float) (marginM / 1000);
    this.scorer = scorer;
  }

  /** Takes the kept gates of the current ray, which begins at {@code rayStart} in its sweep. */
  void add(int rayStart, int count) {
    boolean[] kept = ray.kept();
    int from = 0;
    while (from < count) {
      int to = from + 1;
      if (kept[from]) {
        int kind = kind(from);
        while (to < count && kept[to] && kind(to) == kind) {
          to++;
        }
        append(batches[kind], rayStart, from, to);
      }
      from = to;
    }
  }

  /** Scores what is left. */
  void finish() {
    for (GateBatch batch : batches) {
      flush(batch);
    }
  }

  private int kind(int i) {
    if (ray.zh()[i] >= STRONG_DBZ) {
      return STRONG;
    }
    return heightKm[i] > meltingKm
        ? WEAK_COLD
        : heightKm[i] < -meltingKm ? WEAK_WARM : WEAK_MELTING;
  }

  private void append(GateBatch batch, int rayStart, int from, int to) {
    int next = from;
    while (next < to) {
      next += batch.append(rayStart, next, to);
      if (batch.count == GateBatch.CAPACITY) {
        flush(batch);
      }
    }
  }

  private void flush(GateBatch batch) {
    batch.seal();
    scorer.accept(batch);
    batch.count = 0;
  }
}

package dev.hailmark.atmosphere;

import dev.hailmark.atmosphere.profile.Isotherms;
import dev.hailmark.atmosphere.profile.TimedIsotherms;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Isotherms at one place through time, in 16 bytes each because they travel to executors. */
final class HeightSeries implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Duration REACH = Duration.ofHours(12);

  private final long[] epochSeconds;
  private final float[] freezingM;
  private final float[] minus20M;

  HeightSeries(SortedMap<Instant, Isotherms> byTime) {
    epochSeconds = new long[byTime.size()];
    freezingM = new float[byTime.size()];
    minus20M = new float[byTime.size()];
    int i = 0;
    for (Map.Entry<Instant, Isotherms> entry : byTime.entrySet()) {
      epochSeconds[i] = entry.getKey().getEpochSecond();
      freezingM[i] = (float) entry.getValue().freezingM();
      minus20M[i] = (float) entry.getValue().minus20M();
      i++;
    }
  }

  /** Puts these into a map, in place of what it has for the same times. */
  void copyInto(Map<Instant, Isotherms> byTime) {
    for (int i = 0; i < epochSeconds.length; i++) {
      byTime.put(Instant.ofEpochSecond(epochSeconds[i]), new Isotherms(freezingM[i], minus20M[i]));
    }
  }

  boolean has(Instant time) {
    return Arrays.binarySearch(epochSeconds, time.getEpochSecond()) >= 0;
  }

  Optional<Isotherms> at(Instant time) {
    int found = Arrays.binarySearch(epochSeconds, time.getEpochSecond());
    int after = found >= 0 ? found : -found - 1;
    int before = found >= 0 ? found : after - 1;
    return TimedIsotherms.between(get(before), get(after), time.getEpochSecond(), REACH);
  }

  /** The first and the last time. */
  LongStream ends() {
    return LongStream.of(epochSeconds[0], epochSeconds[epochSeconds.length - 1]);
  }

  private @Nullable TimedIsotherms get(int i) {
    return i < 0 || i >= epochSeconds.length
        ? null
        : new TimedIsotherms(epochSeconds[i], new Isotherms(freezingM[i], minus20M[i]));
  }
}

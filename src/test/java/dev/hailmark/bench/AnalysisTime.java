package dev.hailmark.bench;

import dev.hailmark.RealCase;
import dev.hailmark.Samples;
import dev.hailmark.format.UnreadableException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;

/** Prints the CPU time of analysing a decoded volume of heavy rain, for each scheme named. */
public final class AnalysisTime {
  private static final int WARM_UP_RUNS = 10;
  private static final int RUNS = 15;

  private AnalysisTime() {}

  public static void main(String[] schemes) throws IOException, UnreadableException {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    RealCase rain = RealCase.nexrad(Samples.HEAVY_RAIN);
    for (String scheme : schemes) {
      RealCase sample = rain.under(scheme);
      long[] nanos = new long[WARM_UP_RUNS + RUNS];
      long bytes = 0;
      for (int run = 0; run < nanos.length; run++) {
        long allocated = threads.getCurrentThreadAllocatedBytes();
        long start = threads.getCurrentThreadCpuTime();
        sample.products();
        nanos[run] = threads.getCurrentThreadCpuTime() - start;
        bytes = threads.getCurrentThreadAllocatedBytes() - allocated;
      }
      Arrays.sort(nanos, WARM_UP_RUNS, nanos.length);
      double medianMs = nanos[WARM_UP_RUNS + RUNS / 2] / 1e6;
      System.out.printf(
          Locale.ROOT, "%s: %.0f ms, %.0f MB allocated%n", scheme, medianMs, bytes / 1e6);
    }
  }
}

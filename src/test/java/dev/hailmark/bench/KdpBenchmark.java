package dev.hailmark.bench;

import dev.hailmark.SyntheticSweep;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.Corrections;
import dev.hailmark.signal.GatePacker;
import dev.hailmark.signal.Preparation;
import dev.hailmark.signal.PreparedRay;
import dev.hailmark.signal.RayPreparer;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds a gate for KDP alone (NONE), and with all of the default's preprocessing. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class KdpBenchmark {
  @Param({"NONE", "SCREENED"})
  public Preparation preparation;

  private int rays;
  private RayPreparer preparer;
  private PreparedRay prepared;

  @Setup
  public void simulate() {
    Sweep sweep = ClassifyBenchmark.storms();
    rays = sweep.rays().count();
    preparer =
        preparation.preparer(
            new GatePacker().pack(sweep),
            SyntheticSweep.volume(sweep),
            new TemperatureHeights(4000, 7000, "simulated", 0),
            Corrections.ofZdr(0));
    prepared = PreparedRay.withRoomFor(sweep.range().gates());
  }

  @Benchmark
  @OperationsPerInvocation(ClassifyBenchmark.GATES)
  public PreparedRay kdp() {
    for (int ray = 0; ray < rays; ray++) {
      preparer.prepare(ray, prepared);
    }
    return prepared;
  }
}

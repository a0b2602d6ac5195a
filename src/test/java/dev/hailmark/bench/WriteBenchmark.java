package dev.hailmark.bench;

import dev.hailmark.SyntheticSweep;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.Schemes;
import dev.hailmark.pipeline.GatePolicy;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.store.parquet.gates.GateWriter;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds a gate from classes to Parquet in memory, on a simulated sweep of storms. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class WriteBenchmark {
  private Volume volume;
  private ClassifiedSweep classified;

  @Setup
  public void classify() {
    Sweep sweep = ClassifyBenchmark.storms();
    Scheme scheme = Schemes.load(Schemes.DEFAULT, new LocalFiles());
    volume = SyntheticSweep.volume(sweep);
    TemperatureHeights heights = new TemperatureHeights(3000, 6000, "simulated", 0);
    classified = new VolumePipeline(scheme, volume, heights, 0).classify(sweep);
  }

  @Benchmark
  @OperationsPerInvocation(ClassifyBenchmark.GATES)
  public Object write() throws IOException {
    try (GateWriter writer =
        new GateWriter(volume.site(), volume.time(), classified.classes(), GatePolicy.ALL)) {
      writer.add(classified);
      return writer.finish();
    }
  }
}

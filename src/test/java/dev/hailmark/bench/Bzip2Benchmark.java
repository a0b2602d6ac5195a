package dev.hailmark.bench;

import dev.hailmark.Samples;
import dev.hailmark.Volumes;
import dev.hailmark.format.bzip2.Bzip2Decoder;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Milliseconds to unpack every record of the heavy-rain volume. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 4, time = 2)
public class Bzip2Benchmark {
  private static final int LENGTH_BYTES = 4;

  private final Bzip2Decoder decoder = new Bzip2Decoder();
  private List<byte[]> records;

  @Setup
  public void read() throws Exception {
    List<byte[]> chunks = Volumes.chunks(Files.readAllBytes(Samples.nexrad(Samples.HEAVY_RAIN)));
    records = chunks.subList(1, chunks.size());
  }

  @Benchmark
  public void hailmark(Blackhole sink) throws Exception {
    for (byte[] record : records) {
      sink.consume(decoder.decode(record, LENGTH_BYTES, record.length - LENGTH_BYTES, 16 << 20));
    }
  }

  @Benchmark
  public void commonsCompress(Blackhole sink) throws Exception {
    for (byte[] record : records) {
      try (InputStream in =
          new BZip2CompressorInputStream(
              new ByteArrayInputStream(record, LENGTH_BYTES, record.length - LENGTH_BYTES))) {
        sink.consume(in.readAllBytes());
      }
    }
  }
}

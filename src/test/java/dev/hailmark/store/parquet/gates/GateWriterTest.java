package dev.hailmark.store.parquet.gates;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.DuckDb;
import dev.hailmark.RealCase;
import dev.hailmark.Volumes;
import dev.hailmark.pipeline.GatePolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GateWriterTest {
  @Test
  void encodingsAreListedInOneOrderSoThatEveryProcessWritesTheSameBytes(@TempDir Path folder)
      throws Exception {
    RealCase storm =
        RealCase.of(List.of(Volumes.of("SIMA", "2021-05-31T22:00:00Z").writeTo(folder)));
    Path file = folder.resolve("gates.parquet");
    try (GateWriter writer =
        new GateWriter(
            storm.volume().site(),
            storm.volume().time(),
            storm.scheme().classes(),
            GatePolicy.ALL)) {
      storm.pipeline(0).run(writer::add);
      Files.write(file, writer.finish().parquet());
    }
    assertThat(DuckDb.query("SELECT DISTINCT encodings FROM parquet_metadata('" + file + "')"))
        .contains("PLAIN, RLE, RLE_DICTIONARY")
        .isSubsetOf("PLAIN, RLE", "PLAIN, RLE, RLE_DICTIONARY");
  }
}

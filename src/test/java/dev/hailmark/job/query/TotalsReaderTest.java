package dev.hailmark.job.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.storage.ByteSource;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.parquet.RowWriter;
import dev.hailmark.store.parquet.Table;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TotalsReaderTest {
  private final Random random = new Random(1);
  private final Map<List<?>, Long> sums = new HashMap<>();
  private final Map<List<?>, Long> counts = new HashMap<>();

  /** So many classes get no dictionary, and nearly a group for each row. */
  @ParameterizedTest
  @ValueSource(ints = {3, 1_000_000})
  void groupsSpanBatchesAndFilesAndKeepNullsApart(int classes) throws IOException {
    SiteDay day = new SiteDay("SIMA", LocalDate.EPOCH);
    List<ByteSource> files = List.of(file(9000, classes), file(0, classes), file(5000, classes));
    List<String> columns = List.of("sweep", "class", "gates");
    ScanRequest request =
        new ScanRequest(
            Table.CLASS_COUNTS, columns, null, List.of(new RowCondition("revisit", 0, 0)));
    DailyTotals totals =
        new DailyTotals(List.of("sweep", "class"), List.of("gates", DailyTotals.ROWS));

    List<String> read = new ArrayList<>();
    try (TotalsReader reader =
        new TotalsReader(
            List.of(new StoreReaders.FilesOfDay(day, files)).iterator(), request, totals)) {
      while (reader.next()) {
        InternalRow row = reader.get();
        read.add(
            Arrays.asList(row.get(0, DataTypes.IntegerType), row.get(1, DataTypes.StringType))
                + " "
                + row.get(2, DataTypes.LongType)
                + " "
                + row.getLong(3));
      }
    }

    assertThat(read.stream().sorted().toList())
        .isNotEmpty()
        .isEqualTo(
            counts.keySet().stream()
                .map(key -> key + " " + sums.get(key) + " " + counts.get(key))
                .sorted()
                .toList());
  }

  private ByteSource file(int rows, int classes) throws IOException {
    RowWriter writer = new RowWriter(Table.CLASS_COUNTS);
    for (int row = 0; row < rows; row++) {
      Integer sweep = orNull(() -> random.nextInt(40) - 1);
      String name = orNull(() -> "class " + random.nextInt(classes));
      // The first file begins with a whole batch that does not pass.
      Boolean revisit = (rows == 9000 && row < 4200) ? Boolean.TRUE : orNull(random::nextBoolean);
      Long gates = orNull(() -> random.nextLong(1L << 40));
      writer.add(
          new @Nullable Object[] {Instant.EPOCH, sweep, "ppi", 0.5, revisit, 0, name, gates});
      if (Objects.equals(revisit, false)) {
        List<?> key = Arrays.asList(sweep, name);
        counts.merge(key, 1L, Long::sum);
        if (gates != null) {
          sums.merge(key, gates, Long::sum);
        }
      }
    }
    return ByteSource.of("day.parquet", writer.finish());
  }

  private <T> @Nullable T orNull(Supplier<T> value) {
    return random.nextInt(10) == 0 ? null : value.get();
  }
}

package dev.hailmark.store.write;

import dev.hailmark.classify.EchoClass;
import dev.hailmark.product.Cell;
import dev.hailmark.product.ClassCount;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.store.CommittedFile;
import dev.hailmark.store.VolumeRow;
import dev.hailmark.store.VolumesFile;
import dev.hailmark.store.parquet.ProductRows;
import dev.hailmark.store.parquet.RowWriter;
import dev.hailmark.store.parquet.Table;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Gathers the rows of classified volumes, whose gates are stored already. */
final class CheckpointWriter {

  private final List<EchoClass> classes;
  private final List<VolumeRow> rows = new ArrayList<>();
  private final List<CommittedFile> gates = new ArrayList<>();
  private final List<Checkpoint.HourOfProducts> hours = new ArrayList<>();
  private @Nullable OpenHour open;

  private record OpenHour(NavigableSet<Instant> times, RowWriter classCounts, RowWriter cells) {}

  CheckpointWriter(List<EchoClass> classes) {

    this.classes = classes;
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Whether a volume of this time can join the rows of the one before. */
  boolean continuesHour(Instant time) {
    return open != null
        && time.isAfter(open.times().last())
        && time.truncatedTo(ChronoUnit.HOURS)
            .equals(open.times().last().truncatedTo(ChronoUnit.HOURS));
  }

  void add(VolumeResult result, @Nullable CommittedFile storedGates) throws IOException {
    result.refused().forEach((files, refusal) -> rows.add(VolumeRow.refused(files, refusal)));
    VolumeResult.Storable chosen = result.chosen();
    if (chosen != null) {
      if (storedGates != null) {
        gates.add(storedGates);
      }
      addProducts(result.id().time(), chosen.volume().products());
      rows.add(VolumeRow.observed(chosen.files(), chosen.volume(), chosen.gates(), classes));
    }
  }

  Checkpoint finish() throws IOException {
    closeHour();
    return new Checkpoint(VolumesFile.write(rows), gates, hours);
  }

  private void addProducts(Instant time, VolumeProducts products) throws IOException {
    if (open == null || !continuesHour(time)) {
      closeHour();
      open =
          new OpenHour(
              new TreeSet<>(), new RowWriter(Table.CLASS_COUNTS), new RowWriter(Table.CELLS));
    }
    open.times().add(time);
    for (ClassCount count : products.classCounts()) {
      open.classCounts().add(ProductRows.of(time, count));
    }
    for (Cell cell : products.surface() == null ? List.<Cell>of() : products.surface().cells()) {
      open.cells().add(ProductRows.of(time, cell));
    }
  }

  private void closeHour() throws IOException {
    if (open != null) {
      hours.add(
          new Checkpoint.HourOfProducts(
              open.times(), open.classCounts().finish(), open.cells().finish()));
      open = null;
    }
  }
}

package dev.hailmark.store;

import com.google.common.collect.Streams;
import com.google.common.io.BaseEncoding;
import dev.hailmark.archive.IdentifiedPart;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.Json;
import dev.hailmark.store.parquet.RowWriter;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.store.parquet.TableScan;
import java.io.IOException;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A day's file of {@code volumes}. Its footer keeps each row's {@link VolumeRow#pieces}, where no
 * query meets them.
 */
public final class VolumesFile {
  private static final String PIECES_KEY = "hailmark.pieces";

  private static final Comparator<VolumeRow> FILE_ORDER =
      Comparator.comparing((VolumeRow row) -> Objects.requireNonNullElse(row.time(), Instant.MAX))
          .thenComparing(VolumeRow::source)
          .thenComparing(VolumeRow::status);

  private VolumesFile() {}

  public static List<VolumeRow> read(ByteSource file) throws IOException {
    try (TableScan scan = new TableScan(file, Table.VOLUMES.fields(), null)) {
      IdentifiedPart[][] pieces = pieces(scan);
      return Streams.mapWithIndex(
              scan.rows().stream(),
              (values, at) ->
                  VolumeRow.read(values)
                      .withPieces(at < pieces.length ? List.of(pieces[(int) at]) : List.of()))
          .toList();
    }
  }

  public static byte[] write(Collection<VolumeRow> rows) throws IOException {
    List<VolumeRow> inOrder = rows.stream().sorted(FILE_ORDER).toList();
    List<List<IdentifiedPart>> pieces = inOrder.stream().map(VolumeRow::pieces).toList();
    RowWriter writer =
        new RowWriter(
            Table.VOLUMES,
            pieces.stream().allMatch(List::isEmpty)
                ? Map.of()
                : Map.of(PIECES_KEY, BaseEncoding.base64().encode(Json.writePacked(pieces))));
    for (VolumeRow row : inOrder) {
      writer.add(row.values());
    }
    return writer.finish();
  }

  private static IdentifiedPart[][] pieces(TableScan scan) {
    return Optional.ofNullable(scan.footer(PIECES_KEY))
        .filter(BaseEncoding.base64()::canDecode)
        .flatMap(
            text -> Json.readPacked(BaseEncoding.base64().decode(text), IdentifiedPart[][].class))
        .orElse(new IdentifiedPart[0][]);
  }
}

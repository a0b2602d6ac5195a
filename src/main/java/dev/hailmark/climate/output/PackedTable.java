package dev.hailmark.climate.output;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/**
 * A table that the report unpacks only when it is shown. Tasks pack the maps, so the driver never
 * holds their rows.
 *
 * @param gzip of a JSON object with an array for each column, which packs far better than rows
 */
public record PackedTable(String name, byte[] gzip) implements Serializable {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN);

  public static <T> PackedTable of(String name, OutputTable<T> table, List<T> items) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(new GZIPOutputStream(bytes))) {
      json.writeStartObject();
      for (OutputColumn<T> column : table.columns()) {
        json.writeObjectField(column.name(), items.stream().map(column::readable).toList());
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new PackedTable(name, bytes.toByteArray());
  }
}

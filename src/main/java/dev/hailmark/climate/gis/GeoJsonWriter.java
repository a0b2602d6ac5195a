package dev.hailmark.climate.gis;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a FeatureCollection, each feature on a line of its own. */
public final class GeoJsonWriter implements Closeable {
  private final ObjectMapper json =
      JsonMapper.builder().enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN).build();
  private final Writer out;
  private String separator = "\n";

  public GeoJsonWriter(Path file, String description) throws IOException {
    out = Files.newBufferedWriter(file);
    out.write(
        "{\"type\":\"FeatureCollection\",\"description\":"
            + json.writeValueAsString(description)
            + ",\"features\":[");
  }

  public void write(
      List<String> names, List<@Nullable Object> values, String geometry, List<?> coordinates)
      throws IOException {
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    for (int index = 0; index < names.size(); index++) {
      Object value = values.get(index);
      // With a decimal point always, or GDAL would take a column of round sizes for integers.
      properties.put(
          names.get(index),
          value instanceof BigDecimal number
              ? number.setScale(Math.max(1, number.scale()))
              : value);
    }
    out.write(
        separator + "{\"type\":\"Feature\",\"properties\":" + json.writeValueAsString(properties));
    out.write(
        ",\"geometry\":{\"type\":\""
            + geometry
            + "\",\"coordinates\":"
            + json.writeValueAsString(coordinates)
            + "}}");
    separator = ",\n";
  }

  @Override
  public void close() throws IOException {
    try (out) {
      out.write("\n]}\n");
    }
  }
}

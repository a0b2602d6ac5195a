package dev.hailmark.climate.gis;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a NetCDF file holds, but for the values of its maps. */
public final class NetcdfLayout {
  /**
   * One variable.
   *
   * @param attributes each a String, a Double, a Float, a Byte or a {@code byte[]}
   * @param values a {@code double[]}, an {@code int[]}, or a {@code byte[]} of text; null for a
   *     map, whose last two dimensions are its rows and columns
   */
  record NetcdfVariable(
      String name,
      List<String> dimensions,
      Map<String, Object> attributes,
      @Nullable Object values) {
    /** Of a map: a Float, or a Byte for a map of flags. */
    Number fill() {
      return (Number) Objects.requireNonNull(attributes.get(FILL));
    }
  }

  private static final String FILL = "_FillValue";

  final Map<String, Integer> dimensions = new LinkedHashMap<>();
  final Map<String, Object> globals = new LinkedHashMap<>();
  final List<NetcdfVariable> variables = new ArrayList<>();

  public void dimension(String name, int length) {
    dimensions.put(name, length);
  }

  public void global(String name, String value) {
    globals.put(name, value);
  }

  public void global(String name, double value) {
    globals.put(name, value);
  }

  /** Dimensions have spaces between them. Attributes are given as name, value, name, value. */
  public void doubles(String name, String dimensionNames, double[] values, Object... attributes) {
    add(name, dimensionNames, values, attributes);
  }

  public void ints(String name, String dimensionNames, int[] values, Object... attributes) {
    add(name, dimensionNames, values, attributes);
  }

  /** The last dimension is the room for each text, in bytes. */
  public void texts(String name, String dimensionNames, List<String> texts, Object... attributes) {
    String last = dimensionNames.substring(dimensionNames.lastIndexOf(' ') + 1);
    int width = Objects.requireNonNull(dimensions.get(last));
    LittleEndian padded = new LittleEndian();
    texts.forEach(text -> padded.then(new LittleEndian().text(text).padTo(width)));
    add(name, dimensionNames, padded.toArray(), attributes);
  }

  /** A variable that is there for its attributes. */
  public void marker(String name, Object... attributes) {
    add(name, "", new int[1], attributes);
  }

  public void map(String name, String dimensionNames, Object... attributes) {
    add(name, dimensionNames, null, attributes).attributes().put(FILL, Float.NaN);
  }

  /** A map that is stored as bytes, which only {@link SparseNetcdfWriter} does. */
  public void flagMap(String name, String dimensionNames, byte fill, Object... attributes) {
    add(name, dimensionNames, null, attributes).attributes().put(FILL, fill);
  }

  /** A dimension, and its coordinate of whole numbers. */
  public void numbered(String name, int[] values, String longName) {
    dimension(name, values.length);
    add(name, name, values, "long_name", longName, "units", "1");
  }

  /** A dimension, and its coordinate of text. */
  public void labelled(String name, List<String> labels, String longName) {
    int width =
        Math.max(
            1,
            labels.stream()
                .mapToInt(label -> new LittleEndian().text(label).size())
                .max()
                .orElse(1));
    dimension(name, labels.size());
    dimension(name + "_characters", width);
    texts(
        name,
        name + " " + name + "_characters",
        labels,
        "long_name",
        longName,
        "_Encoding",
        "utf-8");
  }

  /** Of all maps, without compression. */
  public long mapBytes() {
    return variables.stream()
        .filter(variable -> variable.values() == null)
        .mapToLong(
            variable ->
                Arrays.stream(shapeOf(variable))
                    .asLongStream()
                    .reduce(Float.BYTES, (a, b) -> a * b))
        .sum();
  }

  NetcdfVariable variable(String name) {
    return variables.stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
  }

  int[] shapeOf(NetcdfVariable variable) {
    return variable.dimensions().stream()
        .mapToInt(name -> Objects.requireNonNull(dimensions.get(name)))
        .toArray();
  }

  private NetcdfVariable add(
      String name, String dimensionNames, @Nullable Object values, Object... attributes) {
    Map<String, Object> named = new LinkedHashMap<>();
    for (int i = 0; i < attributes.length; i += 2) {
      named.put((String) attributes[i], attributes[i + 1]);
    }
    NetcdfVariable variable =
        new NetcdfVariable(
            name, Splitter.on(' ').omitEmptyStrings().splitToList(dimensionNames), named, values);
    variables.add(variable);
    return variable;
  }
}

package dev.hailmark.climate.output;

import dev.hailmark.text.Rows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An output table: one definition for Parquet, CSV and the report. */
public record OutputTable<T>(String name, List<OutputColumn<T>> columns) implements Serializable {
  public static <T> OutputTable<T> named(String name) {
    return new OutputTable<>(name, List.of());
  }

  public OutputTable<T> with(
      String column, OutputColumn.ValueType type, OutputColumn.Getter<T> getter) {
    List<OutputColumn<T>> longer = new ArrayList<>(columns);
    longer.add(new OutputColumn<>(column, type, getter));
    return new OutputTable<>(name, longer);
  }

  /** Adds a user's own columns, as text. A name that is taken gets the prefix {@code input_}. */
  public OutputTable<T> withText(List<String> names, IntFunction<OutputColumn.Getter<T>> getters) {
    OutputTable<T> table = this;
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      while (name.isEmpty() || table.header().stream().anyMatch(name::equalsIgnoreCase)) {
        name = "input_" + name;
      }
      table = table.with(name, OutputColumn.ValueType.TEXT, getters.apply(column));
    }
    return table;
  }

  public List<String> header() {
    return columns.stream().map(OutputColumn::name).toList();
  }

  /** With only the columns whose names match a pattern. */
  public OutputTable<T> only(String pattern) {
    return new OutputTable<>(
        name, columns.stream().filter(column -> column.name().matches(pattern)).toList());
  }

  public List<@Nullable Object> readable(T item) {
    List<@Nullable Object> values = new ArrayList<>();
    columns.forEach(column -> values.add(column.readable(item)));
    return values;
  }

  public Rows rows(List<T> items) {
    return new Rows(header(), items.stream().map(this::readable).toList());
  }
}

package dev.hailmark.cli.output;

import dev.hailmark.text.CsvText;
import dev.hailmark.text.Rows;
import java.io.PrintWriter;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** How a result is printed. CSV and JSON stream every row; a table shows the first thousand. */
public enum ResultFormat {
  TABLE,
  CSV,
  JSON;

  private static final int TABLE_ROWS = 1000;

  /** Fetched in one job; only a longer result is streamed, which costs a job for each partition. */
  private static final int SMALL_RESULT_ROWS = 100_000;

  public void print(Dataset<Row> result, PrintWriter out) {
    List<Row> first = result.takeAsList((this == TABLE ? TABLE_ROWS : SMALL_RESULT_ROWS) + 1);
    List<String> names = List.of(result.columns());
    if (this == TABLE) {
      TextTable.print(names, first.subList(0, Math.min(first.size(), TABLE_ROWS)), out);
      if (first.size() > TABLE_ROWS) {
        out.println("Only the first " + TABLE_ROWS + " rows are shown; --format csv gives all.");
      }
      return;
    }
    Iterator<Row> rows =
        first.size() <= SMALL_RESULT_ROWS ? first.iterator() : result.toLocalIterator();
    if (this == CSV) {
      printCsv(names, rows, out);
    } else {
      printJson(names, rows, out);
    }
    out.flush();
  }

  public void print(Rows rows, PrintWriter out) {
    switch (this) {
      case TABLE -> TextTable.printValues(rows.columns(), rows.values(), out);
      case CSV -> {
        out.print(CsvText.line(rows.columns()));
        rows.values().forEach(row -> out.print(CsvText.line(row)));
      }
      case JSON ->
          out.print(
              rows.values().stream()
                  .map(row -> ResultValues.json(rows.columns(), RowFactory.create(row.toArray())))
                  .collect(Collectors.joining(",\n", "[\n", "\n]\n")));
    }
  }

  private static void printCsv(List<String> names, Iterator<Row> rows, PrintWriter out) {
    out.print(CsvText.line(names));
    while (rows.hasNext()) {
      out.print(CsvText.line(ResultValues.plain(rows.next())));
    }
  }

  private static void printJson(List<String> names, Iterator<Row> rows, PrintWriter out) {
    out.print("[");
    for (String separator = "\n"; rows.hasNext(); separator = ",\n") {
      out.print(separator + ResultValues.json(names, rows.next()));
    }
    out.print("\n]\n");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

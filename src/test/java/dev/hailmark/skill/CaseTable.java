package dev.hailmark.skill;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A reference CSV without quoting. */
record CaseTable(List<String> header, String text) {
  static CaseTable read(Path file) throws IOException {
    String text = Files.readString(file);
    return new CaseTable(List.of(text.lines().findFirst().orElseThrow().split(",", -1)), text);
  }

  Stream<String[]> rows() {
    return text.lines().skip(1).map(line -> line.split(",", -1));
  }

  double number(String[] row, String column) {
    return Double.parseDouble(row[header.indexOf(column)]);
  }
}

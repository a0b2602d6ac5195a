package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.TestFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A test with an archive folder and a store of its own. */
abstract class StoreCase {
  @TempDir Path folder;
  Path archive;
  Path store;
  private int cleanRuns;

  @BeforeEach
  void nameFolders() {
    archive = folder.resolve("archive");
    store = folder.resolve("store");
  }

  Cli classify(Object... options) {
    return Cli.run("classify", archive, "--output", store, List.of(options));
  }

  /** Runs a query in DuckDB, in which a table's name stands in braces. */
  List<String> query(String sql) throws SQLException {
    String expanded = sql;
    for (String table : DuckDb.TABLES) {
      expanded = expanded.replace("{" + table + "}", DuckDb.table(store, table));
    }
    return DuckDb.query(expanded);
  }

  /** Each row of {@code volumes} as its file's name and its status. */
  List<String> statuses() throws SQLException {
    return query(
        "SELECT regexp_extract(source, '[^/]*$') || ' ' || status FROM {volumes} ORDER BY 1");
  }

  /** Spoils every file but keeps its size and time, so that reading any would show. */
  void spoilArchive() throws Exception {
    for (Path file : TestFiles.below(archive)) {
      FileTime time = Files.getLastModifiedTime(file);
      Files.setLastModifiedTime(Files.write(file, new byte[(int) Files.size(file)]), time);
    }
  }

  /** Returns the clean run's store. */
  Path assertSameAsACleanRun(Object... options) throws Exception {
    Path clean = folder.resolve("clean-" + cleanRuns++);
    Cli.run("classify", archive, "--output", clean, List.of(options));
    assertThat(DuckDb.contents(store)).isEqualTo(DuckDb.contents(clean));
    assertThat(TestFiles.namesInStore(store))
        .containsExactlyElementsOf(TestFiles.namesInStore(clean));
    return clean;
  }
}

package dev.hailmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.Packaged;
import dev.hailmark.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher's guess at whether a command needs Java's optimising compiler. */
class ShortCommandTest {
  @TempDir static Path folder;

  /** 40 days, with too many files of {@code gates}, and one large one of {@code class_counts}. */
  @BeforeAll
  static void layOut() throws IOException {
    Path store = Files.createDirectory(folder.resolve("a store"));
    Files.createFile(store.resolve("_hailmark.json"));
    for (int day = 0; day < 40; day++) {
      for (String table : List.of("volumes", "class_counts", "gates")) {
        Path files =
            store.resolve(table + "/site=SIMA/date=" + LocalDate.of(2021, 1, 1).plusDays(day));
        Files.createDirectories(files);
        for (int file = 0; file < (table.equals("gates") ? 30 : 1); file++) {
          Files.createFile(files.resolve(file + ".parquet"));
        }
      }
    }
    byte[] noise = new byte[3_000_000];
    new Random(1).nextBytes(noise);
    Files.write(store.resolve("class_counts/site=SIMA/date=2021-02-09/0.parquet"), noise);
    Files.writeString(folder.resolve("my query.sql"), "SELECT max(zh)\nFROM\n`Gates`");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true|inspect;file",
        "false|classify;a store",
        "false|sql",
        "false|status;a store",
        "false|sql;s3a://bucket/store;classes-by-month",
        "true|sql;a store;classes-by-month",
        "false|sql;a store;classes-by-height",
        "true|sql;a store;classes-by-height;--to;2021-01-31",
        "true|sql;a store;SELECT sum(gates) FROM class_counts GROUP BY class",
        "false|sql;a store;SELECT * FROM class_counts ORDER BY gates",
        "false|sql;a store;SELECT * FROM class_counts JOIN gates",
        "false|sql;a store;SELECT * FROM volumes, gates",
        "false|sql;a store;my query.sql",
        "true|sql;a store;my query.sql;--to;2021-01-31",
        "true|sql;a store;my query.sql;--from=2021-02-01T12:00",
        "false|sql;a store;my query.sql;--from;2021-01-02;--to=2021-02-08",
        "false|sql;a store;s3a://bucket/unseen.sql",
        "true|sql;a store/volumes;SELECT * FROM gates"
      })
  void onlyWhatACommandReadsCounts(boolean isShort, String arguments) throws Exception {
    String script =
        "set -euo pipefail; . \"$home/jobs/lib/short.sh\"; short_kb=2500; if is_short \"$@\"; then echo true; else echo false; fi";
    Map<String, String> home = Map.of("home", Packaged.CHECKOUT.toString());

    assertThat(
            Program.run(folder, home, "bash", "-c", script, "bash", List.of(arguments.split(";"))))
        .isEqualTo(new Cli(0, isShort + "\n", ""));
  }
}

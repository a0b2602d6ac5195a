package dev.hailmark.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.storage.LocalFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeftOutWarningsTest {
  @TempDir Path folder;

  @Test
  void aRunWarnsOfTheRowsThatItsTablesLeftOut() throws IOException {
    Path levels =
        Files.writeString(
            folder.resolve("levels.csv"), "site,date,h0_m\nKDMX,2022-03-05,2900\nKDMX,2022-03-06,");
    Path offsets = Files.writeString(folder.resolve("zdr.csv"), "site,offset\n#KTLX,1\nKDMX,0.2");
    Map<String, String> options =
        Map.of("freezing-level", levels.toString(), "zdr-offset", offsets.toString());
    Recipe recipe = Recipe.load(new RecipeOptions(options), new LocalFiles());
    assertThat(RunWarnings.NONE.messages(recipe, Long::toString).stream().flatMap(List::stream))
        .containsExactly(
            "Warning: Rows left out for want of a freezing level: 1 (" + levels + ", line 3).",
            "Warning: Rows left out because # makes them comments: 1 (" + offsets + ", line 2).");
  }
}

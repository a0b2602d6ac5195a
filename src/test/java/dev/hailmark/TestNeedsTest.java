package dev.hailmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class TestNeedsTest {
  @Test
  void aTestThatDeclaresNothingGetsNothing() {
    assertThatThrownBy(() -> Samples.shared("data")).hasMessageEndingWith("lacks @NeedsSamples");
    assertThatThrownBy(TestSpark::session).hasMessageEndingWith("lacks @NeedsSpark");
    assertThatThrownBy(Tool.GDAL::path).hasMessageEndingWith("lacks @NeedsPrograms(Tool.GDAL)");
  }

  /** Maven finds the second tier by its tags, and would pass over one without. */
  @Test
  void everyTestOfThePackagedJarIsTagged() throws IOException {
    assertThat(TestFiles.below(Path.of("src/test/java")))
        .filteredOn(file -> file.toString().endsWith("IT.java"))
        .isNotEmpty()
        .allSatisfy(file -> assertThat(file).content().containsPattern("(?m)^@NeedsSpark$"));
  }
}

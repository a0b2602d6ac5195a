package dev.hailmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.NeedsSpark;
import dev.hailmark.TestFiles;
import dev.hailmark.Volumes;
import dev.hailmark.simulate.DemoArchive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the demo refuses to do. {@link DemoIT} runs it. */
@NeedsSpark
class DemoCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reports.csv",
        "freezing-levels.csv",
        "SIMULATED.txt",
        "archive/a",
        "store/a",
        "climatology/a"
      })
  void aFileThatNoDemoWroteIsNeverReplaced(String name) throws IOException {
    TestFiles.write(folder.resolve(name), new byte[] {1});
    assertRefused(Path.of(name).getName(0).toString());
  }

  @Test
  void aStoreOfOtherDataInAnEarlierDemosFolderIsKept(@TempDir Path archive) throws IOException {
    new DemoArchive(folder).mark();
    Volumes.archive(archive, 1, "KAAA");
    Cli.run("classify", archive, "--output", folder.resolve("store")).expect(0);
    assertRefused("store");
  }

  @Test
  void theOutputMustBeALocalFolder() throws IOException {
    assertThat(Cli.run("demo", "--output", "s3a://bucket/demo").expect(2).err())
        .contains("local folder");
    Path file = Files.createFile(folder.resolve("file"));
    assertThat(Cli.run("demo", "--output", file).expect(1).err()).contains("is a file");
  }

  private void assertRefused(String name) throws IOException {
    Map<Path, String> before = TestFiles.identities(folder);
    assertThat(Cli.run("demo", "--output", folder).expect(1).err())
        .contains(name + " is not from an earlier demo");
    assertThat(TestFiles.identities(folder)).isEqualTo(before);
  }
}

package dev.hailmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Packaged;
import dev.hailmark.Program;
import dev.hailmark.Volumes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsSpark
class LauncherIT {
  @TempDir Path folder;

  @Test
  void worksThroughLinksFromAnotherFolderWithSpacesInPaths() throws Exception {
    Path elsewhere = Files.createDirectories(folder.resolve("my studies"));
    Path bin = Files.createDirectories(folder.resolve("my bin"));
    Files.createSymbolicLink(bin.resolve("absolute"), Packaged.LAUNCHER);
    Path link = Files.createSymbolicLink(bin.resolve("hail mark"), Path.of("absolute"));
    Volumes.archive(elsewhere.resolve("radar files"), 1, "SIMA");

    Cli classify =
        Program.run(
                elsewhere,
                Packaged.QUICK_LAUNCH,
                link,
                "classify",
                "radar files",
                "--output",
                "a store",
                "--freezing-level",
                "4km")
            .expect(0);
    assertThat(classify.out()).contains("1 ok");
    assertThat(classify.err()).doesNotContain("WARN", "INFO", "SLF4J", "log4j");

    Map<String, String> logged =
        Map.of("HAILMARK_JAVA_OPTS", "-Xlog:class+load:file=" + folder.resolve("loaded"));
    Cli sql =
        Program.run(
                elsewhere,
                logged,
                link,
                "sql",
                "a store",
                "SELECT site FROM volumes",
                "--format=csv")
            .expect(0);
    assertThat(sql).isEqualTo(new Cli(0, "site\nSIMA\n", ""));
    // Java 17 archives no class from a folder whose name a URL would escape, as it does a space.
    String target = Packaged.JAR.toRealPath().getParent().toString();
    boolean archivable = target.matches("[\\w/.-]+");
    assertThat(Files.readAllLines(folder.resolve("loaded")))
        .filteredOn(line -> line.contains(" dev.hailmark.cli.SqlCommand "))
        .singleElement()
        .asString()
        .containsPattern(archivable ? "shared objects file" : "hailmark[.]jar|shared objects file");
    assertThat(elsewhere.toFile().list()).containsExactlyInAnyOrder("radar files", "a store");
  }

  @Test
  void inspectStartsNoSpark() throws Exception {
    Path volume = Volumes.of("SIMA", "2021-05-31T22:00:00Z").writeTo(folder);
    Map<String, String> verbose = Map.of("HAILMARK_JAVA_OPTS", "-verbose:class");
    assertThat(Program.run(folder, verbose, Packaged.LAUNCHER, "inspect", volume).expect(0).out())
        .contains("dev.hailmark.format.Formats", "SIMA")
        .doesNotContain("org.apache.spark.SparkContext ");
  }

  @Test
  void passesOnTheExitStatus() throws Exception {
    Program.run(folder, Map.of(), Packaged.LAUNCHER, "classify", "--nonsense").expect(2);
  }
}

package dev.hailmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Packaged;
import dev.hailmark.Program;
import dev.hailmark.Samples;
import dev.hailmark.Tool;
import dev.hailmark.UnpackedRelease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs the demo once, from the unpacked release with no Maven, and the notebooks on what it leaves.
 */
@NeedsSpark
class DemoIT {
  @TempDir static Path folder;
  private static UnpackedRelease release;
  private static Path demo;
  private static Cli run;

  @BeforeAll
  static void runTheDemo() throws Exception {
    Path here = Files.createDirectory(folder.toRealPath().resolve("my studies"));
    demo = Files.createDirectory(here.resolve("hailmark-demo"));
    Files.writeString(demo.resolve("notes.txt"), "mine");
    release = UnpackedRelease.into(Files.createDirectory(folder.resolve("my tools")));
    run = release.run(here, "demo").expect(0);
  }

  @NeedsSamples
  @Test
  void theReleaseAlsoClassifiesRealVolumes() throws Exception {
    assertThat(Program.run(folder, release.withoutMaven(), "bash", "-c", "command -v mvn").out())
        .isEmpty();
    List<Path> volumes =
        List.of(
            Samples.nexrad(Samples.HAIL_STORM),
            Samples.shared("data/odim/sydney/terrey_07.h5"),
            Samples.shared("data/cfradial/MXPol-polar-20120929-064418-RHI-166_6.nc"));
    Cli released = release.run(folder, "classify", volumes, "--output", "released").expect(0);
    assertThat(released.out()).contains("2 ok, 1 partial, 0 skipped, 0 failed");
    assertThat(released.err()).doesNotContain("Building", "WARN", "INFO", "SLF4J");
    Cli.run("classify", volumes, "--output", folder.resolve("built")).expect(0);
    assertThat(DuckDb.contents(folder.resolve("released")))
        .isEqualTo(DuckDb.contents(folder.resolve("built")));
  }

  @Test
  void itSaysThatItIsSimulatedAndEndsWithTheReport() throws IOException {
    Path report = demo.resolve("climatology/report.html");
    assertThat(run.out().lines()).first().asString().contains("SIMULATED");
    assertThat(run.out().lines()).last().isEqualTo(report.toString());
    assertThat(Files.readString(report)).contains("\"simulated\":true");
    assertThat(demo.resolve("notes.txt")).hasContent("mine");
  }

  /** The simulated year has 16 days with hail. On one of them SIMB is out, as it is for 18 days. */
  @Test
  void itRecoversTheSimulatedYear() {
    assertThat(run.out())
        .contains(" 0 failed")
        .containsPattern("SIMA +\\d+ +365.0 +16 ")
        .containsPattern("SIMB +\\d+ +347.0 +15 ");
  }

  @Test
  void itsStoreAnswersAsItDoesWithNoOption() {
    assertThat(run.out()).contains("--max-gap 24h");
    Path store = demo.resolve("store");
    Path again = folder.resolve("again");
    Cli.run("climatology", store, "--output", again, "--sites=SIMA", "--scans-only").expect(0);
    assertThat(
            Cli.sql(
                again,
                "SELECT int(observed_hours / 24), (SELECT max(hail_days_per_year) > 0 FROM overall) FROM sites"))
        .containsExactly("365,true");
    assertThat(
            Cli.sql(store, "classes-by-month").stream()
                .map(line -> line.replaceFirst(",\\d+(,[^,]*)$", "$1")))
        .hasSizeGreaterThan(100)
        .containsExactlyInAnyOrderElementsOf(
            Cli.sql(
                demo.resolve("climatology"),
                """
          SELECT site, month, class, round(100 * amount / sum(amount) OVER (PARTITION BY site, month), 3)
          FROM (SELECT site, month, class, sum(area_hours_km2) AS amount FROM class_frequency GROUP BY ALL)"""));
  }

  @NeedsPrograms(Tool.JUPYTER)
  @ParameterizedTest
  @CsvSource({
    "1-seasonal-hail, 2, mean_hail_days",
    "2-class-frequencies, 2, % of hail",
    "3-product-and-sum, 2, The sum rule agrees on",
    "4-addresses, 1, or no radar observed it"
  })
  void aNotebookRunsOnIt(String name, int figures, String printed) throws Exception {
    Path notebook = Packaged.CHECKOUT.resolve("notebooks/" + name + ".ipynb");
    ObjectMapper json = new ObjectMapper();
    assertThat(json.readTree(notebook.toFile()).findValues("outputs"))
        .as("stored without outputs")
        .allMatch(JsonNode::isEmpty);

    Map<String, String> environment = new HashMap<>(Packaged.QUICK_LAUNCH);
    environment.put("HAILMARK_STORE", demo.resolve("store").toString());
    // The part of a notebook that fits schemes to real storms takes minutes.
    environment.put("HAILMARK_CASES", folder.resolve("no cases").toString());
    Cli executed =
        Program.run(
                folder,
                environment,
                Tool.JUPYTER.python(),
                "-m",
                "nbconvert",
                "--to=notebook",
                "--execute",
                "--stdout",
                "--ExecutePreprocessor.timeout=600",
                notebook)
            .expect(0);
    JsonNode result = json.readTree(executed.out());
    assertThat(result.findValues("image/png").stream().filter(JsonNode::isTextual))
        .hasSize(figures);
    assertThat(result.findValues("outputs").toString()).contains(printed).doesNotContain("Warning");
  }
}

package dev.hailmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.api.RadarVolume;
import dev.hailmark.docs.CodeBlock;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Node;

/** What the release holds, and the Java API on its jars. DemoIT runs its launcher. */
@NeedsSpark
class ReleaseIT {
  @TempDir static Path folder;
  private static UnpackedRelease release;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    release = UnpackedRelease.into(folder);
    home = release.home();
  }

  @Test
  void theJarHasOurLicenceAndNotice() throws IOException {
    try (JarFile jar = new JarFile(home.resolve("target/hailmark.jar").toFile())) {
      for (String name : List.of("LICENSE", "NOTICE", "META-INF/LICENSE", "META-INF/NOTICE")) {
        assertThat(jar.getInputStream(jar.getEntry(name)))
            .as(name)
            .hasBinaryContent(Files.readAllBytes(Path.of(name).getFileName()));
      }
      Map.of(
              "jhdf/LICENSE", "MIT License",
              "zrender/LICENSE", "BSD 3-Clause",
              "netcdf-java/VocabTranslator.java", "Access and use of this software",
              "netcdf-java/NoLeapChronology.java", "University of Reading",
              "netcdf-java/EscapeStrings.java", "OPeNDAP, Inc.",
              "jj2000/ProgressWatch.java", "This copyright notice must be included")
          .forEach(
              (name, terms) ->
                  assertThat(home.resolve("licenses").resolve(name))
                      .content(StandardCharsets.ISO_8859_1)
                      .contains(terms));
      for (String licence : TestFiles.names(home.resolve("licenses"))) {
        if (!licence.equals("libraries.txt")) {
          assertThat(jar.getEntry("META-INF/licenses/" + licence)).as(licence).isNotNull();
        }
      }
    }
  }

  @Test
  void theJarHasItsOwnJtsAndSparkKeepsTheOriginal() throws IOException {
    try (JarFile jar = new JarFile(home.resolve("target/hailmark.jar").toFile())) {
      assertThat(jar.getEntry("dev/hailmark/shaded/jts/geom/Polygon.class")).isNotNull();
      assertThat(jar.getEntry("org/locationtech/jts/geom/Polygon.class")).isNull();
    }
    assertThat(home.resolve("lib/classpath")).content().contains("jts-core");
    assertThat(home.resolve("NOTICE")).content().contains("org.locationtech.jts:jts-core");
  }

  @Test
  void theNoticeNamesAllThatIsBundled() throws Exception {
    var xpath = XPathFactory.newInstance().newXPath();
    var pom =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(Path.of("pom.xml").toFile());
    String bundled = "/project/dependencies/dependency[not(scope = 'provided' or scope = 'test')]";
    List<String> names = new ArrayList<>();
    for (Node library : xpath.evaluateExpression(bundled, pom, XPathNodes.class)) {
      names.add(xpath.evaluate("concat(groupId, ':', artifactId)", library));
    }
    assertThat(names).contains("io.jhdf:jhdf");
    assertThat(home.resolve("NOTICE"))
        .content()
        .contains(names)
        .contains(TestFiles.names(home.resolve("licenses")));
    assertThat(home.resolve("licenses/libraries.txt"))
        .content()
        .contains("spark-sql")
        .doesNotContain("Unknown license");
  }

  @Test
  void everyFileGivesTheSameVersion() throws IOException {
    String version = UnpackedRelease.version();
    assertThat(home.resolve("CITATION.cff")).content().contains("\nversion: " + version + "\n");
    assertThat(home.resolve("CHANGELOG.md")).content().contains("\n## " + version + "\n");
    assertThat(home.resolve("README.md")).content().contains("hailmark-" + version + ".tar.gz");
  }

  @Test
  void itsClassPathIsItsOwnJars() throws IOException {
    assertThat(Files.readString(home.resolve("lib/classpath")).strip().split(":", -1))
        .hasSameSizeAs(Packaged.spark().split(":", -1))
        .containsExactlyInAnyOrderElementsOf(
            libraries().map(jar -> home.relativize(jar).toString()).toList());
  }

  /** With the commands of docs/reference/api.md, on the Spark that the release carries. */
  @NeedsSamples
  @Test
  void theExampleGivesTheStoresGatesOfARealVolume() throws Exception {
    Path volume = Samples.nexrad(Samples.HAIL_STORM);
    Files.copy(volume, Files.createDirectory(home.resolve("radar")).resolve(volume.getFileName()));
    String commands = CodeBlock.of(home.resolve("docs/reference/api.md")).get(0).text();
    assertThat(commands).contains("ClassifyToParquet");
    Map<String, String> environment = new HashMap<>(release.withoutMaven());
    environment.put(
        "JDK_JAVA_OPTIONS",
        Packaged.QUICK_JAVA + " -Dspark.ui.enabled=false -Dspark.driver.host=127.0.0.1");
    Program.run(home, environment, "bash", "-ec", commands).expect(0);

    Path store = folder.resolve("store");
    Cli.run("classify", volume, "--output", store, "--freezing-level", "2900m").expect(0);
    ExampleOutput.assertSameGates(home, store);
  }

  @Test
  void oneVolumeNeedsNoJarOfSparks() throws Exception {
    String classPath =
        Stream.concat(Stream.of(home.resolve("target/hailmark.jar")), libraries())
            .filter(jar -> !jar.getFileName().toString().matches("spark-.*|scala.*|.*_2\\.13-.*"))
            .map(Path::toString)
            .collect(Collectors.joining(":"));
    Path program =
        Files.writeString(
            folder.resolve("Count.java"),
            """
            import java.util.*;
            class Count {
              public static void main(String[] file) throws Exception {
                var volume = dev.hailmark.api.RadarVolume.read(List.of(file), Map.of("gates", "all"));
                System.out.print(volume.gates().count());
              }
            }""");
    Path volume = Volumes.of("SIMA", "2021-05-31T22:00:00Z").writeTo(folder);
    long gates =
        RadarVolume.read(List.of(volume.toString()), Map.of("gates", "all")).gates().count();
    assertThat(gates).isPositive();
    assertThat(
            Program.run(folder, Map.of(), Packaged.sparkClass(classPath, program), volume)
                .expect(0)
                .out())
        .isEqualTo(Long.toString(gates));
  }

  private static Stream<Path> libraries() throws IOException {
    return TestFiles.below(home.resolve("lib")).stream()
        .filter(file -> file.toString().endsWith(".jar"));
  }
}

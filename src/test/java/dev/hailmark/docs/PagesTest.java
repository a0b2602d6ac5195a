package dev.hailmark.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Packaged;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What can be checked of a page without running it. */
class PagesTest {
  private static final String PAGES = "dev.hailmark.docs.ManualPages#all";
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

  @ParameterizedTest
  @MethodSource(PAGES)
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    for (var link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).as("%s in %s", link.group(), page).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
      }
    }
  }

  /** This also covers the commands that are never run, since they need the network. */
  @NeedsSpark
  @ParameterizedTest
  @MethodSource(PAGES)
  void everyOptionExists(Path page) throws IOException {
    for (DocCommand command :
        CodeBlock.of(page).stream().flatMap(block -> block.commands().stream()).toList()) {
      if (command.isHailmark()) {
        String help = Cli.run(command.arguments().get(0), "--help").expect(0).out();
        assertThat(command.arguments())
            .filteredOn(word -> word.startsWith("--"))
            .allSatisfy(
                option ->
                    assertThat(help)
                        .containsPattern(option.replaceFirst("=.*", "") + "[=,\\s\\[]"));
      }
    }
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    assertThat(Files.readString(Path.of("README.md")))
        .contains(
            ManualPages.all().stream()
                .map(Packaged.CHECKOUT::relativize)
                .filter(page -> page.startsWith("docs"))
                .map(page -> "(" + page + ")")
                .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "classify radar --output store, true",
    "classify radar --output store --terrain tiles --freezing-level gfs.csv, true",
    "classify s3a://unidata-nexrad-level2 --output store, false",
    "classify radar --output s3://mine, false",
    "classify radar --freezing-level hrrr --output store, false",
    "plot x --freezing-level='GFS', false",
    "classify radar --output store --terrain public, false",
    "classify radar --output store --terrain auto, false"
  })
  void aCommandThatNamesABucketIsNotRun(String arguments, boolean run) {
    assertThat(new DocCommand("jobs/hailmark " + arguments, "").isRun()).isEqualTo(run);
  }

  @Test
  void commandsAreReadAsAShellWould() {
    CodeBlock block =
        new CodeBlock(
            "console", "$ jobs/hailmark sql s \\\n  \"a > 'b'\" > c.csv # why\nout\n\n$ ls\n");
    assertThat(block.commands()).extracting(DocCommand::shown).containsExactly("out\n\n", "");
    assertThat(block.commands().get(0).arguments()).containsExactly("sql", "s", "a > 'b'");
    assertThat(block.commands().get(0).redirect()).contains("c.csv");
  }

  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(Files.readString(page))
        .results()
        .map(
            heading ->
                heading
                    .group(1)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\w\\- ]", "")
                    .replace(' ', '-'))
        .toList();
  }
}

package dev.hailmark.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.sun.net.httpserver.HttpServer;
import dev.hailmark.Cli;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Packaged;
import dev.hailmark.Program;
import dev.hailmark.docs.ManualReader.Outcome;
import dev.hailmark.storage.Json;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's commands and Java. docs/internals/development.md states the rule. */
@NeedsSamples
@NeedsSpark
class ManualTest {
  static final String SNIPPETS = "ManualSnippets";
  private static final Path WALK_THROUGH = Packaged.CHECKOUT.resolve("docs/start/walkthrough.md");
  private static final List<String> BUCKET_REQUESTS = new CopyOnWriteArrayList<>();

  @TempDir static Path scratch;
  private static Cli reader;
  private static List<Outcome> outcomes;

  @BeforeAll
  static void readTheManual() throws Exception {
    SampleFolder.fill(scratch.resolve("samples"));
    Path classes = Files.createDirectory(scratch.resolve("snippets"));
    String classPath = System.getProperty("java.class.path") + File.pathSeparator + classes;
    compileSnippets(classes, classPath);
    HttpServer everyBucket = standInForEveryBucket(classes);
    try {
      reader =
          Program.run(
              Files.createDirectory(scratch.resolve("study")),
              Map.of(),
              Packaged.sparkClass(
                  classPath,
                  "-Dlog4j2.configurationFile=dev/hailmark/conf/log4j2.properties",
                  ManualReader.class.getName()),
              scratch.toRealPath(),
              ManualPages.all());
    } finally {
      everyBucket.stop(0);
    }
    Path results = scratch.resolve("outcomes.json");
    assertThat(results).as(reader.err()).exists();
    outcomes = List.of(Json.read(Files.readAllBytes(results), Outcome[].class).orElseThrow());
    if (Boolean.getBoolean("refresh")) {
      for (Path page : ManualPages.all()) {
        refresh(page);
      }
    }
  }

  @TestFactory
  Stream<DynamicTest> everyCommandSucceeds() {
    assertThat(outcomes.stream().map(Outcome::page).distinct()).hasSizeGreaterThan(4);
    return outcomes.stream()
        .map(
            outcome ->
                dynamicTest(
                    outcome.line(), () -> assertThat(outcome.status()).as("%s", outcome).isZero()));
  }

  @Test
  void theJavaRuns() {
    assertThat(reader.expect(0).out())
        .contains("rain_hail", "0 ok, 1 partial, 0 skipped, 0 failed");
  }

  @Test
  void nothingAskedForABucket() {
    assertThat(BUCKET_REQUESTS).isEmpty();
  }

  /** Figures move with the science. What a command reports first, and in which words, does not. */
  @Test
  void theWalkThroughShowsWhatItsCommandsPrint() throws IOException {
    List<DocCommand> commands =
        CodeBlock.of(WALK_THROUGH).stream()
            .filter(CodeBlock::isTranscript)
            .flatMap(block -> block.commands().stream())
            .toList();
    assertThat(commands).hasSizeGreaterThan(5);
    for (DocCommand command : commands) {
      assertThat(opening(printed(WALK_THROUGH, command).orElseThrow()))
          .isEqualTo(opening(command.shown()));
    }
    assertThat(
            outcomes.stream()
                .filter(each -> each.page().equals(WALK_THROUGH.toString()))
                .map(Outcome::printed)
                .collect(Collectors.joining()))
        .contains("1 ok, 1 partial, 1 skipped, 0 failed", "climate/report.html")
        .containsPattern("classes +witt +0 +1 +0 ");
  }

  private static String opening(String printed) {
    return printed.lines().findFirst().orElse("").replaceAll("[\\d.,\\s]+", " ").strip();
  }

  private static Optional<String> printed(Path page, DocCommand command) {
    return outcomes.stream()
        .filter(
            outcome ->
                outcome.page().equals(page.toString()) && outcome.line().equals(command.line()))
        .map(Outcome::printed)
        .findFirst();
  }

  /** Writes today's output into the page's transcripts. */
  private static void refresh(Path page) throws IOException {
    String before = Files.readString(page);
    String after =
        CodeBlock.FENCED
            .matcher(before)
            .replaceAll(block -> Matcher.quoteReplacement(refreshed(page, block)));
    if (!after.equals(before)) {
      Files.writeString(page, after);
    }
  }

  private static String refreshed(Path page, MatchResult fenced) {
    CodeBlock block = CodeBlock.of(fenced);
    if (!block.isTranscript()) {
      return fenced.group();
    }
    return block.commands().stream()
        .map(
            command ->
                CodeBlock.PROMPT
                    + command.line()
                    + "\n"
                    + printed(page, command).orElse(command.shown()))
        .collect(Collectors.joining("", "```console\n", "```"))
        .replaceAll(" +\n", "\n");
  }

  /** The Java blocks of the API's page, one after another in one method. */
  private static void compileSnippets(Path classes, String classPath) throws IOException {
    String body =
        CodeBlock.of(Path.of("docs/reference/api.md")).stream()
            .filter(block -> block.language().equals("java"))
            .map(CodeBlock::text)
            .collect(Collectors.joining());
    Path source =
        Files.writeString(
            classes.resolve(SNIPPETS + ".java"),
            """
            import dev.hailmark.api.*;
            import java.util.*;
            import org.apache.spark.sql.*;
            public class %s { public static void run(SparkSession spark) throws Exception { %s } }
            """
                .formatted(SNIPPETS, body));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
        .isZero();
  }

  /** Should a command reach for a bucket after all, Hadoop's settings send it here. */
  private static HttpServer standInForEveryBucket(Path classes) throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          BUCKET_REQUESTS.add(exchange.getRequestURI().toString());
          exchange.sendResponseHeaders(403, -1);
          exchange.close();
        });
    Configuration site = new Configuration(false);
    site.set("fs.s3a.endpoint", "http://127.0.0.1:" + server.getAddress().getPort());
    site.set("fs.s3a.endpoint.region", "us-east-1");
    site.set("fs.s3a.path.style.access", "true");
    site.set(
        "fs.s3a.aws.credentials.provider",
        "org.apache.hadoop.fs.s3a.AnonymousAWSCredentialsProvider");
    try (OutputStream out = Files.newOutputStream(classes.resolve("core-site.xml"))) {
      site.writeXml(out);
    }
    server.start();
    return server;
  }
}

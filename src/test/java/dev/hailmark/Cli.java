package dev.hailmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A command that was run as users run it, but in this process and on the shared session. */
public record Cli(int status, String out, String err) {

  /** Takes paths, strings and lists of them. */
  public static Cli run(Object... args) {
    String[] words = words(args).toArray(String[]::new);
    if (words.length > 0 && !List.of("inspect", "plot", "export").contains(words[0])) {
      TestSpark.session();
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(words, new PrintWriter(out), new PrintWriter(err));
    return new Cli(status, out.toString(), err.toString());
  }

  public static List<String> words(Object... args) {
    return Arrays.stream(args)
        .flatMap(
            arg ->
                arg instanceof List<?> list
                    ? words(list.toArray()).stream()
                    : Stream.of(arg.toString()))
        .toList();
  }

  /** The rows of a query as CSV lines, without the header. */
  public static List<String> sql(Object store, String query) {
    return run("sql", store, query, "--format", "csv").expect(0).out().lines().skip(1).toList();
  }

  public Cli expect(int expectedStatus) {
    assertThat(status).as("exit status; out:%n%s%nerr:%n%s", out, err).isEqualTo(expectedStatus);
    return this;
  }
}

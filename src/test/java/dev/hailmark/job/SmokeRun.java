package dev.hailmark.job;

import dev.hailmark.cli.Main;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs several commands in one application, to spare each a start of Spark. */
public final class SmokeRun {
  private SmokeRun() {}

  /** Takes a file with a command on each line, its words between tabs. */
  public static void main(String[] args) throws Exception {
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    List<String> commands = Files.readAllLines(Path.of(args[0]));
    System.exit(
        commands.stream()
            .mapToInt(command -> Main.run(command.split("\t", -1), out, err))
            .max()
            .orElseThrow());
  }
}

package dev.hailmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process of its own, which cannot look for a cloud's metadata or listen beyond loopback. */
public final class Program implements AutoCloseable {
  /** Only so that a hung process cannot hang the build. */
  private static final Duration PATIENCE = Duration.ofMinutes(15);

  private final Process process;
  private final Path out = Files.createTempFile("hailmark-test", ".out");
  private final Path err = Files.createTempFile("hailmark-test", ".err");

  /** The command is given as {@link Cli#run} takes it. */
  public Program(Path workingFolder, Map<String, String> environment, Object... command)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Cli.words(command))
            .directory(workingFolder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("AWS_EC2_METADATA_DISABLED", "true");
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().putAll(environment);
    process = builder.start();
  }

  public static Cli run(Path workingFolder, Map<String, String> environment, Object... command)
      throws IOException, InterruptedException {
    try (Program program = new Program(workingFolder, environment, command)) {
      return program.await();
    }
  }

  public Cli await() throws IOException, InterruptedException {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as(log()).isTrue();
    return new Cli(process.exitValue(), Files.readString(out), log());
  }

  /** Waits for something that the process is to bring about while it runs. */
  public void awaitThat(Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.call()) {
      if (!process.isAlive() || Instant.now().isAfter(deadline)) {
        assertThat(condition.call()).as("What was awaited happened:%n%s", log()).isTrue();
      }
      Thread.sleep(20);
    }
  }

  public String log() throws IOException {
    return Files.readString(err);
  }

  /** {@code kill -9} of the process and all that it started, as when its machine is lost. */
  public void kill() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  @Override
  public void close() throws IOException {
    kill();
    Files.deleteIfExists(out);
    Files.deleteIfExists(err);
  }
}

package dev.hailmark.job;

import dev.hailmark.Packaged;
import dev.hailmark.Program;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Spark Master and two Workers of one core each, as processes on loopback. */
public final class StandaloneCluster implements AutoCloseable {
  private static final Pattern ADDRESS = Pattern.compile("spark://127\\.0\\.0\\.1:\\d+");

  private final Path home;
  private final List<Program> daemons = new ArrayList<>();
  private String url;

  public StandaloneCluster(Path home) {
    this.home = home;
  }

  public void start() throws Exception {
    Path jars = Files.createDirectories(home.resolve("jars"));
    int number = 0;
    for (String jar : Packaged.spark().split(File.pathSeparator, -1)) {
      // The number keeps Maven's order, and jars of the same name apart.
      String name = "%03d-%s".formatted(number++, Path.of(jar).getFileName());
      Files.createSymbolicLink(jars.resolve(name), Path.of(jar));
    }
    Program master = daemon("master.Master", "127.0.0.1");
    master.awaitThat(() -> master.log().contains("ALIVE"));
    Matcher address = ADDRESS.matcher(master.log());
    url = address.results().findFirst().orElseThrow().group();
    // Two names for loopback, since Spark starts a speculative twin only on another host.
    for (String host : List.of("127.0.0.1", "localhost")) {
      daemon("worker.Worker", host, "--cores", 1, "--memory", "1g", "--work-dir", work(host), url);
    }
    master.awaitThat(() -> master.log().split("Registering worker", -1).length > 2);
  }

  public String url() {
    return url;
  }

  /** Where a Worker keeps what its executors were sent. */
  Path work(String host) {
    return home.resolve("work").resolve(host);
  }

  void killOneWorker() {
    daemons.get(1).kill();
  }

  private Program daemon(String name, String host, Object... options) throws IOException {
    Program daemon =
        new Program(
            home,
            Map.of("SPARK_HOME", home.toString(), "SPARK_SCALA_VERSION", "2.13"),
            Packaged.sparkClass(
                Packaged.spark(),
                "-Dspark.master.rest.enabled=false",
                "org.apache.spark.deploy." + name),
            List.of("--host", host, "--port", 0, "--webui-port", 0),
            List.of(options));
    daemons.add(daemon);
    return daemon;
  }

  @Override
  public void close() throws IOException {
    for (Program daemon : daemons) {
      daemon.close();
    }
  }
}

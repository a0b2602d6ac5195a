package dev.hailmark.cli.options;

import dev.hailmark.storage.PublicBuckets;
import dev.hailmark.storage.SparkDefaults;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.Uris;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that are passed to Spark. */
public final class SparkOptions {
  private static final String MASTER = "spark.master";
  private static volatile Runnable stop = () -> {};

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--master",
      paramLabel = "URL",
      order = 90,
      description = "Spark's master (default: spark-submit's, else local[*]).")
  private @Nullable String master;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      order = 91,
      description = "A Spark setting, such as spark.hadoop.fs.s3a.endpoint=URL. Repeatable.")
  private Map<String, String> conf = new LinkedHashMap<>();

  private static boolean isSubmitted() {
    return System.getProperty("spark.submit.deployMode") != null;
  }

  public static void stopOwnSession() {
    stop.run();
  }

  /** Storage as Spark will see it, for checks that need not wait for Spark to start. */
  public Storage storage() {
    Logging.quieten();
    return new Storage(() -> SparkDefaults.hadoop(hadoopSettings()));
  }

  /** These options as arguments, for a command that runs others. */
  public List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    if (master != null) {
      arguments.add("--master=" + master);
    }
    conf.forEach((key, value) -> arguments.add("--conf=" + key + "=" + value));
    return arguments;
  }

  /** Says at once that a path is wrong. */
  public void requireFolder(String store) throws IOException {
    if (!storage().isFolder(Uris.normalise(store))) {
      throw new InputException("There is no store at " + store + ": no such folder");
    }
  }

  public SparkSession start() {
    Logging.quieten();
    SparkSession.Builder builder = SparkSession.builder();
    settings().forEach(builder::config);
    SparkSession session = builder.getOrCreate();
    stopWith(session::stop);
    // A session that was running already has not taken these from the builder.
    Configuration hadoop = session.sparkContext().hadoopConfiguration();
    hadoopSettings().forEach(hadoop::set);
    SparkDefaults.addTo(hadoop);
    return session;
  }

  private Map<String, String> hadoopSettings() {
    Map<String, String> settings = new HashMap<>(SparkDefaults.hadoopShare(settings()));
    settings.putAll(
        PublicBuckets.withMirror(
            SparkDefaults.hadoopShare(conf),
            command.commandLine().getParseResult().originalArgs()));
    return settings;
  }

  private Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>(SparkDefaults.spark());
    settings.put("spark.app.name", "hailmark");
    settings.put(MASTER, "local[*]");
    System.getProperties().stringPropertyNames().stream()
        .filter(key -> key.startsWith("spark."))
        .forEach(key -> settings.put(key, System.getProperty(key)));
    settings.putAll(conf);
    if (master != null) {
      settings.put(MASTER, master);
    }
    if (settings.getOrDefault(MASTER, "").matches("local(\\[.*])?")) {
      // On one machine nothing needs to listen on the network.
      settings.putIfAbsent("spark.driver.bindAddress", "127.0.0.1");
      settings.putIfAbsent("spark.driver.host", "127.0.0.1");
      settings.putIfAbsent("spark.ui.enabled", Boolean.toString(isSubmitted()));
      // Or every class that generated code might mean is asked for over a socket.
      settings.putIfAbsent("spark.sql.artifact.isolation.enabled", "false");
      // Netty's native transport takes time to load, and has nothing to carry.
      settings.putIfAbsent("spark.io.mode.default", "NIO");
      if (!Boolean.parseBoolean(settings.get("spark.ui.enabled"))) {
        // Spark describes each plan at each stage, though only its UI would show that.
        settings.putIfAbsent("spark.sql.ui.explainMode", "simple");
      }
      settings.putIfAbsent(
          "spark.sql.shuffle.partitions",
          Integer.toString(4 * Runtime.getRuntime().availableProcessors()));
    }
    // Results depend on these: times are UTC, and Kryo cannot write the records that jobs shuffle.
    settings.put("spark.sql.session.timeZone", "UTC");
    settings.put("spark.sql.datetime.java8API.enabled", "true");
    settings.put("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    return settings;
  }

  private static void stopWith(Runnable action) {
    stop = action;
  }
}

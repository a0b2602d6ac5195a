package dev.hailmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What the build has made, for tests and benchmarks that start it as users do. */
public final class Packaged {
  public static final Path CHECKOUT = Path.of("").toAbsolutePath();
  public static final Path LAUNCHER = CHECKOUT.resolve("jobs/hailmark");
  public static final Path JAR = CHECKOUT.resolve("target/hailmark.jar");

  /**
   * Tests are over before the optimising compiler would pay, and without it Java's code cache would
   * be too small for Spark. Verifying Spark's classes is a third of each start. LauncherIT runs
   * without these.
   */
  public static final String QUICK_JAVA =
      "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -XX:+UseSerialGC -XX:MetaspaceSize=256m"
          + " -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote";

  public static final Map<String, String> QUICK_LAUNCH = Map.of("HAILMARK_JAVA_OPTS", QUICK_JAVA);

  private Packaged() {}

  /** The class path of the Spark that the launcher embeds. */
  public static String spark() throws IOException {
    return Files.readString(CHECKOUT.resolve("target/spark.classpath")).strip();
  }

  /** The command that runs one of Spark's own main classes, with nothing of ours on its path. */
  public static List<String> sparkClass(String sparkClassPath, Object... optionsAndClass) {
    return Cli.words(
        Path.of(System.getProperty("java.home"), "bin", "java"),
        "@" + CHECKOUT.resolve("conf/java.options"),
        List.of(QUICK_JAVA.split(" ", -1)),
        "-Xmx1g",
        "-cp",
        sparkClassPath,
        List.of(optionsAndClass));
  }

  /** What {@code spark-submit} runs, listening on loopback alone. */
  public static List<String> submit(String sparkClassPath, String master) {
    return sparkClass(
        sparkClassPath,
        "org.apache.spark.deploy.SparkSubmit",
        "--master",
        master,
        conf(
            "spark.driver.host=127.0.0.1",
            "spark.driver.bindAddress=127.0.0.1",
            "spark.ui.enabled=false"));
  }

  public static List<String> conf(String... settings) {
    return Cli.words(List.of(settings).stream().map(each -> List.of("--conf", each)).toList());
  }
}

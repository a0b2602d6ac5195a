package dev.hailmark.job;

import dev.hailmark.Cli;
import dev.hailmark.Packaged;
import dev.hailmark.api.Gate;
import dev.hailmark.api.Hailmark;
import dev.hailmark.api.RadarRay;
import dev.hailmark.cli.Main;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;

/** Runs several commands in one application, to spare each a start of Spark. */
public final class SmokeRun {
  private SmokeRun() {}

  /** Takes a file with a command on each line, its words between tabs. */
  public static void main(String[] args) throws Exception {
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    List<String> commands = Files.readAllLines(Path.of(args[0]));
    int worst = 0;
    for (String command : commands) {
      String[] words = command.split("\t", -1);
      if (words[0].equals("api")) {
        useTheApi(List.of(words[1]), words[2], out);
      } else {
        worst = Math.max(worst, Main.run(words, out, err));
      }
    }
    System.exit(worst);
  }

  /** Prints the same sums of the gates by each way that the example does not take. */
  private static void useTheApi(List<String> inputs, String sums, PrintWriter out)
      throws IOException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Hailmark hailmark = Hailmark.on(spark, Map.of());
    Dataset<RadarRay> rays =
        hailmark.volumes(inputs).flatMap(hailmark.decoder(), Encoders.bean(RadarRay.class));
    Hailmark.table(hailmark.gates(inputs)).createOrReplaceTempView("typed");
    Hailmark.table(
            Hailmark.grouped(rays).mapPartitions(hailmark.classifier(), Encoders.bean(Gate.class)))
        .createOrReplaceTempView("grouped");
    out.println(spark.sql(sums + "typed").first().mkString(","));
    out.println(spark.sql(sums + "grouped").first().mkString(","));
    out.println("Reanalysis: " + hailmark.reanalyse(inputs, "by-api"));
  }

  /** The arguments with which spark-submit runs the commands. */
  static List<String> application(Path folder, List<?>... commands) throws IOException {
    Path script = folder.resolve("commands.txt");
    Files.write(
        script, Stream.of(commands).map(words -> String.join("\t", Cli.words(words))).toList());
    return Cli.words(
        "--class", SmokeRun.class.getName(), "--jars", Packaged.JAR, jarIn(folder), script);
  }

  /** Packs this class alone. */
  private static Path jarIn(Path folder) throws IOException {
    Path jar = folder.resolve("smoke.jar");
    String entry = SmokeRun.class.getName().replace('.', '/') + ".class";
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream in = SmokeRun.class.getResourceAsStream("/" + entry)) {
      out.putNextEntry(new JarEntry(entry));
      in.transferTo(out);
    }
    return jar;
  }
}

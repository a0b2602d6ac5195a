import dev.hailmark.api.Gate;
import dev.hailmark.api.Hailmark;
import dev.hailmark.api.ListedVolume;
import dev.hailmark.api.RadarRay;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;

/**
 * A Spark job of your own around hailmark's classifier. docs/reference/api.md says how to run it.
 */
public final class ClassifyToParquet {
  private ClassifyToParquet() {}

  public static void main(String[] args) throws IOException {
    if (args.length < 2 || args.length % 2 != 0) {
      System.err.println("Usage: ClassifyToParquet INPUT OUTPUT [OPTION VALUE]...");
      System.exit(2);
    }
    Map<String, String> options = new HashMap<>();
    for (int at = 2; at < args.length; at += 2) {
      options.put(args[at], args[at + 1]);
    }

    try (SparkSession spark = SparkSession.builder().appName("classify-to-parquet").getOrCreate()) {
      Hailmark hailmark = Hailmark.on(spark, options);

      // List the volumes: a row and a partition for each.
      Dataset<ListedVolume> volumes = hailmark.volumes(List.of(args[0]));

      // Decode each to its gates, a ray to a row. A step of your own could follow here.
      Dataset<RadarRay> rays = volumes.flatMap(hailmark.decoder(), Encoders.bean(RadarRay.class));

      // Derive KDP and classify. After a shuffle, use Hailmark.grouped(rays) instead of rays.
      Dataset<Gate> gates = rays.mapPartitions(hailmark.classifier(), Encoders.bean(Gate.class));

      Hailmark.table(gates).write().partitionBy("site", "date").parquet(args[1]);
    }
  }
}

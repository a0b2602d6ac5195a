package dev.hailmark.cli;

import dev.hailmark.archive.Defaults;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/** Hadoop's share of Spark's settings, to reach storage without starting Spark. */
final class HadoopSettings {
  private HadoopSettings() {}

  static Configuration configuration(Map<String, String> conf) {
    Configuration hadoop = new Configuration();
    among(Defaults.spark()).forEach(hadoop::set);
    among(conf).forEach(hadoop::set);
    return hadoop;
  }

  static Map<String, String> among(Map<String, String> conf) {
    Map<String, String> settings = new HashMap<>();
    conf.forEach(
        (key, value) -> {
          if (key.startsWith(Defaults.HADOOP_PREFIX)) {
            settings.put(key.substring(Defaults.HADOOP_PREFIX.length()), value);
          }
        });
    return settings;
  }
}

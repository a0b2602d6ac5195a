package dev.hailmark.cli;

import dev.hailmark.archive.Defaults;
import dev.hailmark.archive.HadoopFiles;
import dev.hailmark.io.ByteSource;
import dev.hailmark.io.DataFiles;
import dev.hailmark.io.LocalFiles;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/** Reaches files without starting Spark. */
final class Locations {
  private Locations() {}

  /**
   * Opens plain paths directly, and loads Hadoop only for a URI.
   *
   * @param conf Spark settings, of which those for Hadoop count
   */
  static DataFiles files(Map<String, String> conf) {
    return new DataFiles() {
      @Override
      public List<String> list(String location) throws IOException {
        return files(location, conf).list(location);
      }

      @Override
      public ByteSource open(String location) throws IOException {
        return files(location, conf).open(location);
      }
    };
  }

  static DataFiles files(String location, Map<String, String> conf) {
    return location.matches("(?s)(file:|[A-Za-z][A-Za-z0-9+.-]+://).*")
        ? new HadoopFiles(hadoop(conf))
        : new LocalFiles();
  }

  static Configuration hadoop(Map<String, String> conf) {
    Configuration hadoop = new Configuration();
    hadoopSettings(Defaults.spark()).forEach(hadoop::set);
    hadoopSettings(conf).forEach(hadoop::set);
    return hadoop;
  }

  static Map<String, String> hadoopSettings(Map<String, String> conf) {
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

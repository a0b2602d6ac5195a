package dev.hailmark.job;

import dev.hailmark.storage.Storage;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** The driver's way to storage, for executors. Each of them holds one copy. */
public final class SharedStorage implements Serializable {
  private static final long serialVersionUID = 1L;

  private final SerializableConfiguration hadoop;
  private transient @Nullable Storage storage;

  SharedStorage(Configuration hadoop) {
    this.hadoop = new SerializableConfiguration(hadoop);
  }

  public static Shared<SharedStorage> share(JavaSparkContext spark) {
    return new Shared<>(spark, new SharedStorage(spark.hadoopConfiguration()));
  }

  public synchronized Storage get() {
    if (storage == null) {
      storage = new Storage(hadoop.value());
    }
    return storage;
  }
}

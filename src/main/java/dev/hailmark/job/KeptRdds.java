package dev.hailmark.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** Holds RDDs on the executors' disks until it is closed, so that each is computed once. */
public final class KeptRdds implements AutoCloseable {
  private final List<JavaRDD<?>> kept = new ArrayList<>();

  public <T extends Serializable> JavaRDD<T> keep(JavaRDD<T> items) {
    JavaRDD<JavaSerialized<T>> held =
        items.map(JavaSerialized::packed).persist(StorageLevel.DISK_ONLY());
    kept.add(held);
    return held.map(JavaSerialized::unpack);
  }

  @Override
  public void close() {
    kept.forEach(each -> each.unpersist(false));
  }
}

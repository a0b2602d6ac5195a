package dev.hailmark.job;

import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** A value of which each executor gets one copy, whatever serializer the session has. */
public final class Shared<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Broadcast<JavaSerialized<T>> broadcast;

  public Shared(JavaSparkContext spark, T value) {
    broadcast = spark.broadcast(new JavaSerialized<>(value));
  }

  public T get() {
    return broadcast.value().get();
  }
}

package dev.hailmark.job;

import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** A value of which each executor gets one copy, whatever serializer the session has. */
public final class Shared<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Broadcast<JavaSerialized<T>> broadcast;

  public Shared(JavaSparkContext spark, T value) {
    this(spark.broadcast(new JavaSerialized<>(value)));
  }

  private Shared(Broadcast<JavaSerialized<T>> broadcast) {
    this.broadcast = broadcast;
  }

  /** For one of many large values, of which Spark is to hold only the bytes. */
  public static <T extends Serializable> Shared<T> packed(JavaSparkContext spark, T value) {
    return new Shared<>(spark.broadcast(JavaSerialized.packed(value)));
  }

  /** A copy that the executor does not keep. */
  public T copy() {
    return broadcast.value().unpack();
  }

  public T get() {
    return broadcast.value().get();
  }
}

package dev.hailmark;

import dev.hailmark.cli.CommandSession;
import org.apache.spark.sql.SparkSession;

/** The one local session of a test run, set up as the commands set theirs up. */
public final class TestSpark {
  private TestSpark() {}

  public static synchronized SparkSession session() {
    TestNeeds.require(NeedsSpark.class);
    System.setProperty("spark.master", "local[2]");
    System.setProperty("spark.sql.shuffle.partitions", "2");
    // One climatology generates more classes than Spark keeps by default.
    System.setProperty("spark.sql.codegen.cache.maxEntries", "5000");
    return CommandSession.start();
  }
}

package dev.hailmark.job;

import java.util.function.LongSupplier;

/** Tells the user how a job is getting on. */
public interface Progress {
  void notice(String message);

  /** Shows how many of {@code volumes} have been read, until it is closed. */
  Meter meter(long volumes, LongSupplier read);

  /** A running display. */
  interface Meter extends AutoCloseable {
    @Override
    void close();
  }
}

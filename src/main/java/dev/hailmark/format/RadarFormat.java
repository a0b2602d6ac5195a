package dev.hailmark.format;

import dev.hailmark.radar.Volume;
import dev.hailmark.storage.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** One file format. It sees a file after any gzip, bzip2 or zip wrapping has been taken off. */
public interface RadarFormat {
  /** How many leading bytes {@link #recognises} is given, if the file has that many. */
  int HEAD_BYTES = 512;

  boolean recognises(byte[] head);

  /** The header, if the first bytes alone tell it. */
  default Optional<Header> probeHead(byte[] head) {
    return Optional.empty();
  }

  /** The header, if it can be told without unpacking the file to its end. */
  default Optional<Header> probeStart(InputStream content) throws IOException, UnreadableException {
    return Optional.empty();
  }

  /** Lets a file that is too large to read be skipped, if it is no radar data anyway. */
  default void refuseIfForeign(ByteSource oversized) throws IOException, UnreadableException {}

  /** Reads as little as tells site and time. */
  Header probe(ByteSource file, ReadOptions options) throws IOException, UnreadableException;

  /** Reads the file's sweeps, whether or not they have every dual-pol moment. */
  Volume read(ByteSource file, ReadOptions options) throws IOException, UnreadableException;

  /**
   * As {@link #read}, but it may stop, with the lowest sweeps alone, if the cutoff needs no more.
   */
  default Volume read(ByteSource file, ReadOptions options, SweepCutoff cutoff)
      throws IOException, UnreadableException {
    return read(file, options);
  }

  /** As {@link #read}, but the gates' values may be left out if that is quicker. */
  default Volume skim(ByteSource file, ReadOptions options)
      throws IOException, UnreadableException {
    return read(file, options);
  }
}

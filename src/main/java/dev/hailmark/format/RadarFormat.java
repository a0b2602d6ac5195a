package dev.hailmark.format;

import dev.hailmark.io.ByteSource;
import dev.hailmark.radar.Volume;
import java.io.IOException;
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

  /** Reads as little as tells site and time. */
  Header probe(ByteSource file, ReadOptions options) throws IOException, UnreadableException;

  /** Reads the file's sweeps, whether or not they have every dual-pol moment. */
  Volume read(ByteSource file, ReadOptions options) throws IOException, UnreadableException;
}

package dev.hailmark.format.bzip2;

/** The data is not a sound bzip2 stream, or expands beyond what the caller allows. */
public final class Bzip2Exception extends Exception {
  private static final long serialVersionUID = 1L;

  Bzip2Exception(String message) {
    super(message);
  }
}

package dev.hailmark.pipeline;

/** Which science made a volume: the {@code method_version} column of {@code volumes}. */
public final class MethodVersion {
  /** Of every volume in a store of format 1, which had no such column. */
  public static final int FIRST = 1;

  /** Raise it with any change that gives the same files and settings other classes or products. */
  public static final int CURRENT = 3;

  private MethodVersion() {}
}

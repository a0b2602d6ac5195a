package dev.hailmark.store.parquet.gates;

/** The content of a volume's file in {@code gates}. */
public record GateFile(byte[] parquet, long rows) {}

package dev.hailmark.archive;

import java.io.Serializable;
import java.time.Instant;

/** A site and a time, which hold at most one volume. */
public record Slot(String site, Instant time) implements Serializable {}

package dev.hailmark.events;

import java.io.Serializable;
import java.util.List;

/** The near-surface hail of one volume. */
public record HailSighting(String site, long start, long end, List<SwathCell> cells)
    implements Serializable {}

package dev.hailmark.climate;

import java.io.Serializable;
import java.util.List;

/** The near-surface hail of one volume. */
record HailSighting(String site, long start, long end, List<Spot> spots) implements Serializable {

  /** A stored cell with hail, and the size found in the cell of the climatology around it. */
  record Spot(StoredCell cell, float meshMm, boolean severe) implements Serializable {}
}

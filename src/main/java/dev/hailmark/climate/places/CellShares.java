package dev.hailmark.climate.places;

/**
 * The cells of one place or region.
 *
 * @param keys of a {@link CoverGrid}
 * @param shares of each of those cells that lies in the region; 1 for the cell of a place
 */
record CellShares(int[] keys, float[] shares) {}

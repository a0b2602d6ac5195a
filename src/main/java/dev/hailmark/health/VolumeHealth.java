package dev.hailmark.health;

import dev.hailmark.radar.QualityFlag;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * What the health check found in one volume.
 *
 * @param zdrErrorDb the ZDR bias that is left after the offset; empty if the echo does not tell
 * @param meltingLayerM the top of the bright band above sea level; empty if there is none
 */
public record VolumeHealth(
    Set<QualityFlag> flags, OptionalDouble zdrErrorDb, OptionalDouble meltingLayerM) {}

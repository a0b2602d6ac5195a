package dev.hailmark.events;

import dev.hailmark.radar.Place;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Where a core was in one volume, and how it moved.
 *
 * @param meshMm the largest of its cells'; NaN if none has one
 * @param motion until the next volume, or else as last known; null if nothing tells it
 */
public record CoreFix(CoreId id, Place centre, double areaKm2, float meshMm, @Nullable Shift motion)
    implements Serializable {}

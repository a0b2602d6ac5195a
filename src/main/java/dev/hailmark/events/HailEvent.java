package dev.hailmark.events;

import dev.hailmark.product.HailSize;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Hail that hangs together in space and time.
 *
 * @param endSecond of the time that its last volume stands for; its start if it was seen once
 * @param areaKm2 of its swath, each stored cell counted once
 * @param maxMeshMm NaN if no column gave a size
 * @param sites separated by commas
 * @param westDeg greater than {@code eastDeg} if it crosses the date line
 * @param lengthKm its speed times the time from its first volume to its last
 * @param speedMS the mean along its track; NaN, as are length and heading, if no motion was found
 */
public record HailEvent(
    String id,
    long startSecond,
    long endSecond,
    double latDeg,
    double lonDeg,
    double areaKm2,
    float maxMeshMm,
    @Nullable HailSize hailSize,
    boolean severe,
    String sites,
    double southDeg,
    double northDeg,
    double westDeg,
    double eastDeg,
    double lengthKm,
    double speedMS,
    double headingDeg)
    implements Serializable {}

package dev.hailmark.events;

import dev.hailmark.product.HailSize;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Hail that hangs together in space and time.
 *
 * @param areaKm2 of its swath, each stored cell counted once
 * @param maxMeshMm NaN if no column gave a size
 * @param sites separated by commas
 * @param westDeg greater than {@code eastDeg} if it crosses the date line
 */
public record HailEvent(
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
    double eastDeg)
    implements Serializable {}

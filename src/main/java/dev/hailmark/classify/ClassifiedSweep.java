package dev.hailmark.classify;

import dev.hailmark.signal.MeasuredGates;
import java.util.List;

/**
 * A sweep's measured gates and what was derived for each, in the same order.
 *
 * @param correctedZh as the scheme saw it, dBZ
 * @param correctedZdr as the scheme saw it, dB
 * @param smoothedRhohv as the scheme saw it
 * @param kdp degrees/km; NaN where it could not be derived
 * @param classIndex into {@code classes}
 * @param score the winning score, 0-1; NaN where no class was scored
 */
public record ClassifiedSweep(
    MeasuredGates measured,
    float[] correctedZh,
    float[] correctedZdr,
    float[] smoothedRhohv,
    float[] kdp,
    List<EchoClass> classes,
    byte[] classIndex,
    float[] score) {}

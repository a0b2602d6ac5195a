/** Climatology and verification. */
@NullMarked
package dev.hailmark.climate;

import org.jspecify.annotations.NullMarked;

/** The standard base data format of the China Meteorological Administration. */
@NullMarked
package dev.hailmark.format.cinrad;

import org.jspecify.annotations.NullMarked;

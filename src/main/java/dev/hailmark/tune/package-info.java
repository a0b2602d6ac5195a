/** Fitting a scheme's weights and corners to labels, or to ground reports of hail. */
@NullMarked
package dev.hailmark.tune;

import org.jspecify.annotations.NullMarked;

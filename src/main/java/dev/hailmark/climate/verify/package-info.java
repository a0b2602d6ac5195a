/** The radar's hail checked against reports from the ground. */
@NullMarked
package dev.hailmark.climate.verify;

import org.jspecify.annotations.NullMarked;

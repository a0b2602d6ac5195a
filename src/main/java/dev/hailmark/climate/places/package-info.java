/** Users' places and regions, and the cells that they lie in. */
@NullMarked
package dev.hailmark.climate.places;

import org.jspecify.annotations.NullMarked;

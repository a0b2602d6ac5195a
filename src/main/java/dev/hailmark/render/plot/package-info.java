/** Figures of a sweep, a section or a level; of a swath; and of a scheme's membership functions. */
@NullMarked
package dev.hailmark.render.plot;

import org.jspecify.annotations.NullMarked;

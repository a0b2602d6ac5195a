/** Pictures of a sweep and of a scheme's membership functions, drawn with Java 2D. */
@NullMarked
package dev.hailmark.render.plot;

import org.jspecify.annotations.NullMarked;

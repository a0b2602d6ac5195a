/** Pictures and the report. */
@NullMarked
package dev.hailmark.render;

import org.jspecify.annotations.NullMarked;

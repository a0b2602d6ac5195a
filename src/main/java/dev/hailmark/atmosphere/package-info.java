/** Temperature heights by place and time. */
@NullMarked
package dev.hailmark.atmosphere;

import org.jspecify.annotations.NullMarked;

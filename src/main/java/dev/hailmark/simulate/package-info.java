/** A simulated archive, for the demo and the tests. */
@NullMarked
package dev.hailmark.simulate;

import org.jspecify.annotations.NullMarked;

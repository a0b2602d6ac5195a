/** Schemes and the fuzzy engine. */
@NullMarked
package dev.hailmark.classify;

import org.jspecify.annotations.NullMarked;

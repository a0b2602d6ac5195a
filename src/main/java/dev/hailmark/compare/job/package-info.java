/** Comparing on Spark: one pass over an archive, with no store. */
@NullMarked
package dev.hailmark.compare.job;

import org.jspecify.annotations.NullMarked;

/** Fitting on Spark: sample an archive, fit on the driver, and score the result on all of it. */
@NullMarked
package dev.hailmark.tune.job;

import org.jspecify.annotations.NullMarked;

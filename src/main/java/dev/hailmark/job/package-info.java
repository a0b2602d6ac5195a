/** The Spark jobs and the {@code radar} data source. */
@NullMarked
package dev.hailmark.job;

import org.jspecify.annotations.NullMarked;

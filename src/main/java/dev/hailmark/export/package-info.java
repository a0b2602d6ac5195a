/** A classified volume as a CfRadial file, for other radar software. */
@NullMarked
package dev.hailmark.export;

import org.jspecify.annotations.NullMarked;

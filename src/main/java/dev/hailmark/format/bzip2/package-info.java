/** A bzip2 decoder from array to array, for the records of Level II. */
@NullMarked
package dev.hailmark.format.bzip2;

import org.jspecify.annotations.NullMarked;

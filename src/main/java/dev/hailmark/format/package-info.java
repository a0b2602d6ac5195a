/** Bytes to sweeps. Each format keeps its quirks in a subpackage. */
@NullMarked
package dev.hailmark.format;

import org.jspecify.annotations.NullMarked;

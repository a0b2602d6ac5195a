/** Arguments, progress and exit status. */
@NullMarked
package dev.hailmark.cli;

import org.jspecify.annotations.NullMarked;

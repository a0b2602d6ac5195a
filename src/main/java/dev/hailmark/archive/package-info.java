/** Finding volumes in storage. */
@NullMarked
package dev.hailmark.archive;

import org.jspecify.annotations.NullMarked;

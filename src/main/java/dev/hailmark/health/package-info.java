/** Whether a volume can be trusted: the checks behind {@code volumes.quality}. */
@NullMarked
package dev.hailmark.health;

import org.jspecify.annotations.NullMarked;

/** The time that each volume stands for, and what else a frequency needs of it. */
@NullMarked
package dev.hailmark.store.weights;

import org.jspecify.annotations.NullMarked;

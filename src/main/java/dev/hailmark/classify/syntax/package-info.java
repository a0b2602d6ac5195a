/** The lines of scheme files, before they are given a meaning. */
@NullMarked
package dev.hailmark.classify.syntax;

import org.jspecify.annotations.NullMarked;

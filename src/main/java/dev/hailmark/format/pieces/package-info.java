/** Which files make one volume, by their headers. */
@NullMarked
package dev.hailmark.format.pieces;

import org.jspecify.annotations.NullMarked;

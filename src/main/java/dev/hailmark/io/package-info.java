/** Bytes and users' text, wherever they are kept. */
@NullMarked
package dev.hailmark.io;

import org.jspecify.annotations.NullMarked;

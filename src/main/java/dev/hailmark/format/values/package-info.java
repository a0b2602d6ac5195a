/** From the codes in a file to the values of moments, and to the gates that have none. */
@NullMarked
package dev.hailmark.format.values;

import org.jspecify.annotations.NullMarked;

/** NEXRAD Level II, after the interface control documents 2620002 and 2620010. */
@NullMarked
package dev.hailmark.format.nexrad;

import org.jspecify.annotations.NullMarked;

/** ODIM_H5, the format of Europe's and Australia's radar archives. */
@NullMarked
package dev.hailmark.format.odim;

import org.jspecify.annotations.NullMarked;

/** A climatology as one page that needs no network. */
@NullMarked
package dev.hailmark.render.report;

import org.jspecify.annotations.NullMarked;

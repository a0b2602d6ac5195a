/** What figures are drawn on: pixels for a PNG, or the shapes and text of an SVG. */
@NullMarked
package dev.hailmark.render.canvas;

import org.jspecify.annotations.NullMarked;

/** How the classes of schemes and labels meet, and what moves them. */
@NullMarked
package dev.hailmark.compare;

import org.jspecify.annotations.NullMarked;

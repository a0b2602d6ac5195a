/** The one definition of an event: hail on one track, or near in space and time. */
@NullMarked
package dev.hailmark.events.link;

import org.jspecify.annotations.NullMarked;

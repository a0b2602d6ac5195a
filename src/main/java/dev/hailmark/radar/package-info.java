/** The one data model under every format: volumes, sweeps, moments and beam geometry. */
@NullMarked
package dev.hailmark.radar;

import org.jspecify.annotations.NullMarked;

/** Screening, phase, KDP and corrections. */
@NullMarked
package dev.hailmark.signal;

import org.jspecify.annotations.NullMarked;

/** What rain and hail take from ZH and ZDR along a ray, and putting it back. */
@NullMarked
package dev.hailmark.signal.attenuation;

import org.jspecify.annotations.NullMarked;

/** What a volume yields: class counts, hail size, rain rate and cells. */
@NullMarked
package dev.hailmark.product;

import org.jspecify.annotations.NullMarked;

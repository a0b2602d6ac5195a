/** What class frequencies and CFADs are made of: gates and the ground that they cover. */
@NullMarked
package dev.hailmark.product.profile;

import org.jspecify.annotations.NullMarked;

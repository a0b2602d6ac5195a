/** Classes that another program or an observer gave to gates, and what they mean in ours. */
@NullMarked
package dev.hailmark.labels;

import org.jspecify.annotations.NullMarked;

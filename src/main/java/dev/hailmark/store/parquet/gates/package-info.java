/** Makes the file of a volume's gates, a column at a time. */
@NullMarked
package dev.hailmark.store.parquet.gates;

import org.jspecify.annotations.NullMarked;

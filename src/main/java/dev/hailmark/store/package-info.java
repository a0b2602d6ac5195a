/** The store's tables, their Parquet files, and commits. */
@NullMarked
package dev.hailmark.store;

import org.jspecify.annotations.NullMarked;

package dev.hailmark.text;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A small table to show: text, numbers and booleans. Times are text, and what is unknown is null.
 */
public record Rows(List<String> columns, List<List<@Nullable Object>> values) {}

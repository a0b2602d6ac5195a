package dev.hailmark.store;

import dev.hailmark.store.parquet.DamagedFileException;
import dev.hailmark.store.parquet.Table;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A file of the store that is not what was written.
 *
 * @param table null for a file of none, and for one that should not be there
 * @param problem worded to follow the file's name
 */
public record Damage(String uri, @Nullable Table table, String problem) implements Serializable {
  static final String UNREADABLE = "is damaged";

  public static Damage stray(String uri) {
    return new Damage(
        uri, null, "is not the store's, yet other Parquet readers count its rows: move it away");
  }

  public DamagedFileException refusal() {
    return new DamagedFileException(uri, problem, null);
  }
}

package dev.hailmark.api;

import dev.hailmark.job.TaskEnvironment;
import java.io.Serializable;

/**
 * What tasks need for a volume of the public archive, and for any other. {@code auto} means
 * something else for each, and a {@link Hailmark} may list both.
 */
record Environments(TaskEnvironment own, TaskEnvironment publicArchive) implements Serializable {
  static Environments of(TaskEnvironment open) {
    return new Environments(open, open.with(open.recipe().forPublicArchive()));
  }

  TaskEnvironment of(boolean isPublicArchive) {
    return isPublicArchive ? publicArchive : own;
  }
}

package dev.hailmark.pipeline;

import dev.hailmark.text.InputException;
import java.util.Objects;
import org.slf4j.LoggerFactory;

/** The option {@code on-failure}, for the ways that have no {@code volumes} table to tell in. */
public enum UnreadableVolumes {
  WARN,
  FAIL;

  public static final String OPTION = "on-failure";

  public static UnreadableVolumes of(RecipeOptions options) {
    return RecipeOptions.choice(
        OPTION, Objects.requireNonNullElse(options.text(OPTION), "warn"), UnreadableVolumes.class);
  }

  public void report(String message) {
    if (this == FAIL) {
      throw new InputException(message);
    }
    LoggerFactory.getLogger(UnreadableVolumes.class).warn("{}", message);
  }
}

package dev.hailmark.compare;

import dev.hailmark.classify.Scheme;
import dev.hailmark.pipeline.InputBias;
import java.io.Serializable;

/**
 * One way to classify a volume.
 *
 * @param name what the column {@code scheme} calls it
 */
public record Variant(String name, Scheme scheme, InputBias bias) implements Serializable {
  public static Variant of(Scheme scheme) {
    return new Variant(scheme.name(), scheme, InputBias.NONE);
  }
}

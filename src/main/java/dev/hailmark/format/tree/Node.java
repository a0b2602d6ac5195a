package dev.hailmark.format.tree;

import dev.hailmark.format.UnreadableException;
import java.util.Optional;

/** A group or a variable: whatever has attributes. */
public interface Node {
  Optional<Attribute> attribute(String name) throws UnreadableException;

  /** Empty text if there is no such attribute. */
  default String text(String name) throws UnreadableException {
    return attribute(name).map(Attribute::text).orElse("");
  }

  default double[] numbers(String name) throws UnreadableException {
    return attribute(name).map(Attribute::numbers).orElse(new double[0]);
  }

  default double number(String name, double otherwise) throws UnreadableException {
    double[] numbers = numbers(name);
    return numbers.length == 0 ? otherwise : numbers[0];
  }
}

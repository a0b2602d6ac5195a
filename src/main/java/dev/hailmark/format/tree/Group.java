package dev.hailmark.format.tree;

import dev.hailmark.format.UnreadableException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** A file's root, or a group in it. Links are never followed. */
public interface Group extends Node {
  Map<String, Group> groups() throws UnreadableException;

  Map<String, Variable> variables() throws UnreadableException;

  default Optional<Variable> variable(String name) throws UnreadableException {
    return Optional.ofNullable(variables().get(name));
  }

  /** The names of the groups that match, with {@code data2} before {@code data10}. */
  default List<String> groupNames(String pattern) throws UnreadableException {
    return groups().keySet().stream()
        .filter(Pattern.compile(pattern).asMatchPredicate())
        .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  default Group group(String name) throws UnreadableException {
    return Objects.requireNonNull(groups().get(name));
  }
}

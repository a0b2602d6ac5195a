package dev.hailmark.compare;

import dev.hailmark.compare.ClassPairs.ClassPair;
import dev.hailmark.labels.LabelMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The skill of one classification, if the first is taken for the truth. NaN stands for 0 of 0. */
public final class GroupScores {
  /**
   * One class, or one group of them.
   *
   * @param firstGates those that the first puts in it
   * @param gates those that the second does
   * @param hits those that both do
   */
  public record GroupScore(String group, long firstGates, long gates, long hits) {
    public double pod() {
      return (double) hits / firstGates;
    }

    public double far() {
      return (double) (gates - hits) / gates;
    }

    public double csi() {
      return (double) hits / (firstGates + gates - hits);
    }
  }

  private final Map<String, GroupScore> byGroup = new LinkedHashMap<>();
  private final LabelMap map;

  GroupScores(ClassPairs pairs, UnaryOperator<String> groupOfFirst, LabelMap map) {
    this.map = map;
    for (String group : map.groups()) {
      Predicate<ClassPair> first = pair -> groupOfFirst.apply(pair.first()).equals(group);
      Predicate<ClassPair> second = pair -> map.groupOfClass(pair.second().name()).equals(group);
      byGroup.put(
          group,
          new GroupScore(
              group, pairs.count(first), pairs.count(second), pairs.count(first.and(second))));
    }
  }

  /** Those that either gives to a gate. */
  public List<GroupScore> groups() {
    return byGroup.values().stream().filter(each -> each.firstGates() + each.gates() > 0).toList();
  }

  public GroupScore of(String group) {
    return Objects.requireNonNull(byGroup.get(group), group);
  }

  /** All groups added up, so that its {@code pod} is the agreement. */
  public GroupScore all() {
    return sum(group -> true);
  }

  /** The same over the groups of weather. */
  public GroupScore weather() {
    return sum(map::isWeather);
  }

  private GroupScore sum(Predicate<String> counted) {
    List<GroupScore> some = groups().stream().filter(each -> counted.test(each.group())).toList();
    return new GroupScore(
        "",
        some.stream().mapToLong(GroupScore::firstGates).sum(),
        some.stream().mapToLong(GroupScore::gates).sum(),
        some.stream().mapToLong(GroupScore::hits).sum());
  }
}

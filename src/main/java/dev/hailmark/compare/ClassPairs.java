package dev.hailmark.compare;

import dev.hailmark.classify.EchoClass;
import dev.hailmark.labels.SweepLabels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * How many gates have each class of a first classification and each of a second.
 *
 * @param gates at {@code first * classes.size() + class}
 */
public record ClassPairs(List<String> firsts, List<EchoClass> classes, long[] gates)
    implements Serializable {
  /** The gates that have one class of each. */
  public record ClassPair(String first, EchoClass second, long gates) {}

  static ClassPairs empty(List<String> firsts, List<EchoClass> classes) {
    return new ClassPairs(firsts, classes, new long[firsts.size() * classes.size()]);
  }

  /** Counts the gates of a sweep that have a first class. */
  void add(short[] first, byte[] classIndex) {
    int width = classes.size();
    for (int i = 0; i < first.length; i++) {
      if (first[i] != SweepLabels.UNLABELLED) {
        gates[first[i] * width + classIndex[i]]++;
      }
    }
  }

  ClassPairs plus(ClassPairs other) {
    long[] sum = new long[gates.length];
    Arrays.setAll(sum, i -> gates[i] + other.gates[i]);
    return new ClassPairs(firsts, classes, sum);
  }

  /** Those that have a gate. */
  public List<ClassPair> pairs() {
    return IntStream.range(0, gates.length)
        .filter(i -> gates[i] > 0)
        .mapToObj(
            i ->
                new ClassPair(
                    firsts.get(i / classes.size()), classes.get(i % classes.size()), gates[i]))
        .toList();
  }

  public long count(Predicate<ClassPair> counted) {
    return pairs().stream().filter(counted).mapToLong(ClassPair::gates).sum();
  }
}

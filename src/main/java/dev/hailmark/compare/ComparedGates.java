package dev.hailmark.compare;

import com.google.common.collect.Streams;
import dev.hailmark.labels.LabelCounts;
import java.io.Serializable;
import java.util.List;

/**
 * What a {@link SchemeComparison} counted in some volumes. The lists have an item for each variant.
 *
 * @param withFirst against the labels, or the first variant if there are none
 * @param withFirstVariant on the same gates
 */
public record ComparedGates(
    long volumes, List<ClassPairs> withFirst, List<ClassPairs> withFirstVariant, LabelCounts labels)
    implements Serializable {

  public ComparedGates plus(ComparedGates other) {
    return new ComparedGates(
        volumes + other.volumes,
        plus(withFirst, other.withFirst),
        plus(withFirstVariant, other.withFirstVariant),
        labels.plus(other.labels));
  }

  public long gates() {
    return withFirst.get(0).count(pair -> true);
  }

  private static List<ClassPairs> plus(List<ClassPairs> some, List<ClassPairs> others) {
    return Streams.zip(some.stream(), others.stream(), ClassPairs::plus).toList();
  }
}

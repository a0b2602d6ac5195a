package dev.hailmark.tune;

import com.google.common.hash.Hashing;
import java.io.Serializable;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;

/**
 * A random sample of bounded size. Each item has a random key from 0 to 1, and the lowest keys
 * stay. So the sample of an archive is the same however Spark splits it.
 */
final class Reservoir<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int capacity;

  /** One more than is handed out: its key is the chance that an item had. */
  private final TreeMap<Double, T> kept = new TreeMap<>();

  Reservoir(int capacity) {
    this.capacity = capacity;
  }

  /** The item is made only if it stays for now. {@code join} makes one of two with the same key. */
  void offer(double key, Supplier<T> item, BinaryOperator<T> join) {
    if (!isFull() || key <= kept.lastKey()) {
      kept.merge(key, item.get(), join);
      if (kept.size() > capacity + 1) {
        kept.pollLastEntry();
      }
    }
  }

  Reservoir<T> plus(Reservoir<T> other, BinaryOperator<T> join) {
    Reservoir<T> both = new Reservoir<>(capacity);
    both.kept.putAll(kept);
    other.kept.forEach((key, item) -> both.offer(key, () -> item, join));
    return both;
  }

  List<T> items() {
    return kept.values().stream().limit(capacity).toList();
  }

  /** How many items each of the sample stands for. */
  double weight() {
    return isFull() ? 1 / kept.lastKey() : 1;
  }

  private boolean isFull() {
    return kept.size() > capacity;
  }

  /** The same for the same seed and name, on any machine. */
  static SplittableRandom keys(long seed, String name) {
    return new SplittableRandom(
        Hashing.murmur3_128().newHasher().putLong(seed).putUnencodedChars(name).hash().asLong());
  }
}

package dev.hailmark.job.query;

/**
 * Splits groups of rows by one more key. Each distinct pair of a group and a value gets a number,
 * counting from 0 in the order in which they are first seen.
 */
final class GroupNumbers {
  private static final int FIRST_SLOTS = 64;

  // A hash table with open addressing, since a map of objects would take most of a query's time.
  private int[] groups = new int[FIRST_SLOTS];
  private long[] values = new long[FIRST_SLOTS];
  private int[] numbersFromOne = new int[FIRST_SLOTS];
  private int count;

  int ofNull(int group) {
    return of(~group, 0);
  }

  int of(int group, long value) {
    int slot = slot(group, value);
    return numbersFromOne[slot] != 0 ? numbersFromOne[slot] - 1 : add(slot, group, value);
  }

  private int add(int slot, int group, long value) {
    put(slot, group, value, ++count);
    if (2 * count > groups.length) {
      grow();
    }
    return count - 1;
  }

  private int slot(int group, long value) {
    int mask = groups.length - 1;
    long hash = (value * 0xC2B2AE3D27D4EB4FL + group) * 0x9E3779B97F4A7C15L;
    int slot = (int) (hash >>> 36) & mask;
    while (numbersFromOne[slot] != 0 && (groups[slot] != group || values[slot] != value)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void put(int slot, int group, long value, int numberFromOne) {
    groups[slot] = group;
    values[slot] = value;
    numbersFromOne[slot] = numberFromOne;
  }

  private void grow() {
    int[] oldGroups = groups;
    long[] oldValues = values;
    int[] oldNumbers = numbersFromOne;
    groups = new int[4 * oldGroups.length];
    values = new long[groups.length];
    numbersFromOne = new int[groups.length];
    for (int old = 0; old < oldGroups.length; old++) {
      if (oldNumbers[old] != 0) {
        put(slot(oldGroups[old], oldValues[old]), oldGroups[old], oldValues[old], oldNumbers[old]);
      }
    }
  }
}

package dev.curvet.fallback;

import java.util.Arrays;

/** Variables in buckets by degree. Among equals the latest comes first, which keeps work local. */
final class DegreeQueue {
  private static final int NONE = -1;

  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private int lowest;
  private int size;

  DegreeQueue(int n) {
    head = new int[n];
    next = new int[n];
    previous = new int[n];
    Arrays.fill(head, NONE);
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(int variable, int degree) {
    int first = head[degree];
    next[variable] = first;
    previous[variable] = NONE;
    if (first != NONE) {
      previous[first] = variable;
    }
    head[degree] = variable;
    lowest = size++ == 0 ? degree : Math.min(lowest, degree);
  }

  void remove(int variable, int degree) {
    int before = previous[variable];
    int after = next[variable];
    if (before == NONE) {
      head[degree] = after;
    } else {
      next[before] = after;
    }
    if (after != NONE) {
      previous[after] = before;
    }
    size--;
  }

  int removeLowest() {
    while (head[lowest] == NONE) {
      lowest++;
    }
    int variable = head[lowest];
    remove(variable, lowest);
    return variable;
  }
}

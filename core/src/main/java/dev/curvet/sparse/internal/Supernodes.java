package dev.curvet.sparse.internal;

import dev.curvet.sparse.kernels.BlockKernels;
import dev.curvet.sparse.symbolic.Elimination;
import java.util.Arrays;

/** Groups the columns of L into panels that share one set of rows. */
final class Supernodes {
  /** The widest panel: two strips of it fit in a first-level cache. */
  static final int MAX_WIDTH = 96;

  private Supernodes() {}

  /** Returns the first column of each panel, and then the size. */
  static int[] partition(Elimination elimination) {
    int size = elimination.size;
    int[] firsts = new int[size + 1];
    int count = 0;
    for (int first = 0; first < size; ) {
      int end = endOfGroup(elimination, first);
      int pieces = Math.ceilDiv(end - first, MAX_WIDTH);
      int width = Math.ceilDiv(end - first, pieces * BlockKernels.STRIP) * BlockKernels.STRIP;
      for (; first < end; first = Math.min(end, first + width)) {
        firsts[count++] = first;
      }
    }
    firsts[count] = size;
    return Arrays.copyOf(firsts, count + 1);
  }

  /** Extends a group up the tree, one exact supernode at a time, while it stores few zeros. */
  private static int endOfGroup(Elimination elimination, int first) {
    int[] parent = elimination.parent;
    int[] counts = elimination.counts;
    int end = first;
    long exact = 0;
    do {
      int next = end;
      do {
        exact += counts[next++];
      } while (parent[next - 1] == next && counts[next - 1] == counts[next] + 1);
      long width = (long) next - first;
      long stored = width * (width - 1) / 2 + width * counts[next - 1];
      if (end > first && stored - exact > allowedZeros(width) * (double) stored) {
        break;
      }
      end = next;
    } while (parent[end - 1] == end);
    return end;
  }

  /** A narrow panel costs mostly overhead, so it can afford a larger share of zeros. */
  private static double allowedZeros(long width) {
    return width <= 8 ? 0.4 : width <= 16 ? 0.3 : width <= 48 ? 0.15 : 0.05;
  }
}

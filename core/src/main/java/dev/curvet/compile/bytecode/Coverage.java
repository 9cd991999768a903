package dev.curvet.compile.bytecode;

import dev.curvet.compile.derivatives.Index;
import dev.curvet.compile.graph.Ints;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Tracks, while a call is compiled, who first writes each element of an output. A run that comes
 * first overwrites; only what is left must be cleared beforehand.
 */
public final class Coverage {
  private final BitSet written = new BitSet();
  private final BitSet overwritten = new BitSet();

  /** Notes a write, and returns whether it may overwrite where it would otherwise add. */
  public boolean claim(Index index, int lanes) {
    int start = index.at(0);
    if (!index.isRun()) {
      for (int lane = index.isUniform() ? 0 : lanes - 1; lane >= 0; lane--) {
        written.set(index.at(lane));
      }
      return false;
    }
    boolean first = written.get(start, start + lanes).isEmpty();
    written.set(start, start + lanes);
    if (first) {
      overwritten.set(start, start + lanes);
    }
    return first;
  }

  /** Returns the starts and ends of the ranges to clear, of those elements that are wanted. */
  public int[] gaps(BitSet wanted) {
    var left = (BitSet) wanted.clone();
    left.andNot(overwritten);
    var bounds = new Ints();
    for (int start = left.nextSetBit(0); start >= 0; ) {
      int end = left.nextClearBit(start);
      bounds.add(start);
      bounds.add(end);
      start = left.nextSetBit(end);
    }
    return bounds.toArray();
  }

  public static void clear(double[] array, int[] gaps) {
    for (int k = 0; k < gaps.length; k += 2) {
      Arrays.fill(array, gaps[k], gaps[k + 1], 0);
    }
  }
}

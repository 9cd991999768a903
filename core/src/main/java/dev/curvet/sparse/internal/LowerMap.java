package dev.curvet.sparse.internal;

import dev.curvet.sparse.kernels.Heap;
import dev.curvet.sparse.kernels.Loops;
import dev.curvet.sparse.symbolic.LowerPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Ties the entries of a {@link LowerPattern} to the slots of one factor's arrays. */
@SuppressWarnings("ReferenceEquality") // An array is known by its identity.
final class LowerMap {
  private final Ldl ldl;
  private final LowerPattern pattern;
  private final List<double[]> lowerArrays;
  private List<double[]> seedArrays = List.of();

  // The entries below the diagonal, array by array.
  private final int[] ends;
  private final int[] entries;
  private final int[] slots;
  private final int[] columns;
  private int count;

  /** Whether an array has one entry for each column in turn, as a dense row or a chain has. */
  private final boolean[] aligned;

  LowerMap(Ldl ldl, LowerPattern pattern) {
    int below = pattern.rows.length - ldl.size;
    Heap.require("the index of the factor", below, 12L * below);
    this.ldl = ldl;
    this.pattern = pattern;
    lowerArrays = arrays(false);
    ends = new int[lowerArrays.size()];
    entries = new int[below];
    slots = new int[below];
    columns = new int[below];
    int[] last = Arrays.copyOf(pattern.starts, ldl.size);
    int[] array = {0};
    ldl.visit(
        false,
        (row, column, storage, slot) -> {
          array[0] += storage == lowerArrays.get(array[0]) ? 0 : 1;
          int entry = last[column] + 1;
          // A stored zero is not in the exact pattern.
          if (entry < pattern.starts[column + 1] && pattern.rows[entry] == row) {
            last[column] = entry;
            entries[count] = entry;
            slots[count] = slot;
            columns[count++] = column;
          }
          ends[array[0]] = count;
        });
    aligned = new boolean[ends.length];
    for (int a = 0; a < ends.length; a++) {
      int start = start(a);
      aligned[a] =
          IntStream.range(start, ends[a])
              .allMatch(k -> slots[k] == k - start && columns[k] == k - start);
    }
  }

  private int start(int array) {
    return array == 0 ? 0 : ends[array - 1];
  }

  private List<double[]> arrays(boolean adjoint) {
    List<double[]> arrays = new ArrayList<>();
    ldl.visit(
        adjoint,
        (_, _, storage, _) -> {
          if (arrays.isEmpty() || arrays.getLast() != storage) {
            arrays.add(storage);
          }
        });
    return arrays;
  }

  /** Writes the entries of L. */
  void export(double[] values) {
    for (int j = 0; j < ldl.size; j++) {
      values[pattern.starts[j]] = 1;
    }
    for (int array = 0, k = 0; array < ends.length; array++) {
      double[] lower = lowerArrays.get(array);
      for (; k < ends[array]; k++) {
        values[entries[k]] = lower[slots[k]];
      }
    }
  }

  /** Seeds a sweep: E(i, j) = L̄(i, j) / D(j), and E(j, j) = 2 D̄(j) − Σ L(i, j) E(i, j). */
  void seed(double[] ofLower, double[] ofPivots) {
    ldl.clearSeed();
    if (seedArrays.size() < ends.length) {
      seedArrays = arrays(true);
    }
    double[] diagonal = ldl.pivots.adjoint;
    for (int j = 0; j < diagonal.length; j++) {
      diagonal[j] = 2 * ofPivots[j];
    }
    for (int array = 0; array < ends.length; array++) {
      double[] lower = lowerArrays.get(array);
      if (aligned[array]) {
        seedAligned(ofLower, lower, seedArrays.get(array), start(array), ends[array]);
      } else {
        seed(ofLower, lower, seedArrays.get(array), start(array), ends[array]);
      }
    }
  }

  private void seed(double[] ofLower, double[] lower, double[] seed, int start, int end) {
    double[] diagonal = ldl.pivots.adjoint;
    double[] inverses = ldl.pivots.inverses;
    for (int k = start; k < end; k++) {
      int column = columns[k];
      int slot = slots[k];
      double value = ofLower[entries[k]] * inverses[column];
      seed[slot] = value;
      diagonal[column] -= lower[slot] * value;
    }
  }

  private void seedAligned(double[] ofLower, double[] lower, double[] seed, int start, int end) {
    double[] inverses = ldl.pivots.inverses;
    for (int j = 0; j < end - start; j++) {
      seed[j] = ofLower[entries[start + j]] * inverses[j];
    }
    Loops.subtractProduct(lower, seed, ldl.pivots.adjoint, end - start);
  }
}

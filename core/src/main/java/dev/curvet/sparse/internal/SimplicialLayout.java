package dev.curvet.sparse.internal;

import dev.curvet.sparse.kernels.BlockKernels;
import dev.curvet.sparse.kernels.Heap;
import dev.curvet.sparse.symbolic.Elimination;
import dev.curvet.sparse.symbolic.Entries;
import dev.curvet.sparse.symbolic.EntryMap;
import java.util.Arrays;

/** Compressed columns of L, with the slot that each product of two entries updates. */
final class SimplicialLayout implements Layout {
  final int size;
  final int[] starts;
  final int[] rows;

  /** The column of each slot, so that one flat loop can run over many short columns. */
  final int[] columns;

  /** For each column in turn and each pair of its rows k < i, the slot of (i, k). */
  final int[] targets;

  final EntryMap entries;

  /** {@code counts} holds the column counts within the leading block of this size. */
  SimplicialLayout(Elimination elimination, int[] counts, int size, Entries all) {
    this.size = size;
    long stored = 0;
    long pairs = 0;
    for (int j = 0; j < size; j++) {
      stored += counts[j] - 1;
      pairs += (counts[j] - 1L) * (counts[j] - 2L) / 2;
    }
    Heap.require("the factor", Math.max(stored, pairs), 16 * stored + 4 * pairs);
    starts = Elimination.columnStarts(counts, size);
    rows = elimination.rowsOfFactor(starts);
    columns = new int[rows.length];
    targets = new int[(int) pairs];
    int next = 0;
    for (int j = 0; j < size; j++) {
      int end = starts[j + 1];
      for (int p = starts[j]; p < end; p++) {
        columns[p] = j;
        int slot = starts[rows[p]];
        for (int q = p + 1; q < end; q++) {
          if (rows[slot] != rows[q]) {
            slot = Arrays.binarySearch(rows, slot, starts[rows[p] + 1], rows[q]);
          }
          targets[next++] = slot++;
        }
      }
    }
    entries =
        all.belowDiagonal(
            size,
            rows.length,
            (row, column) -> Arrays.binarySearch(rows, starts[column], starts[column + 1], row));
  }

  @Override
  public String name() {
    return "simplicial";
  }

  @Override
  public long storage() {
    return rows.length;
  }

  @Override
  public Ldl newLdl(Pivots pivots, BlockKernels kernels) {
    return new SimplicialLdl(this, pivots);
  }
}

package dev.curvet.sparse.internal;

import dev.curvet.sparse.kernels.BlockKernels;
import dev.curvet.sparse.kernels.Heap;
import dev.curvet.sparse.symbolic.Adjacency;
import dev.curvet.sparse.symbolic.Elimination;
import dev.curvet.sparse.symbolic.Entries;
import dev.curvet.sparse.symbolic.EntryMap;
import java.util.Arrays;

/**
 * L as dense panels, stored by columns. A panel's rows are its own columns, then its outer rows.
 *
 * <p>For a panel whose outer rows start at {@code s} in {@link #rows}, the entry of a later panel
 * at its outer rows (i, j), i ≥ j, lies at {@code columnAt[s + j] + relative[relativeAt[s + j] +
 * i]}.
 */
final class SupernodalLayout implements Layout {
  final int size;
  final int panels;
  final int[] firsts;
  final int[] offsets;
  final int[] rowStarts;
  final int[] rows;
  final int[] columnAt;
  final int[] relativeAt;
  final int[] relative;
  final int maxOuter;

  /** The most numbers that a panel takes as strips, along either side. */
  final int maxPacked;

  final EntryMap entries;
  private final boolean large;

  SupernodalLayout(Elimination elimination, Entries all) {
    size = elimination.size;
    large = elimination.flops() >= 1e5;
    firsts = Supernodes.partition(elimination);
    panels = firsts.length - 1;
    offsets = new int[panels + 1];
    rowStarts = new int[panels + 1];
    int[] panelOf = new int[size];
    long stored = 0;
    long packed = 0;
    int mostOuter = 0;
    for (int s = 0; s < panels; s++) {
      long outer = elimination.counts[firsts[s + 1] - 1] - 1L;
      long padded = roundUp(width(s), BlockKernels.STRIP);
      stored += width(s) * (outer + width(s));
      packed = Math.max(packed, padded * (padded + outer + BlockKernels.STRIP));
      mostOuter = Math.max(mostOuter, (int) outer);
      offsets[s + 1] = (int) stored;
      rowStarts[s + 1] = rowStarts[s] + (int) outer;
      Arrays.fill(panelOf, firsts[s], firsts[s + 1], s);
    }
    Heap.require("the factor", Math.max(stored, packed), 8 * stored + 12L * rowStarts[panels]);
    maxOuter = mostOuter;
    maxPacked = (int) packed;
    rows = outerRows(elimination, panelOf);
    columnAt = new int[rows.length];
    relativeAt = new int[rows.length];
    relative = relativeRows(panelOf);
    entries = all.belowDiagonal(size, offsets[panels], (i, j) -> slot(panelOf[j], i, j));
  }

  static int roundUp(int count, int multiple) {
    return Math.ceilDiv(count, multiple) * multiple;
  }

  int width(int panel) {
    return firsts[panel + 1] - firsts[panel];
  }

  int outer(int panel) {
    return rowStarts[panel + 1] - rowStarts[panel];
  }

  /** Row i is in every panel on the tree's paths from its entries in A up to its own panel. */
  private int[] outerRows(Elimination elimination, int[] panelOf) {
    Adjacency graph = elimination.graph;
    int[] found = new int[rowStarts[panels]];
    int[] next = Arrays.copyOf(rowStarts, panels);
    int[] marks = new int[panels];
    for (int i = 0; i < size; i++) {
      marks[panelOf[i]] = i;
      for (int p = graph.pointers[i]; p < graph.pointers[i + 1] && graph.indices[p] < i; p++) {
        for (int s = panelOf[graph.indices[p]]; marks[s] != i; ) {
          marks[s] = i;
          found[next[s]++] = i;
          s = panelOf[elimination.parent[firsts[s + 1] - 1]];
        }
      }
    }
    return found;
  }

  /** Outer rows that are columns of the same later panel share one list of relative rows. */
  private int[] relativeRows(int[] panelOf) {
    long total = 0;
    for (int s = 0; s < panels; s++) {
      for (int p = rowStarts[s]; p < rowStarts[s + 1]; p++) {
        if (p == rowStarts[s] || panelOf[rows[p]] != panelOf[rows[p - 1]]) {
          total += rowStarts[s + 1] - p;
        }
      }
    }
    Heap.require("the factor's index", total, 4 * total);
    int[] found = new int[(int) total];
    int next = 0;
    for (int s = 0; s < panels; s++) {
      for (int p = rowStarts[s], end = rowStarts[s + 1]; p < end; p++) {
        int t = panelOf[rows[p]];
        columnAt[p] = offsets[t] + (rows[p] - firsts[t]) * (width(t) + outer(t));
        if (p > rowStarts[s] && t == panelOf[rows[p - 1]]) {
          relativeAt[p] = relativeAt[p - 1];
          continue;
        }
        relativeAt[p] = next - (p - rowStarts[s]);
        int at = rowStarts[t];
        for (int q = p; q < end; q++) {
          if (rows[q] < firsts[t + 1]) {
            found[next++] = rows[q] - firsts[t];
          } else {
            at =
                rows[at] == rows[q] ? at : Arrays.binarySearch(rows, at, rowStarts[t + 1], rows[q]);
            found[next++] = width(t) + at++ - rowStarts[t];
          }
        }
      }
    }
    return found;
  }

  private int slot(int s, int row, int column) {
    int local =
        row < firsts[s + 1]
            ? row - firsts[s]
            : width(s)
                + Arrays.binarySearch(rows, rowStarts[s], rowStarts[s + 1], row)
                - rowStarts[s];
    return offsets[s] + (column - firsts[s]) * (width(s) + outer(s)) + local;
  }

  @Override
  public String name() {
    return "supernodal";
  }

  /** The kernels read whole strips, so they may look a little past the last column. */
  @Override
  public long storage() {
    return offsets[panels] + (long) BlockKernels.STRIP;
  }

  @Override
  public boolean wantsVectors() {
    return large;
  }

  @Override
  public Ldl newLdl(Pivots pivots, BlockKernels kernels) {
    return new SupernodalLdl(this, pivots, kernels);
  }
}

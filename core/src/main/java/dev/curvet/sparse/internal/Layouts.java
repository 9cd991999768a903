package dev.curvet.sparse.internal;

import dev.curvet.sparse.kernels.BlockKernels;
import dev.curvet.sparse.symbolic.Adjacency;
import dev.curvet.sparse.symbolic.Elimination;
import dev.curvet.sparse.symbolic.Entries;
import dev.curvet.sparse.symbolic.EntryMap;

/** Chooses how to store L. The choice depends on the pattern and the order alone. */
final class Layouts {
  /** So few rows are cheap to store as dense, whatever they hold. */
  static final int FEW_ROWS = 8;

  private Layouts() {}

  static Layout choose(Elimination elimination, int trusted, Entries entries) {
    int size = elimination.size;
    int inner = size - denseRows(elimination);
    int chain = chainLength(elimination, trusted);
    if (chain > 0 && chain >= inner - FEW_ROWS / 2) {
      return bordered(chain(elimination, chain, entries), chain, size, entries);
    }
    int[] counts = countsAbove(elimination, inner);
    double flops = 0;
    double stored = 0;
    for (int j = 0; j < inner; j++) {
      flops += (double) counts[j] * counts[j];
      stored += counts[j];
    }
    // Single columns need an address for each update, which is cheap while those stay in the cache.
    if (flops > (flops < 4e6 ? 32 : 16) * stored) {
      return new SupernodalLayout(elimination, entries);
    }
    return bordered(
        stored == inner
            ? new Diagonal(inner)
            : new SimplicialLayout(elimination, counts, inner, entries),
        inner,
        size,
        entries);
  }

  /** Returns the size of the largest leading block that is trusted and tridiagonal. */
  static int chainLength(Elimination elimination, int trusted) {
    Adjacency graph = elimination.graph;
    for (int i = 0; i < trusted; i++) {
      int first = graph.pointers[i];
      if (first < graph.pointers[i + 1] && graph.indices[first] < i - 1) {
        return i;
      }
    }
    return trusted;
  }

  /** Returns how many last rows to store as dense: those that are full enough to gain. */
  private static int denseRows(Elimination elimination) {
    int size = elimination.size;
    int[] marks = new int[size];
    int[] columns = new int[size];
    // Long rows are vectorised, so they can afford more zeros.
    long breakEven = size > BorderedLayout.LONG_ROW ? size / 3 : size * 2L / 3;
    int best = 0;
    long gain = 0;
    long bestGain = 0;
    for (int rows = 1; rows <= size / 2 && gain > bestGain - 2L * size; rows++) {
      gain += elimination.rowOfFactor(size - rows, marks, columns) - breakEven;
      if (gain > bestGain) {
        bestGain = gain;
        best = rows;
      }
    }
    return best;
  }

  /** Returns the column counts of L without its rows from {@code inner} on. */
  static int[] countsAbove(Elimination elimination, int inner) {
    int[] counts = elimination.counts.clone();
    int[] marks = new int[elimination.size];
    int[] columns = new int[elimination.size];
    for (int row = inner; row < elimination.size; row++) {
      for (int c = elimination.rowOfFactor(row, marks, columns) - 1; c >= 0; c--) {
        counts[columns[c]]--;
      }
    }
    return counts;
  }

  private static Layout bordered(Layout leading, int inner, int size, Entries entries) {
    return inner == size ? leading : new BorderedLayout(leading, inner, size - inner, entries);
  }

  private static Layout chain(Elimination elimination, int length, Entries entries) {
    for (int j = 0; j < length - 1; j++) {
      if (elimination.parent[j] == j + 1) {
        return new Chain(length, entries.belowDiagonal(length, length - 1, (_, column) -> column));
      }
    }
    return new Diagonal(length);
  }

  private record Diagonal(int size) implements Layout {
    @Override
    public String name() {
      return "diagonal";
    }

    @Override
    public long storage() {
      return 0;
    }

    @Override
    public Ldl newLdl(Pivots pivots, BlockKernels kernels) {
      return new DiagonalLdl(size, pivots);
    }
  }

  private record Chain(int size, EntryMap entries) implements Layout {
    @Override
    public String name() {
      return "tridiagonal";
    }

    @Override
    public long storage() {
      return 2L * size;
    }

    @Override
    public Ldl newLdl(Pivots pivots, BlockKernels kernels) {
      return new ChainLdl(size, pivots, entries);
    }
  }
}

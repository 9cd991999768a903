package dev.curvet.sparse.symbolic;

import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.kernels.Heap;
import java.util.Arrays;

/** A symmetric graph in compressed columns, with no diagonal and no repeats. */
public final class Adjacency {
  public final int size;
  public final int[] pointers;
  public final int[] indices;

  private Adjacency(int[] pointers, int[] indices) {
    this.size = pointers.length - 1;
    this.pointers = pointers;
    this.indices = indices;
  }

  /** Returns the graph of the pattern's leading block. */
  public static Adjacency of(Pattern pattern, int size) {
    Heap.require(
        "the graph of the matrix",
        Math.max(size, 2L * pattern.entryCount()),
        16L * pattern.entryCount() + 64L * size);
    int[] pointers = new int[size + 1];
    for (int e = 0; e < pattern.entryCount(); e++) {
      int row = pattern.row(e);
      if (row < size && row != pattern.column(e)) {
        pointers[row + 1]++;
        pointers[pattern.column(e) + 1]++;
      }
    }
    for (int j = 0; j < size; j++) {
      pointers[j + 1] += pointers[j];
    }
    int[] next = Arrays.copyOf(pointers, size);
    int[] indices = new int[pointers[size]];
    for (int e = 0; e < pattern.entryCount(); e++) {
      int row = pattern.row(e);
      int column = pattern.column(e);
      if (row < size && row != column) {
        indices[next[row]++] = column;
        indices[next[column]++] = row;
      }
    }
    return withoutRepeats(pointers, indices);
  }

  private static Adjacency withoutRepeats(int[] pointers, int[] indices) {
    int size = pointers.length - 1;
    int[] seenIn = new int[size];
    int kept = 0;
    boolean sorted = true;
    for (int j = 0; j < size; j++) {
      int start = pointers[j];
      pointers[j] = kept;
      for (int p = start, end = pointers[j + 1], last = -1; p < end; p++) {
        int i = indices[p];
        if (seenIn[i] != j + 1) {
          seenIn[i] = j + 1;
          indices[kept++] = i;
          sorted &= i > last;
          last = i;
        }
      }
    }
    pointers[size] = kept;
    var graph =
        new Adjacency(pointers, kept == indices.length ? indices : Arrays.copyOf(indices, kept));
    // Sorted columns make the ordering independent of the order of the entries.
    return sorted ? graph : graph.permuted(Permutations.identity(size));
  }

  /** Returns the graph in which vertex k is this one's {@code order[k]}, with sorted columns. */
  Adjacency permuted(int[] order) {
    int[] position = Permutations.inverse(order);
    int[] newPointers = new int[size + 1];
    for (int k = 0; k < size; k++) {
      newPointers[k + 1] = newPointers[k] + pointers[order[k] + 1] - pointers[order[k]];
    }
    int[] next = Arrays.copyOf(newPointers, size);
    int[] newIndices = new int[indices.length];
    for (int k = 0; k < size; k++) {
      for (int p = pointers[order[k]], end = pointers[order[k] + 1]; p < end; p++) {
        newIndices[next[position[indices[p]]]++] = k;
      }
    }
    return new Adjacency(newPointers, newIndices);
  }

  /** Returns the number of entries in the lower triangle, with a full diagonal. */
  public long lowerEntries() {
    return size + indices.length / 2L;
  }
}

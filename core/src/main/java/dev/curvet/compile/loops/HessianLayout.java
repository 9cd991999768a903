package dev.curvet.compile.loops;

import dev.curvet.compile.derivatives.Index;
import dev.curvet.compile.grouping.Group;
import dev.curvet.sparse.Pattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The order of the Hessian's entries: the diagonal, each band from top to bottom, and then each
 * dense row from left to right. On a chain, kernels and factorization both walk it at unit stride.
 */
public final class HessianLayout {
  private static final long DENSE = 1L << 62;
  private static final int LEAST_DENSE_ROW = 32;

  private final BitSet dense = new BitSet();

  /** Ascending. A band entry is (distance from the diagonal, column); a dense one (row, other). */
  private final long[] keys;

  public final Pattern pattern;

  /** The pair of coordinates that each lane couples. */
  private record Pairs(Index row, Index column, int lanes) {}

  /**
   * @param rows with {@code columns}, the entries that the tape adds to those of the groups
   */
  public HessianLayout(int size, List<Group> groups, int[] rows, int[] columns) {
    var all = new ArrayList<Pairs>();
    long count = (long) size + rows.length;
    for (Group group : groups) {
      for (Derivation.Entry entry : new Derivation(group).hessian()) {
        Index row = entry.row();
        Index column = entry.column();
        if (row.isUniform() != column.isUniform()) {
          dense.set((row.isUniform() ? row : column).at(0));
        }
        if (!row.equals(column)) {
          all.add(new Pairs(row, column, row.isUniform() && column.isUniform() ? 1 : group.lanes));
          count += all.getLast().lanes();
        }
      }
    }
    markCrowded(size, rows, columns);
    long[] found = new long[Math.toIntExact(count)];
    int at = 0;
    for (; at < size; at++) {
      found[at] = at;
    }
    for (int k = 0; k < rows.length; k++) {
      found[at++] = key(rows[k], columns[k]);
    }
    for (Pairs pairs : all) {
      for (int lane = 0; lane < pairs.lanes(); lane++) {
        found[at++] = key(pairs.row().at(lane), pairs.column().at(lane));
      }
    }
    keys = sortedDistinct(found);
    pattern = toPattern(size);
  }

  public int find(int row, int column) {
    return Arrays.binarySearch(keys, key(row, column));
  }

  /** Returns the entry of each lane. */
  public Index find(Index row, Index column, int lanes) {
    int first = find(row.at(0), column.at(0));
    return Index.of(
        lanes,
        lane -> {
          long key = key(row.at(lane), column.at(lane));
          int guess = row.isUniform() && column.isUniform() ? first : first + lane;
          return guess < keys.length && keys[guess] == key ? guess : Arrays.binarySearch(keys, key);
        });
  }

  /** Returns the entries of the leading block of that size. */
  BitSet entriesBelow(int limit) {
    var entries = new BitSet();
    for (int k = 0; k < keys.length; k++) {
      if (pattern.row(k) < limit) {
        entries.set(k);
      }
    }
    return entries;
  }

  private void markCrowded(int size, int[] rows, int[] columns) {
    int[] degree = new int[rows.length == 0 ? 0 : size];
    for (int k = 0; k < rows.length; k++) {
      degree[rows[k]]++;
      degree[columns[k]]++;
    }
    for (int i = 0; i < degree.length; i++) {
      if (degree[i] >= LEAST_DENSE_ROW) {
        dense.set(i);
      }
    }
  }

  private long key(int a, int b) {
    long row = Math.max(a, b);
    long column = Math.min(a, b);
    if (row != column && dense.get((int) row)) {
      return DENSE | row << 31 | column;
    }
    if (row != column && dense.get((int) column)) {
      return DENSE | column << 31 | row;
    }
    return (row - column) << 31 | column;
  }

  private static long[] sortedDistinct(long[] values) {
    Arrays.sort(values);
    int count = 0;
    for (long value : values) {
      if (count == 0 || value != values[count - 1]) {
        values[count++] = value;
      }
    }
    return Arrays.copyOf(values, count);
  }

  private Pattern toPattern(int size) {
    int[] rows = new int[keys.length];
    int[] columns = new int[keys.length];
    for (int k = 0; k < keys.length; k++) {
      columns[k] = (int) keys[k] & Integer.MAX_VALUE;
      rows[k] = ((int) (keys[k] >>> 31) & Integer.MAX_VALUE) + (keys[k] < DENSE ? columns[k] : 0);
    }
    return Pattern.of(size, rows, columns);
  }
}

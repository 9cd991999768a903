package dev.curvet.compile.tape;

import dev.curvet.compile.graph.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Groups a symmetric matrix's columns so that one product with each group's indicator reveals every
 * entry (Powell and Toint's direct method). The fullest columns go first and take their rows with
 * them, so an arrow needs one colour for each dense row and a few for the rest.
 */
public final class Colouring {
  /** Element {@code rows[k]} of the product with these columns is entry {@code entries[k]}. */
  static final class Colour {
    final int[] columns;
    final int[] rows;
    final int[] entries;

    Colour(Ints columns, Ints rows, Ints entries) {
      this.columns = columns.toArray();
      this.rows = rows.toArray();
      this.entries = entries.toArray();
    }
  }

  public final List<Colour> colours = new ArrayList<>();

  /** For each variable, the last colour that reads its row, or -1. */
  final int[] lastRead;

  private final int[] starts;
  private final int[] neighbours;
  private final int[] edges;
  private final boolean[] finished;
  private final int[] takenBy;

  /**
   * Colours the leading block, of that size, of a matrix of some order. Entry k is at {@code
   * (rows[k], columns[k])}.
   */
  Colouring(int order, int size, int[] rows, int[] columns) {
    starts = new int[size + 1];
    for (int k = 0; k < rows.length; k++) {
      if (rows[k] < size && columns[k] < size) {
        starts[rows[k]]++;
        starts[columns[k]] += rows[k] == columns[k] ? 0 : 1;
      }
    }
    long[] waiting = new long[size];
    Arrays.setAll(waiting, v -> (long) -starts[v] << 32 | v);
    Arrays.sort(waiting);
    for (int v = 0; v < size; v++) {
      starts[v + 1] += starts[v];
    }
    neighbours = new int[starts[size]];
    edges = new int[starts[size]];
    for (int k = 0; k < rows.length; k++) {
      if (rows[k] < size && columns[k] < size) {
        link(rows[k], columns[k], k);
        if (rows[k] != columns[k]) {
          link(columns[k], rows[k], k);
        }
      }
    }
    lastRead = new int[order];
    Arrays.fill(lastRead, -1);
    finished = new boolean[size];
    takenBy = new int[size];
    for (int left = size, colour = 1; left > 0; colour++) {
      left = fill(colour, waiting, left);
    }
  }

  private void link(int from, int to, int entry) {
    neighbours[--starts[from]] = to;
    edges[starts[from]] = entry;
  }

  /** Makes one colour from the waiting columns, and returns how many still wait. */
  private int fill(int colour, long[] waiting, int count) {
    var members = new Ints();
    var rows = new Ints();
    var entries = new Ints();
    int left = 0;
    for (int w = 0; w < count; w++) {
      int column = (int) waiting[w];
      if (clashes(column, colour)) {
        waiting[left++] = waiting[w];
        continue;
      }
      int before = rows.size();
      for (int k = starts[column]; k < starts[column + 1]; k++) {
        if (!finished[neighbours[k]]) {
          takenBy[neighbours[k]] = colour;
          lastRead[neighbours[k]] = colours.size();
          rows.add(neighbours[k]);
          entries.add(edges[k]);
        }
      }
      if (rows.size() > before) {
        takenBy[column] = colour;
        members.add(column);
      }
    }
    for (int k = 0; k < members.size(); k++) {
      finished[members.get(k)] = true;
    }
    if (members.size() > 0) {
      colours.add(new Colour(members, rows, entries));
    }
    return left;
  }

  private boolean clashes(int column, int colour) {
    boolean clash = takenBy[column] == colour;
    for (int k = starts[column]; k < starts[column + 1] && !clash; k++) {
      clash = takenBy[neighbours[k]] == colour;
    }
    return clash;
  }
}

package dev.curvet.sparse.symbolic;

/** The exact pattern of L in sorted compressed columns, each led by its diagonal. */
public final class LowerPattern {
  public final int[] starts;
  public final int[] rows;

  public LowerPattern(Elimination elimination) {
    int size = elimination.size;
    int[] belowStarts = Elimination.columnStarts(elimination.counts, size);
    int[] below = elimination.rowsOfFactor(belowStarts);
    starts = new int[size + 1];
    rows = new int[below.length + size];
    for (int j = 0; j < size; j++) {
      starts[j + 1] = starts[j] + elimination.counts[j];
      rows[starts[j]] = j;
      System.arraycopy(below, belowStarts[j], rows, starts[j] + 1, elimination.counts[j] - 1);
    }
  }

  /** Returns where a column starts; one past the last column gives the number of entries. */
  public int start(int column) {
    return starts[column];
  }

  /** Returns the row of an entry. */
  public int row(int entry) {
    return rows[entry];
  }
}

package dev.curvet.sparse;

/**
 * The positions of a symmetric matrix's entries, in the order of the caller's array of values.
 *
 * <p>An entry off the diagonal stands for itself and its mirror image. Entries may come in any
 * order and may repeat; repeats are summed. A diagonal entry that is not listed is zero. Instances
 * are immutable.
 */
public final class Pattern {
  private final int size;
  final int[] rows;
  final int[] columns;

  private Pattern(int size, int[] rows, int[] columns) {
    this.size = size;
    this.rows = rows;
    this.columns = columns;
  }

  /**
   * Returns the pattern whose entry {@code k} lies at {@code (rows[k], columns[k])}, counted from
   * 0, in either triangle.
   *
   * @throws IllegalArgumentException if the lengths differ or an index is out of range
   */
  public static Pattern of(int size, int[] rows, int[] columns) {
    if (size < 0) {
      throw new IllegalArgumentException("the size is negative: " + size);
    }
    if (rows.length != columns.length) {
      throw new IllegalArgumentException(
          rows.length + " row indices were given with " + columns.length + " column indices");
    }
    int[] lower = new int[rows.length];
    int[] upper = new int[rows.length];
    for (int k = 0; k < rows.length; k++) {
      lower[k] = Math.max(rows[k], columns[k]);
      upper[k] = Math.min(rows[k], columns[k]);
      if (upper[k] < 0 || lower[k] >= size) {
        throw new IllegalArgumentException(
            "entry "
                + k
                + " at ("
                + rows[k]
                + ", "
                + columns[k]
                + ") is outside a matrix of size "
                + size);
      }
    }
    return new Pattern(size, lower, upper);
  }

  /** Returns the number of rows, which is also the number of columns. */
  public int size() {
    return size;
  }

  /** Returns the number of entries, which is the length of an array of values. */
  public int entryCount() {
    return rows.length;
  }

  /** Returns the row of an entry in the lower triangle: never less than its column. */
  public int row(int entry) {
    return rows[entry];
  }

  /** Returns the column of an entry in the lower triangle. */
  public int column(int entry) {
    return columns[entry];
  }
}

package dev.curvet.compile.tape;

import dev.curvet.compile.bytecode.Banks;
import dev.curvet.compile.bytecode.RoutineBuilder;
import dev.curvet.compile.graph.Doubles;
import dev.curvet.compile.graph.Ints;
import java.util.Arrays;

/**
 * Linear predictors: a matrix times the tape's values, plus offsets. Columns that many rows use are
 * dense and run as kernels; the rest, such as effects by group, are a list of entries.
 *
 * <p>Methods take one vector, or {@link Panels#BATCH} of them.
 */
final class Predictors {
  /** A column is dense if one row in this many uses it. */
  private static final int DENSE_SHARE = 6;

  /** The slot of the first row. */
  final int start;

  final int rows;

  private final double[] offsets;

  private final Panels matrix;

  // The other entries, by slot.
  private final int[] entryRows;
  private final int[] entryColumns;
  private final double[] entryValues;

  /** Row r has the operands and weights from {@code ends[r - 1]} up to {@code ends[r]}. */
  Predictors(int start, double[] offsets, int[] ends, Ints operands, Doubles weights) {
    this.start = start;
    this.offsets = offsets;
    rows = offsets.length;
    int[] uses = new int[rows == 0 ? 0 : start];
    for (int k = 0; k < operands.size(); k++) {
      uses[operands.get(k)]++;
    }
    var dense = new Ints();
    int[] columnOf = new int[uses.length];
    for (int slot = 0; slot < uses.length; slot++) {
      boolean common =
          uses[slot] >= Math.max(RoutineBuilder.LEAST_VECTOR_LANES, rows / DENSE_SHARE);
      columnOf[slot] = common ? dense.size() : -1;
      if (common) {
        dense.add(slot);
      }
    }
    matrix = new Panels(start, rows, dense.toArray());
    var otherRows = new Ints();
    var otherColumns = new Ints();
    var otherValues = new Doubles();
    for (int row = 0, k = 0; row < rows; row++) {
      for (; k < ends[row]; k++) {
        int column = columnOf[operands.get(k)];
        if (column >= 0) {
          matrix.add(row, column, weights.get(k));
        } else {
          otherRows.add(start + row);
          otherColumns.add(operands.get(k));
          otherValues.add(weights.get(k));
        }
      }
    }
    entryRows = otherRows.toArray();
    entryColumns = otherColumns.toArray();
    entryValues = otherValues.toArray();
  }

  /** Computes the rows' values. */
  void evaluate(double[][] z, Banks frame) {
    System.arraycopy(offsets, 0, z[0], start, rows);
    matrix.addProduct(z, frame);
    addEntries(entryRows, entryColumns, z);
  }

  /** Computes the rows' changes from those of the tape's slots. */
  void pushForward(double[][] changes, Banks frame) {
    for (double[] t : changes) {
      Arrays.fill(t, start, start + rows, 0);
    }
    matrix.addProduct(changes, frame);
    addEntries(entryRows, entryColumns, changes);
  }

  /** Adds the rows' adjoints to those of the tape's slots; see {@link Panels#addTransposed}. */
  void pullBack(double[][] adjoints, int[] lastNeeded, int now, Banks frame) {
    matrix.addTransposed(adjoints, lastNeeded, now, frame);
    addEntries(entryColumns, entryRows, adjoints);
  }

  /** Returns a rough cost of the dense part of one product, in nanoseconds. */
  double denseCost() {
    return 0.1 * matrix.size();
  }

  /** Returns a rough cost of the rest of one product, in nanoseconds. */
  double sparseCost() {
    return entryValues.length + 0.2 * rows;
  }

  private void addEntries(int[] to, int[] from, double[][] vectors) {
    for (double[] z : vectors) {
      for (int k = 0; k < entryValues.length; k++) {
        z[to[k]] += entryValues[k] * z[from[k]];
      }
    }
  }
}

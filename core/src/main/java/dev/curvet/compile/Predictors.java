package dev.curvet.compile;

import dev.curvet.compile.RoutineBuilder.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Linear predictors: a matrix times the tape's values, plus offsets. Columns that many rows use are
 * dense and run as kernels; the rest, such as effects by group, are a list of entries.
 */
final class Predictors {
  /** A column is dense if one row in this many uses it. */
  private static final int DENSE_SHARE = 6;

  /** The slot of the first row. */
  final int start;

  final int rows;

  private final double[] offsets;

  /** The slot of each dense column. */
  private final int[] columns;

  private final double[] matrix;

  // The other entries, by slot.
  private final int[] entryRows;
  private final int[] entryColumns;
  private final double[] entryValues;

  private final Lazy<Routine> product = new Lazy<>(this::compileProduct);
  private final Lazy<Routine> transposed = new Lazy<>(this::compileTransposed);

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
      boolean common = uses[slot] >= Math.max(RoutineBuilder.LEAST_VECTOR_LANES, rows / DENSE_SHARE);
      columnOf[slot] = common ? dense.size() : -1;
      if (common) {
        dense.add(slot);
      }
    }
    columns = dense.toArray();
    int stride = Bank.columnStride(rows);
    matrix = new double[Math.multiplyExact(columns.length, stride)];
    var otherRows = new Ints();
    var otherColumns = new Ints();
    var otherValues = new Doubles();
    for (int row = 0, k = 0; row < rows; row++) {
      for (; k < ends[row]; k++) {
        int column = columnOf[operands.get(k)];
        if (column >= 0) {
          matrix[column * stride + row] += weights.get(k);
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
  void evaluate(double[] z, Frame frame) {
    System.arraycopy(offsets, 0, z, start, rows);
    addProduct(z, frame);
  }

  /** Computes the rows' changes from those of the tape's slots. */
  void pushForward(double[] t, Frame frame) {
    Arrays.fill(t, start, start + rows, 0);
    int moving = 0;
    int last = 0;
    for (int c = 0; c < columns.length; c++) {
      if (t[columns[c]] != 0) {
        moving++;
        last = c;
      }
    }
    if (moving > 1) {
      addProduct(t, frame);
      return;
    }
    // The Hessian is found a column at a time, and that needs no full product.
    if (moving == 1 && t[columns[last]] == 1) {
      System.arraycopy(matrix, last * Bank.columnStride(rows), t, start, rows);
    } else if (moving == 1) {
      run(product, t, frame);
    }
    addEntries(entryRows, entryColumns, t);
  }

  /** Adds the rows' adjoints to those of the tape's slots. */
  void pullBack(double[] adjoint, Frame frame) {
    run(transposed, adjoint, frame);
    addEntries(entryColumns, entryRows, adjoint);
  }

  /** Returns a rough cost of one product, in nanoseconds. */
  double cost() {
    return 0.12 * matrix.length + entryValues.length + 0.2 * rows;
  }

  private void addProduct(double[] z, Frame frame) {
    run(product, z, frame);
    addEntries(entryRows, entryColumns, z);
  }

  private void addEntries(int[] to, int[] from, double[] z) {
    for (int k = 0; k < entryValues.length; k++) {
      z[to[k]] += entryValues[k] * z[from[k]];
    }
  }

  private void run(Lazy<Routine> routine, double[] z, Frame frame) {
    if (columns.length > 0) {
      frame.set(Bank.X, z);
      frame.set(Bank.RESULT, z);
      frame.set(Bank.DATA, matrix);
      routine.get().run(frame);
    }
  }

  private Routine compileProduct() {
    var algebra = new Algebra();
    Expr sum = algebra.zero;
    for (int c = 0; c < columns.length; c++) {
      Expr coefficient = algebra.load(Bank.X, Index.uniform(columns[c]));
      sum = algebra.add(sum, algebra.multiply(coefficient, column(algebra, c)));
    }
    var output = new Output(Bank.RESULT, Index.run(start), sum);
    return RoutineBuilder.build(algebra, rows, List.of(output), (_, _) -> false);
  }

  private Routine compileTransposed() {
    var algebra = new Algebra();
    Expr adjoint = algebra.load(Bank.X, Index.run(start));
    var outputs = new ArrayList<Output>();
    for (int c = 0; c < columns.length; c++) {
      Expr share = algebra.multiply(adjoint, column(algebra, c));
      outputs.add(new Output(Bank.RESULT, Index.uniform(columns[c]), share));
    }
    return RoutineBuilder.build(algebra, rows, outputs, (_, _) -> false);
  }

  private Expr column(Algebra algebra, int c) {
    return algebra.load(Bank.DATA, Index.run(c * Bank.columnStride(rows)));
  }
}

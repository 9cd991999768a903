package dev.curvet.sparse.internal;

import dev.curvet.sparse.kernels.Heap;
import dev.curvet.sparse.kernels.Loops;
import java.util.Arrays;

/** A right-looking factorization by single columns, for factors whose columns are short. */
final class SimplicialLdl extends Ldl {
  private final SimplicialLayout layout;
  private final int[] starts;
  private final int[] rows;
  private final int[] columns;
  private final double[] lower;
  private double[] adjoint = {};

  SimplicialLdl(SimplicialLayout layout, Pivots pivots) {
    super(layout.size, pivots);
    this.layout = layout;
    starts = layout.starts;
    rows = layout.rows;
    columns = layout.columns;
    lower = new double[rows.length];
  }

  @Override
  int factor(double[] values) {
    double[] l = lower;
    double[] d = pivots.values;
    int[] targets = layout.targets;
    layout.entries.load(values, l);
    int next = 0;
    for (int j = 0; j < size; j++) {
      if (!pivots.accept(j, d[j])) {
        return j;
      }
      double inverse = pivots.inverses[j];
      int p = starts[j];
      int end = starts[j + 1];
      // A(i, k) −= A(i, j) L(k, j). Two rows k share a loop, as starting one costs most.
      for (; p < end - 1; p += 2) {
        double a = l[p];
        double b = l[p + 1];
        double first = a * inverse;
        double second = b * inverse;
        l[p] = first;
        l[p + 1] = second;
        d[rows[p]] -= a * first;
        d[rows[p + 1]] -= b * second;
        l[targets[next++]] -= b * first;
        int rest = end - p - 2;
        for (int q = p + 2; q < end; q++, next++) {
          double entry = l[q];
          l[targets[next]] -= entry * first;
          l[targets[next + rest]] -= entry * second;
        }
        next += rest;
      }
      if (p < end) {
        double a = l[p];
        l[p] = a * inverse;
        d[rows[p]] -= a * l[p];
      }
    }
    return -1;
  }

  @Override
  void forward(double[] b, int offset, double[] x) {
    copy(b, offset, x);
    double[] l = lower;
    for (int p = 0; p < l.length; p++) {
      x[rows[p]] -= l[p] * x[columns[p]];
    }
  }

  @Override
  void eliminateRows(double[][] sources, int[] offsets, double[][] border, int first) {
    int k = first;
    for (; k < border.length - 2; k += 3) {
      for (int j = k; j < k + 3; j++) {
        copy(sources[j], offsets[j], border[j]);
      }
      forwardThree(border[k], border[k + 1], border[k + 2]);
      for (int j = k; j < k + 3; j++) {
        Loops.multiply(border[j], pivots.inverses, border[j], size);
      }
    }
    super.eliminateRows(sources, offsets, border, k);
  }

  /** Three substitutions share the indices, and wait for memory together. */
  private void forwardThree(double[] a, double[] b, double[] c) {
    double[] l = lower;
    for (int p = 0; p < l.length; p++) {
      int row = rows[p];
      int column = columns[p];
      double entry = l[p];
      a[row] -= entry * a[column];
      b[row] -= entry * b[column];
      c[row] -= entry * c[column];
    }
  }

  @Override
  void backward(double[] x) {
    double[] l = lower;
    int p = l.length - 1;
    for (int j = size - 1; j >= 0; j--) {
      double sum = x[j];
      for (int start = starts[j]; p >= start; p--) {
        sum -= l[p] * x[rows[p]];
      }
      x[j] = sum;
    }
  }

  @Override
  void multiply(double[] x) {
    double[] l = lower;
    for (int p = l.length - 1; p >= 0; p--) {
      x[rows[p]] += l[p] * x[columns[p]];
    }
  }

  @Override
  void multiplyTransposed(double[] v, double[] x) {
    double[] l = lower;
    int p = 0;
    for (int j = 0; j < size; j++) {
      double sum = v[j];
      for (int end = starts[j + 1]; p < end; p++) {
        sum += l[p] * v[rows[p]];
      }
      x[j] = sum;
    }
  }

  @Override
  void clearSeed() {
    if (adjoint.length < lower.length) {
      Heap.require("the adjoint", lower.length, 8L * lower.length);
      adjoint = new double[lower.length];
    }
    Arrays.fill(adjoint, 0);
  }

  @Override
  void subtractFromSeed(double[] a, double[] b) {
    Loops.subtractProduct(a, b, pivots.adjoint, size);
    double[] e = adjoint;
    for (int p = 0; p < e.length; p++) {
      e[p] -= a[rows[p]] * b[columns[p]];
    }
  }

  @Override
  void sweep() {
    double[] l = lower;
    double[] z = adjoint;
    double[] diagonal = pivots.adjoint;
    int[] targets = layout.targets;
    int first = targets.length;
    for (int j = size - 1; j >= 0; j--) {
      int start = starts[j];
      int end = starts[j + 1];
      first -= (int) ((end - start) * (end - start - 1L) / 2);
      int next = first;
      double ofPivot = diagonal[j];
      int p = start;
      // Each Z(i, k) below the diagonal serves as itself and as its mirror image.
      for (; p < end - 1; p += 2) {
        double a = l[p];
        double b = l[p + 1];
        double between = z[targets[next++]];
        double sumA = z[p] - diagonal[rows[p]] * a - between * b;
        double sumB = z[p + 1] - diagonal[rows[p + 1]] * b - between * a;
        int rest = end - p - 2;
        for (int q = p + 2; q < end; q++, next++) {
          double underA = z[targets[next]];
          double underB = z[targets[next + rest]];
          sumA -= underA * l[q];
          sumB -= underB * l[q];
          z[q] -= underA * a + underB * b;
        }
        next += rest;
        z[p] = sumA;
        z[p + 1] = sumB;
        ofPivot -= sumA * a + sumB * b;
      }
      if (p < end) {
        z[p] -= diagonal[rows[p]] * l[p];
        ofPivot -= z[p] * l[p];
      }
      pivots.pullBack(j, ofPivot);
    }
  }

  @Override
  void storeAdjoint(double[] weights) {
    layout.entries.store(adjoint, weights);
  }

  @Override
  void visit(boolean ofAdjoint, Visitor visitor) {
    for (int p = 0; p < rows.length; p++) {
      visitor.visit(rows[p], columns[p], ofAdjoint ? adjoint : lower, p);
    }
  }
}

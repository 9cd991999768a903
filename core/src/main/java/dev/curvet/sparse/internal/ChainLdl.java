package dev.curvet.sparse.internal;

import static java.lang.Math.fma;

import dev.curvet.sparse.kernels.Loops;
import dev.curvet.sparse.symbolic.EntryMap;
import java.util.Arrays;

/**
 * A trusted tridiagonal block. Its recurrences are bound by latency, so each loop takes several
 * steps for one dependent operation and fills in the steps between off the critical path.
 */
final class ChainLdl extends Ldl {
  /** With minors between this and its inverse, no term that matters can underflow. */
  private static final double TINY = 1e-140;

  private final EntryMap entries;

  /** L(t + 1, t) at t, and a last zero. */
  private final double[] link;

  private final double[] linkAdjoint;

  ChainLdl(int size, Pivots pivots, EntryMap entries) {
    super(size, pivots);
    this.entries = entries;
    link = new double[size];
    linkAdjoint = new double[size];
  }

  @Override
  int factor(double[] values) {
    entries.load(values, link);
    double[] d = pivots.values;
    if (!pivots.accept(0, d[0])) {
      return 0;
    }
    for (int t = pivotsByMinors(d, link, size); t < size; t++) {
      if (!pivots.accept(t, d[t] - link[t - 1] / d[t - 1] * link[t - 1])) {
        return t;
      }
    }
    invert(d, pivots.inverses, link, size);
    return -1;
  }

  /**
   * Finds pivots as ratios of leading minors, whose recurrence has no division to wait for. The
   * minors are rescaled after every four. Returns the first pivot that is left, which is early if a
   * minor is not positive or nears the ends of the range.
   */
  private static int pivotsByMinors(double[] d, double[] link, int n) {
    double before = 1;
    double q0 = d[0];
    int t = 1;
    for (; t < n - 3; t += 4) {
      double scale = 1 / q0;
      double b0 = link[t - 1];
      double b1 = link[t];
      double b2 = link[t + 1];
      double b3 = link[t + 2];
      double q1 = fma(d[t], q0, -(b0 * b0) * before);
      double q2 = fma(d[t + 1], q1, -(b1 * b1) * q0);
      double q3 = fma(d[t + 2], q2, -(b2 * b2) * q1);
      double q4 = fma(d[t + 3], q3, -(b3 * b3) * q2);
      if (!(q0 > TINY && q1 > TINY && q2 > TINY && q3 > TINY && q4 > TINY)
          || before + q0 + q1 + q2 + q3 + q4 > 1 / TINY) {
        break;
      }
      d[t] = q1 * scale;
      d[t + 1] = q2 / q1;
      d[t + 2] = q3 / q2;
      d[t + 3] = q4 / q3;
      before = q3 * scale;
      q0 = q4 * scale;
    }
    return t;
  }

  private static void invert(double[] d, double[] inverses, double[] link, int n) {
    for (int t = 0; t < n; t++) {
      double inverse = 1 / d[t];
      inverses[t] = inverse;
      link[t] *= inverse;
    }
  }

  @Override
  void forward(double[] b, int offset, double[] x) {
    double[] l = link;
    double last = b[offset];
    x[0] = last;
    int t = 1;
    for (int end = size - 1; t < end; t += 2) {
      double l0 = l[t - 1];
      double l1 = l[t];
      double b0 = b[offset + t];
      double b1 = b[offset + t + 1];
      x[t] = b0 - l0 * last;
      last = fma(l1 * l0, last, b1 - l1 * b0);
      x[t + 1] = last;
    }
    if (t < size) {
      x[t] = b[offset + t] - l[t - 1] * last;
    }
  }

  @Override
  void eliminateRows(double[][] sources, int[] offsets, double[][] rows, int first) {
    int k = first;
    for (; k < rows.length - 1; k += 3) {
      eliminateThree(sources, offsets, rows, k, Math.min(k + 2, rows.length - 1));
    }
    super.eliminateRows(sources, offsets, rows, k);
  }

  /** Rows k, k + 1 and {@code third}, which may repeat one, take no longer together than one. */
  private void eliminateThree(
      double[][] sources, int[] offsets, double[][] rows, int k, int third) {
    double[] l = link;
    double[] inverses = pivots.inverses;
    double[] fromA = sources[k];
    double[] fromB = sources[k + 1];
    double[] fromC = sources[third];
    int atA = offsets[k];
    int atB = offsets[k + 1];
    int atC = offsets[third];
    double[] toA = rows[k];
    double[] toB = rows[k + 1];
    double[] toC = rows[third];
    double a = 0;
    double b = 0;
    double c = 0;
    double factor = 0;
    for (int t = 0, n = size; t < n; t++) {
      a = fma(-factor, a, fromA[atA + t]);
      b = fma(-factor, b, fromB[atB + t]);
      c = fma(-factor, c, fromC[atC + t]);
      factor = l[t];
      double inverse = inverses[t];
      toA[t] = a * inverse;
      toB[t] = b * inverse;
      toC[t] = c * inverse;
    }
  }

  @Override
  void backward(double[] x) {
    double[] l = link;
    double last = x[size - 1];
    int t = size - 2;
    for (; t > 0; t -= 2) {
      double l0 = l[t];
      double l1 = l[t - 1];
      double b0 = x[t];
      double b1 = x[t - 1];
      x[t] = b0 - l0 * last;
      last = fma(l1 * l0, last, b1 - l1 * b0);
      x[t - 1] = last;
    }
    if (t == 0) {
      x[0] -= l[0] * last;
    }
  }

  @Override
  void multiply(double[] x) {
    double[] l = link;
    for (int t = size - 1; t > 0; t--) {
      x[t] = fma(l[t - 1], x[t - 1], x[t]);
    }
  }

  @Override
  void multiplyTransposed(double[] v, double[] x) {
    double[] l = link;
    int last = size - 1;
    for (int t = 0; t < last; t++) {
      x[t] = fma(l[t], v[t + 1], v[t]);
    }
    x[last] = v[last];
  }

  @Override
  void clearSeed() {
    Arrays.fill(linkAdjoint, 0);
  }

  @Override
  void subtractFromSeed(double[] a, double[] b) {
    Loops.subtractProduct(a, b, pivots.adjoint, size);
    double[] e = linkAdjoint;
    for (int t = 0, last = size - 1; t < last; t++) {
      e[t] -= a[t + 1] * b[t];
    }
  }

  @Override
  void sweep() {
    double[] l = link;
    double[] z = linkAdjoint;
    double[] diagonal = pivots.adjoint;
    double last = diagonal[size - 1];
    int t = size - 2;
    for (; t > 0; t -= 2) {
      // Z(t, t) = E(t, t) − l E(t + 1, t) + l² Z(t + 1, t + 1)
      double l0 = l[t];
      double l1 = l[t - 1];
      double e0 = z[t];
      double e1 = z[t - 1];
      double c0 = diagonal[t] - l0 * e0;
      double c1 = diagonal[t - 1] - l1 * e1;
      double middle = fma(l0 * l0, last, c0);
      z[t] = e0 - l0 * last;
      z[t - 1] = e1 - l1 * middle;
      last = fma(l1 * l1 * (l0 * l0), last, fma(l1 * l1, c0, c1));
      diagonal[t] = middle;
      diagonal[t - 1] = last;
    }
    if (t == 0) {
      z[0] -= l[0] * last;
      diagonal[0] -= l[0] * z[0];
    }
  }

  @Override
  void storeAdjoint(double[] weights) {
    entries.store(linkAdjoint, weights);
  }

  @Override
  void visit(boolean adjoint, Visitor visitor) {
    for (int t = 0; t < size - 1; t++) {
      visitor.visit(t + 1, t, adjoint ? linkAdjoint : link, t);
    }
  }
}

package dev.curvet.sparse.kernels;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The block kernels on the Vector API. Lanes are summed in a fixed order. Not thread-safe. */
final class VectorKernels implements BlockKernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > STRIP / 2
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final double[] ZEROS = new double[LANES];

  private final double[] lanes = new double[9 * LANES];

  @Override
  public double dot(double[] a, int aAt, double[] b, int bAt, int n) {
    if (n < 4 * LANES) {
      return ScalarKernels.plainDot(a, aAt, b, bAt, n);
    }
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    int whole = n - n % (2 * LANES);
    for (int i = 0; i < whole; i += 2 * LANES) {
      even = fromArray(SPECIES, a, aAt + i).fma(fromArray(SPECIES, b, bAt + i), even);
      odd = fromArray(SPECIES, a, aAt + i + LANES).fma(fromArray(SPECIES, b, bAt + i + LANES), odd);
    }
    even.add(odd).intoArray(lanes, 0);
    return sumOfLanes(0) + ScalarKernels.plainDot(a, aAt + whole, b, bAt + whole, n - whole);
  }

  @Override
  public void dots(double[][] rows, int count, double[] x, int n, double[] out) {
    int whole = n - n % LANES;
    int k = 0;
    // A last pair of rows goes as a triple with one repeated, which saves a pass over x.
    for (; k < count - 1; k += 3) {
      threeDots(rows[k], rows[k + 1], rows[Math.min(k + 2, count - 1)], x, whole);
      for (int j = k; j < Math.min(k + 3, count); j++) {
        out[j] = sumOfLanes((j - k) * LANES);
        out[j] += ScalarKernels.plainDot(rows[j], whole, x, whole, n - whole);
      }
    }
    if (k < count) {
      out[k] = dot(rows[k], 0, x, 0, n);
    }
  }

  private void threeDots(double[] a, double[] b, double[] c, double[] x, int whole) {
    DoubleVector sumA = DoubleVector.zero(SPECIES);
    DoubleVector sumB = sumA;
    DoubleVector sumC = sumA;
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector shared = fromArray(SPECIES, x, i);
      sumA = fromArray(SPECIES, a, i).fma(shared, sumA);
      sumB = fromArray(SPECIES, b, i).fma(shared, sumB);
      sumC = fromArray(SPECIES, c, i).fma(shared, sumC);
    }
    sumA.intoArray(lanes, 0);
    sumB.intoArray(lanes, LANES);
    sumC.intoArray(lanes, 2 * LANES);
  }

  @Override
  public void gram(double[][] rows, double[] weights, int n, double[] out) {
    int count = rows.length;
    int whole = n - n % LANES;
    for (int top = 0; top < count; top += 3) {
      for (int left = 0; left <= top; left += 3) {
        if (count == 1) {
          oneProduct(rows[0], weights, whole);
        } else {
          nineProducts(rows, top, left, weights, whole);
        }
        for (int i = top; i < Math.min(top + 3, count); i++) {
          for (int j = left; j <= Math.min(left + 2, i); j++) {
            out[i * count + j] =
                sumOfLanes((3 * (i - top) + j - left) * LANES)
                    + ScalarKernels.weightedDot(rows[i], rows[j], weights, whole, n);
          }
        }
      }
    }
  }

  private void oneProduct(double[] row, double[] weights, int whole) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int t = 0; t < whole; t += LANES) {
      DoubleVector entries = fromArray(SPECIES, row, t);
      sum = entries.mul(fromArray(SPECIES, weights, t)).fma(entries, sum);
    }
    sum.intoArray(lanes, 0);
  }

  /** Three rows against three, where the last row stands in for any past the end. */
  private void nineProducts(double[][] rows, int top, int left, double[] weights, int whole) {
    int last = rows.length - 1;
    double[] rowA = rows[top];
    double[] rowB = rows[Math.min(top + 1, last)];
    double[] rowC = rows[Math.min(top + 2, last)];
    double[] row0 = rows[left];
    double[] row1 = rows[Math.min(left + 1, last)];
    double[] row2 = rows[Math.min(left + 2, last)];
    DoubleVector a0 = DoubleVector.zero(SPECIES);
    DoubleVector a1 = a0;
    DoubleVector a2 = a0;
    DoubleVector b0 = a0;
    DoubleVector b1 = a0;
    DoubleVector b2 = a0;
    DoubleVector c0 = a0;
    DoubleVector c1 = a0;
    DoubleVector c2 = a0;
    for (int t = 0; t < whole; t += LANES) {
      DoubleVector weight = fromArray(SPECIES, weights, t);
      DoubleVector a = fromArray(SPECIES, rowA, t).mul(weight);
      DoubleVector b = fromArray(SPECIES, rowB, t).mul(weight);
      DoubleVector c = fromArray(SPECIES, rowC, t).mul(weight);
      DoubleVector other = fromArray(SPECIES, row0, t);
      a0 = a.fma(other, a0);
      b0 = b.fma(other, b0);
      c0 = c.fma(other, c0);
      other = fromArray(SPECIES, row1, t);
      a1 = a.fma(other, a1);
      b1 = b.fma(other, b1);
      c1 = c.fma(other, c1);
      other = fromArray(SPECIES, row2, t);
      a2 = a.fma(other, a2);
      b2 = b.fma(other, b2);
      c2 = c.fma(other, c2);
    }
    a0.intoArray(lanes, 0);
    a1.intoArray(lanes, LANES);
    a2.intoArray(lanes, 2 * LANES);
    b0.intoArray(lanes, 3 * LANES);
    b1.intoArray(lanes, 4 * LANES);
    b2.intoArray(lanes, 5 * LANES);
    c0.intoArray(lanes, 6 * LANES);
    c1.intoArray(lanes, 7 * LANES);
    c2.intoArray(lanes, 8 * LANES);
  }

  private double sumOfLanes(int at) {
    double sum = 0;
    for (int i = 0; i < LANES; i++) {
      sum += lanes[at + i];
    }
    return sum;
  }

  @Override
  public void add(double factor, double[] x, int xAt, double[] y, int yAt, int n) {
    DoubleVector factors = broadcast(SPECIES, factor);
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      fromArray(SPECIES, x, xAt + i)
          .fma(factors, fromArray(SPECIES, y, yAt + i))
          .intoArray(y, yAt + i);
    }
    for (; i < n; i++) {
      y[yAt + i] = Math.fma(factor, x[xAt + i], y[yAt + i]);
    }
  }

  @Override
  public void scaleColumn(double factor, double[] x, int xAt, double[] y, int yAt) {
    DoubleVector factors = broadcast(SPECIES, factor);
    for (int i = 0; i < STRIP; i += LANES) {
      fromArray(SPECIES, x, xAt + i).mul(factors).intoArray(y, yAt + i);
    }
  }

  @Override
  public void tile(
      double[] p,
      int pAt,
      double[] q,
      int qAt,
      int depth,
      double[] out,
      int outAt,
      int stride,
      boolean fresh) {
    for (int i = 0; i < STRIP; i += 2 * LANES) {
      twoVectors(p, pAt + i, q, qAt, depth, out, outAt + i, stride, fresh);
    }
  }

  /** Two vectors by four columns: eight sums hide the latency and fit in sixteen registers. */
  private static void twoVectors(
      double[] p,
      int pAt,
      double[] q,
      int qAt,
      int depth,
      double[] out,
      int outAt,
      int stride,
      boolean fresh) {
    DoubleVector a0 = DoubleVector.zero(SPECIES);
    DoubleVector a1 = a0;
    DoubleVector a2 = a0;
    DoubleVector a3 = a0;
    DoubleVector b0 = a0;
    DoubleVector b1 = a0;
    DoubleVector b2 = a0;
    DoubleVector b3 = a0;
    for (int k = 0, end = depth * STRIP; k < end; k += STRIP) {
      DoubleVector a = fromArray(SPECIES, p, pAt + k);
      DoubleVector b = fromArray(SPECIES, p, pAt + k + LANES);
      DoubleVector factor = broadcast(SPECIES, q[qAt + k]);
      a0 = a.fma(factor, a0);
      b0 = b.fma(factor, b0);
      factor = broadcast(SPECIES, q[qAt + k + 1]);
      a1 = a.fma(factor, a1);
      b1 = b.fma(factor, b1);
      factor = broadcast(SPECIES, q[qAt + k + 2]);
      a2 = a.fma(factor, a2);
      b2 = b.fma(factor, b2);
      factor = broadcast(SPECIES, q[qAt + k + 3]);
      a3 = a.fma(factor, a3);
      b3 = b.fma(factor, b3);
    }
    // No helper takes a vector: one that the JIT failed to inline would box it.
    int at1 = outAt + stride;
    int at2 = at1 + stride;
    int at3 = at2 + stride;
    double[] from = fresh ? ZEROS : out;
    int keep = fresh ? 0 : -1;
    fromArray(SPECIES, from, outAt & keep).sub(a0).intoArray(out, outAt);
    fromArray(SPECIES, from, (outAt + LANES) & keep).sub(b0).intoArray(out, outAt + LANES);
    fromArray(SPECIES, from, at1 & keep).sub(a1).intoArray(out, at1);
    fromArray(SPECIES, from, (at1 + LANES) & keep).sub(b1).intoArray(out, at1 + LANES);
    fromArray(SPECIES, from, at2 & keep).sub(a2).intoArray(out, at2);
    fromArray(SPECIES, from, (at2 + LANES) & keep).sub(b2).intoArray(out, at2 + LANES);
    fromArray(SPECIES, from, at3 & keep).sub(a3).intoArray(out, at3);
    fromArray(SPECIES, from, (at3 + LANES) & keep).sub(b3).intoArray(out, at3 + LANES);
  }

  @Override
  public void column(double[] p, int pAt, double[] q, int qAt, int depth, int outAt) {
    for (int i = 0; i < STRIP; i += 2 * LANES) {
      DoubleVector a = fromArray(SPECIES, p, outAt + i);
      DoubleVector b = fromArray(SPECIES, p, outAt + i + LANES);
      for (int k = 0, end = depth * STRIP; k < end; k += STRIP) {
        DoubleVector factor = broadcast(SPECIES, -q[qAt + k]);
        a = fromArray(SPECIES, p, pAt + i + k).fma(factor, a);
        b = fromArray(SPECIES, p, pAt + i + k + LANES).fma(factor, b);
      }
      a.intoArray(p, outAt + i);
      b.intoArray(p, outAt + i + LANES);
    }
  }
}

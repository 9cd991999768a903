package dev.curvet.sparse.kernels;

/**
 * The dense kernels that the JIT does not vectorise unaided.
 *
 * <p>A strip is a matrix of {@link #STRIP} rows, packed by columns: (i, k) lies at k · STRIP + i.
 * Its constant stride lets the JIT drop the bounds checks.
 */
public interface BlockKernels {
  int STRIP = 16;

  /** The number of columns that {@link #tile} writes. */
  int TILE = 4;

  /** Returns the vector kernels if the JVM has them and they are worth their slow start. */
  static BlockKernels choose(boolean large) {
    return large && Simd.ENABLED ? new VectorKernels() : new ScalarKernels();
  }

  /** Returns Σ a[aAt + i] b[bAt + i]. */
  double dot(double[] a, int aAt, double[] b, int bAt, int n);

  /** Writes the product of each of the first {@code count} rows with x. */
  void dots(double[][] rows, int count, double[] x, int n, double[] out);

  /** Writes Σ_t rows[i][t] weights[t] rows[j][t] for j ≤ i, by rows of a square. */
  void gram(double[][] rows, double[] weights, int n, double[] out);

  /** y[yAt + i] += factor · x[xAt + i]. */
  void add(double factor, double[] x, int xAt, double[] y, int yAt, int n);

  /** y[yAt + i] = factor · x[xAt + i], for one column of a strip. */
  void scaleColumn(double factor, double[] x, int xAt, double[] y, int yAt);

  /**
   * out(i, j) −= Σ_{k &lt; depth} p(i, k) q(j, k), for every row i of the strip p and {@link #TILE}
   * rows j of the strip q. Columns of out are {@code stride} apart; it starts at zero if {@code
   * fresh}.
   */
  void tile(
      double[] p,
      int pAt,
      double[] q,
      int qAt,
      int depth,
      double[] out,
      int outAt,
      int stride,
      boolean fresh);

  /** As {@link #tile}, for one row of q, and with the result in another column of p. */
  void column(double[] p, int pAt, double[] q, int qAt, int depth, int outAt);
}

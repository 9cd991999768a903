package dev.curvet.target;

/**
 * Evaluates a {@link Target} for one thread.
 *
 * <p>Below, A is the negative Hessian of the log density. Each method overwrites its last argument
 * and leaves the others alone. Results must depend on the arguments alone, bit for bit, or a seed
 * no longer fixes the draws. Outside the support no method throws: the log density is negative
 * infinity or NaN, and the other results are ignored.
 */
public interface Evaluator {
  /** Returns the log density at {@code x}, and writes its gradient. */
  double logDensity(double[] x, double[] gradient);

  /** Writes the entries of A at {@code x}, in the order of {@link Target#hessianPattern}. */
  void negativeHessian(double[] x, double[] values);

  /** Writes the gradient with respect to {@code x} of vᵀ A(x) v. */
  void thirdAlong(double[] x, double[] v, double[] result);

  /**
   * Writes the gradient with respect to {@code x} of the sum of {@code weights[k] * values[k]},
   * where {@code values} is what {@link #negativeHessian} writes.
   */
  void thirdAgainst(double[] x, double[] weights, double[] result);

  /** Writes the draw at {@code x}: one value for each of {@link Target#columns}. */
  default void record(double[] x, double[] row) {
    System.arraycopy(x, 0, row, 0, row.length);
  }
}

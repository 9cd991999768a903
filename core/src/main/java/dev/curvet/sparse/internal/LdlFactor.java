package dev.curvet.sparse.internal;

/**
 * The samplers' view of a modified factorization P (A + J) Pᵀ = L D Lᵀ. With G = A + J and its root
 * R = Pᵀ L D^½, G = R Rᵀ.
 *
 * <p>Vectors over variables, and arrays over entries, are in the caller's order. A whitened vector
 * (z below) is in pivot order. A vector may be longer than the matrix, and its tail is left alone.
 * An output array is never one of the inputs. Nothing is checked or allocated. An adjoint writes
 * the derivative with respect to each of the values, so an entry off the diagonal counts twice.
 */
public interface LdlFactor {
  /**
   * Factors the matrix. {@code u[j]} belongs to the j-th regularised variable.
   *
   * @return -1, or the variable of the first pivot that is not positive and finite
   */
  int factor(double[] values, double[] u);

  /** Returns log |G|. */
  double logDeterminant();

  /** Writes x = G⁻¹ b. */
  void solve(double[] b, double[] x);

  /** Writes p = R z, which is N(0, G) when z is standard normal. */
  void multiplyRoot(double[] z, double[] p);

  /** Writes z = Rᵀ v. */
  void multiplyRootTransposed(double[] v, double[] z);

  /** Writes z = R⁻¹ b. */
  void solveRoot(double[] b, double[] z);

  /** Writes x = R⁻ᵀ z, which is N(0, G⁻¹) when z is standard normal. */
  void solveRootTransposed(double[] z, double[] x);

  /** Returns whether sabs with these u would have left each of the first pivots as it is. */
  boolean wouldIgnore(double[] u);

  /** Returns the pivot of the j-th regularised variable before sabs. */
  double rawPivot(int j);

  /** Returns the pivot of the j-th regularised variable after sabs. */
  double pivot(int j);

  /** Returns the slope of sabs at the raw pivot of the j-th regularised variable. */
  double slope(int j);

  /** Writes w = Pᵀ L⁻ᵀ e, where e picks the pivot of the j-th regularised variable. */
  void pivotDirection(int j, double[] w);

  /** Writes the diagonal of G⁻¹. */
  void inverseDiagonal(double[] variances);

  /**
   * Writes the adjoint of ½ log |G| with J held fixed: ½ G⁻¹ on the diagonal and G⁻¹ off it. This
   * is the selected inverse.
   */
  void halfInverse(double[] weights);

  /** Writes the adjoint of ½ log |G|, through J too, by a reverse sweep. */
  void halfLogDeterminantAdjoint(double[] weights);

  /** Writes the adjoint of ½ pᵀ G⁻¹ p, through J too, by a reverse sweep, given v = G⁻¹ p. */
  void kineticAdjoint(double[] v, double[] weights);

  /**
   * Writes the adjoint of ½ log |G| + gᵀ R⁻ᵀ z, by one reverse sweep, given y = R⁻ᵀ z and h = R⁻¹
   * g.
   */
  void transportAdjoint(double[] z, double[] y, double[] h, double[] weights);
}

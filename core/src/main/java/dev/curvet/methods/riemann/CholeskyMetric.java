package dev.curvet.methods.riemann;

import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.dynamics.ZeroDensity;
import dev.curvet.sampling.Rejection;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.internal.LdlFactor;
import dev.curvet.target.Evaluator;
import org.jspecify.annotations.Nullable;

/**
 * The paper's metric, equation (10): the negative Hessian A, made positive definite by the smooth
 * modified Cholesky factorization. By equation (9), one step then drifts along a modified Newton
 * direction.
 *
 * <p>With v = G⁻¹p and w_j = L⁻ᵀe_j, the derivative of ½ log|G| + ½ pᵀG⁻¹p with respect to A is ½
 * G⁻¹ − ½ v vᵀ + Σ c_j w_j w_jᵀ over the regularised pivots. With s_j the slope of sabs at pivot j,
 * c_j = (s_j − 1) (½ (G⁻¹)_jj − ½ v_j² + Σ c_k w_k[j]²), summed over later k. When they are few,
 * the third derivative along each w_j is kept, and a momentum iteration needs no sweep over the
 * factor.
 */
public final class CholeskyMetric implements RiemannMetric {
  /** Beyond this many regularised pivots a reverse sweep is cheaper than one vector for each. */
  static final int FEW = 12;

  private final Evaluator evaluator;
  private final LdlFactor factor;
  private final int[] regularised;
  private final double[] u;
  private final boolean sweep;
  private final double[] values;
  private final double[] weights;
  private final double[] work;
  private final double[][] thirds;

  /** Element [k][j] is w_k at the j-th regularised variable. */
  private final double[][] corner;

  /** The slope of sabs less one: zero where it leaves a pivot alone, which saves that vector. */
  private final double[] bends;

  private final double[] coefficients;
  private int badVariable = -1;

  public CholeskyMetric(
      Evaluator evaluator, Pattern pattern, LdlFactor factor, int[] regularised, double[] u) {
    this(evaluator, pattern, factor, regularised, u, regularised.length > FEW);
  }

  public CholeskyMetric(
      Evaluator evaluator,
      Pattern pattern,
      LdlFactor factor,
      int[] regularised,
      double[] u,
      boolean sweep) {
    this.evaluator = evaluator;
    this.factor = factor;
    this.regularised = regularised;
    this.u = u;
    this.sweep = sweep;
    int kept = sweep ? 0 : regularised.length;
    values = new double[pattern.entryCount()];
    weights = new double[pattern.entryCount()];
    work = new double[pattern.size()];
    thirds = new double[kept][pattern.size()];
    corner = new double[kept][kept];
    bends = new double[kept];
    coefficients = new double[kept];
  }

  /** Returns the factor at the current position. */
  public LdlFactor factor() {
    return factor;
  }

  /** Returns the variable of the last pivot that failed. */
  public int badVariable() {
    return badVariable;
  }

  @Override
  public int dimension() {
    return work.length;
  }

  @Override
  public @Nullable Rejection moveTo(double[] x) {
    evaluator.negativeHessian(x, values);
    int failed = factor.factor(values, u);
    if (failed < 0) {
      return null;
    }
    badVariable = failed;
    boolean inside =
        Vectors.firstNotFinite(values) < 0 && Double.isFinite(evaluator.logDensity(x, work));
    if (!inside) {
      return ZeroDensity.causeAt(evaluator, x);
    }
    for (int variable : regularised) {
      if (variable == failed) {
        return Rejection.NO_CONVERGENCE; // sabs fails only by overflow, far from any solution
      }
    }
    return Rejection.BAD_PIVOT;
  }

  @Override
  public void differentiate(Point point) {
    point.logDensity = evaluator.logDensity(point.q, point.force);
    point.potential = factor.logDeterminant() / 2 - point.logDensity;
    if (sweep) {
      factor.halfLogDeterminantAdjoint(weights);
      evaluator.thirdAgainst(point.q, weights, work);
    } else {
      keepPivotDirections(point.q);
      factor.halfInverse(weights);
      evaluator.thirdAgainst(point.q, weights, work);
      for (int j = 0; j < bends.length; j++) {
        double variance = 0; // (G⁻¹)_jj = Σ_k w_k[j]² / D_k
        for (int k = j; k < bends.length; k++) {
          variance += corner[k][j] * corner[k][j] / factor.pivot(k);
        }
        coefficients[j] = variance / 2;
      }
      addPivotTerms(work);
    }
    Vectors.add(point.force, -1, work, point.force);
  }

  private void keepPivotDirections(double[] x) {
    for (int k = 0; k < bends.length; k++) {
      bends[k] = factor.slope(k) - 1;
      factor.pivotDirection(k, work);
      for (int j = 0; j <= k; j++) {
        corner[k][j] = work[regularised[j]];
      }
      if (bends[k] != 0) {
        evaluator.thirdAlong(x, work, thirds[k]);
      }
    }
  }

  /** Adds Σ c_j T[w_j w_jᵀ], given the derivative with respect to each J_jj in the coefficients. */
  private void addPivotTerms(double[] result) {
    for (int j = bends.length - 1; j >= 0; j--) {
      double total = coefficients[j];
      for (int k = j + 1; k < bends.length; k++) {
        total += coefficients[k] * corner[k][j] * corner[k][j];
      }
      coefficients[j] = bends[j] * total;
      if (bends[j] != 0) {
        Vectors.add(result, coefficients[j], thirds[j], result);
      }
    }
  }

  @Override
  public void kineticGradient(double[] x, double[] v, double[] result) {
    if (sweep) {
      factor.kineticAdjoint(v, weights);
      evaluator.thirdAgainst(x, weights, result);
      return;
    }
    evaluator.thirdAlong(x, v, result);
    Vectors.scale(-0.5, result);
    for (int j = 0; j < bends.length; j++) {
      coefficients[j] = -v[regularised[j]] * v[regularised[j]] / 2;
    }
    addPivotTerms(result);
  }

  @Override
  public void velocity(double[] p, double[] v) {
    factor.solve(p, v);
  }

  @Override
  public void momentum(double[] z, double[] p) {
    factor.multiplyRoot(z, p);
  }

  @Override
  public void whiten(double[] v, double[] result) {
    factor.multiplyRootTransposed(v, result);
  }
}

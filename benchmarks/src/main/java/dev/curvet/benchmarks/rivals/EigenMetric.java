package dev.curvet.benchmarks.rivals;

import dev.curvet.dynamics.Point;
import dev.curvet.methods.riemann.RiemannMetric;
import dev.curvet.sampling.Rejection;
import dev.curvet.sparse.Pattern;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;

/**
 * The metric of EigenRMHMC: G = Q sabs(Λ) Qᵀ, where Q Λ Qᵀ is the negative Hessian A.
 *
 * <p>Its derivative is Q (M ∘ Qᵀ dA Q) Qᵀ, where M holds the divided differences of sabs at the
 * eigenvalues. That stays finite where eigenvalues meet.
 */
public final class EigenMetric implements RiemannMetric {
  private static final double LN_2 = Math.log(2);

  private final Evaluator evaluator;
  private final Pattern pattern;
  private final double u;
  private final int size;
  private final EigenDecomposition_F64<DMatrixRMaj> decomposition;
  private final DMatrixRMaj hessian;
  private final double[] values;
  private final double[] weights;
  private final double[] eigenvalues;
  private final double[] softened;
  private final double[] inverses;
  private final double[] roots;
  private final double[] work;

  /** Q, M, and a product whose rows times those of Q give an adjoint of A. */
  private final double[][] basis;

  private final double[][] differences;
  private final double[][] left;

  /** Creates the metric whose eigenvalues are at least {@code u}. */
  public EigenMetric(Target target, double u) {
    this.u = u;
    evaluator = target.newEvaluator();
    pattern = target.hessianPattern();
    size = target.dimension();
    decomposition = DecompositionFactory_DDRM.eig(size, true, true);
    hessian = new DMatrixRMaj(size, size);
    values = new double[pattern.entryCount()];
    weights = new double[values.length];
    eigenvalues = new double[size];
    softened = new double[size];
    inverses = new double[size];
    roots = new double[size];
    work = new double[size];
    basis = new double[size][size];
    differences = new double[size][size];
    left = new double[size][size];
  }

  @Override
  public int dimension() {
    return size;
  }

  @Override
  public @Nullable Rejection moveTo(double[] x) {
    evaluator.negativeHessian(x, values);
    hessian.zero();
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        return Rejection.OUTSIDE_SUPPORT;
      }
      hessian.set(pattern.row(k), pattern.column(k), values[k]);
      hessian.set(pattern.column(k), pattern.row(k), values[k]);
    }
    if (!decomposition.decompose(hessian)) {
      return Rejection.BAD_PIVOT;
    }
    for (int j = 0; j < size; j++) {
      eigenvalues[j] = decomposition.getEigenvalue(j).real;
      double magnitude = Math.abs(eigenvalues[j]);
      softened[j] = magnitude + u / LN_2 * Math.log1p(Math.exp(-2 * magnitude * LN_2 / u));
      inverses[j] = 1 / softened[j];
      roots[j] = Math.sqrt(softened[j]);
      DMatrixRMaj vector = decomposition.getEigenVector(j);
      if (vector == null) {
        return Rejection.BAD_PIVOT;
      }
      for (int i = 0; i < size; i++) {
        basis[i][j] = vector.data[i];
      }
    }
    return null;
  }

  @Override
  public void differentiate(Point point) {
    point.logDensity = evaluator.logDensity(point.q, point.force);
    point.potential = -point.logDensity;
    for (int j = 0; j < size; j++) {
      point.potential += Math.log(roots[j]);
      for (int k = 0; k <= j; k++) {
        double gap = eigenvalues[j] - eigenvalues[k];
        differences[j][k] =
            Math.abs(gap) < 1e-5 * (u + Math.abs(eigenvalues[j]))
                ? Math.tanh((eigenvalues[j] - gap / 2) * LN_2 / u)
                : (softened[j] - softened[k]) / gap;
        differences[k][j] = differences[j][k];
      }
      for (int i = 0; i < size; i++) {
        left[i][j] = basis[i][j] * differences[j][j] * inverses[j] / 2;
      }
    }
    contract(point.q, work);
    for (int i = 0; i < size; i++) {
      point.force[i] -= work[i];
    }
  }

  /** The adjoint of A is −½ Q (M ∘ w wᵀ) Qᵀ, with w = Qᵀ v. */
  @Override
  public void kineticGradient(double[] x, double[] v, double[] result) {
    project(v);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        result[j] = basis[i][j] * work[j];
      }
      for (int j = 0; j < size; j++) {
        left[i][j] = -dot(result, differences[j]) * work[j] / 2;
      }
    }
    contract(x, result);
  }

  /** Pulls the adjoint {@code left} Qᵀ back to x. An entry off the diagonal counts twice. */
  private void contract(double[] x, double[] result) {
    for (int k = 0; k < weights.length; k++) {
      int row = pattern.row(k);
      int column = pattern.column(k);
      weights[k] = (row == column ? 1 : 2) * dot(left[row], basis[column]);
    }
    evaluator.thirdAgainst(x, weights, result);
  }

  @Override
  public void velocity(double[] p, double[] v) {
    apply(inverses, p, v);
  }

  /** Takes the symmetric root, which unlike Q is continuous in the position. */
  @Override
  public void momentum(double[] z, double[] p) {
    apply(roots, z, p);
  }

  @Override
  public void whiten(double[] v, double[] result) {
    apply(roots, v, result);
  }

  /** Writes Q diag(spectrum) Qᵀ v. */
  private void apply(double[] spectrum, double[] v, double[] result) {
    project(v);
    for (int j = 0; j < size; j++) {
      work[j] *= spectrum[j];
    }
    for (int i = 0; i < size; i++) {
      result[i] = dot(basis[i], work);
    }
  }

  /** Leaves Qᵀ v in {@link #work}. */
  private void project(double[] v) {
    Arrays.fill(work, 0);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        work[j] += basis[i][j] * v[i];
      }
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}

package dev.curvet.dense;

import dev.curvet.compile.graph.Block;
import dev.curvet.target.internal.Breakdown;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.TridiagonalDecompositionHouseholder_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A = V diag(λ) Vᵀ, from the lower triangle of A by columns. Outputs are λ, ascending, and then V
 * by columns, each with its largest element positive. Within a repeated eigenvalue the vectors
 * count as fixed.
 */
record SymmetricEigen(int n) implements Block {
  @Override
  public int inputCount() {
    return Math.toIntExact(n * (n + 1L) / 2);
  }

  @Override
  public int outputCount() {
    return n + n * n;
  }

  @Override
  public double cost() {
    return 500 + 5.0 * n * n * n;
  }

  @Override
  public Worker newWorker() {
    return new Sweeps();
  }

  private final class Sweeps extends Worker {

    /** Among elements this close in size the first is the largest, so rounding flips no sign. */
    private static final double TIE = 1 + 1e-6;

    private final Shifts shifts = new Shifts();
    private final SymmetricQrAlgorithm_DDRM iteration = new SymmetricQrAlgorithm_DDRM(shifts);
    private final TridiagonalDecompositionHouseholder_DDRM reduction =
        new TridiagonalDecompositionHouseholder_DDRM();
    private final DMatrixRMaj work = new DMatrixRMaj(n, n);
    private final DMatrixRMaj other = new DMatrixRMaj(n, n);

    /** Vᵀ. */
    private final DMatrixRMaj vectors = new DMatrixRMaj(n, n);

    private final double[] diagonal = new double[n];
    private final double[] offDiagonal = new double[n];

    Sweeps() {
      super(SymmetricEigen.this);
    }

    @Override
    protected @Nullable Breakdown evaluate() {
      unpack(in);
      reduction.decompose(work);
      reduction.getDiagonal(diagonal, offDiagonal);
      shifts.init(diagonal, offDiagonal, n);
      shifts.setQ(reduction.getQ(other, true));
      iteration.setFastEigenvalues(false);
      shifts.restart();
      if (!iteration.process(n, null, null)) {
        return Breakdown.SOLVER_FAILED;
      }
      for (int k = 0; k < n; k++) {
        takeInOrder(k);
      }
      System.arraycopy(vectors.data, 0, out, n, n * n);
      return null;
    }

    @Override
    protected String explain() {
      return "the search for the eigenvalues did not converge";
    }

    private void takeInOrder(int k) {
      double value = iteration.getEigenvalue(k);
      int rank = 0;
      double largest = 0;
      for (int i = 0; i < n; i++) {
        int order = Double.compare(iteration.getEigenvalue(i), value);
        rank += order < 0 || (order == 0 && i < k) ? 1 : 0;
        largest = Math.abs(other.get(k, i)) > Math.abs(largest) * TIE ? other.get(k, i) : largest;
      }
      out[rank] = value;
      for (int i = 0; i < n; i++) {
        vectors.set(rank, i, Math.signum(largest) * other.get(k, i));
      }
    }

    // Ā = V (diag(λ̄) + F ∘ (Vᵀ V̄)) Vᵀ, where F(i, j) = 1 / (λ_j − λ_i)
    @Override
    public void pullBack() {
      System.arraycopy(outDelta, n, other.data, 0, n * n);
      CommonOps_DDRM.multTransB(other, vectors, work);
      divideByGaps();
      for (int i = 0; i < n; i++) {
        work.set(i, i, outDelta[i]);
      }
      CommonOps_DDRM.mult(work, vectors, other);
      CommonOps_DDRM.multTransA(vectors, other, work);
      for (int j = 0, k = 0; j < n; j++) {
        for (int i = j; i < n; i++) {
          inDelta[k++] = work.get(i, j) + (i == j ? 0 : work.get(j, i));
        }
      }
    }

    // With M = Vᵀ dA V: dλ = diag(M) and dV = V (F ∘ M)
    @Override
    public void pushForward() {
      unpack(inDelta);
      CommonOps_DDRM.mult(vectors, work, other);
      CommonOps_DDRM.multTransB(other, vectors, work);
      for (int i = 0; i < n; i++) {
        outDelta[i] = work.get(i, i);
      }
      divideByGaps();
      CommonOps_DDRM.mult(work, vectors, other);
      System.arraycopy(other.data, 0, outDelta, n, n * n);
    }

    /** Multiplies the work by Fᵀ, element by element. */
    private void divideByGaps() {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          work.set(i, j, out[i] == out[j] ? 0 : work.get(i, j) / (out[i] - out[j]));
        }
      }
    }

    private void unpack(double[] triangle) {
      for (int j = 0, k = 0; j < n; j++) {
        for (int i = j; i < n; i++, k++) {
          work.set(i, j, triangle[k]);
          work.set(j, i, triangle[k]);
        }
      }
    }
  }

  /** EJML draws its exceptional shifts at random, which would make a result depend on the last. */
  private static final class Shifts extends SymmetricQREigenHelper_DDRM {
    void restart() {
      rand.setSeed(1);
    }
  }
}

package dev.curvet.sparse.internal;

import dev.curvet.sparse.kernels.BlockKernels;
import dev.curvet.sparse.kernels.Loops;
import dev.curvet.sparse.symbolic.EntryMap;
import dev.curvet.sparse.symbolic.LowerPattern;
import dev.curvet.sparse.symbolic.Permutations;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A {@link LdlFactor}: the permutation and the seeds around an {@link Ldl} in pivot order. */
public final class PermutedFactor implements LdlFactor {
  private final int size;
  private final int[] order;
  private final boolean natural;
  private final EntryMap diagonal;
  private final Pivots pivots;
  private final Ldl ldl;
  private final double[] work;
  private final double[] seed;
  private final double[] roots;
  private final double[] inverseRoots;
  private boolean rootsKnown;
  private boolean inverseRootsKnown;
  private @Nullable LowerMap lowerMap;

  PermutedFactor(Plan plan, BlockKernels kernels) {
    order = plan.order;
    size = order.length;
    natural = Permutations.isIdentity(order);
    diagonal = plan.diagonal;
    pivots = new Pivots(size, plan.trusted);
    ldl = plan.layout.newLdl(pivots, kernels);
    work = new double[natural ? 0 : size];
    seed = new double[size];
    roots = new double[size];
    inverseRoots = new double[size];
  }

  @Override
  public int factor(double[] values, double[] u) {
    rootsKnown = false;
    inverseRootsKnown = false;
    for (int j = 0; j < pivots.scales.length; j++) {
      pivots.scales[j] = u[j];
    }
    diagonal.load(values, pivots.values);
    int refused = ldl.factor(values);
    return refused < 0 ? -1 : order[refused];
  }

  @Override
  public double logDeterminant() {
    return pivots.logProduct();
  }

  @Override
  public void solve(double[] b, double[] x) {
    ldl.solve(permuted(b), staging(x));
    unpermute(x);
  }

  @Override
  public void multiplyRoot(double[] z, double[] p) {
    Loops.multiply(z, roots(), staging(p), size);
    ldl.multiply(staging(p));
    unpermute(p);
  }

  @Override
  public void multiplyRootTransposed(double[] v, double[] z) {
    ldl.multiplyTransposed(permuted(v), z);
    Loops.multiply(z, roots(), z, size);
  }

  @Override
  public void solveRoot(double[] b, double[] z) {
    ldl.forward(permuted(b), 0, z);
    Loops.multiply(z, inverseRoots(), z, size);
  }

  @Override
  public void solveRootTransposed(double[] z, double[] x) {
    Loops.multiply(z, inverseRoots(), staging(x), size);
    ldl.backward(staging(x));
    unpermute(x);
  }

  @Override
  public boolean wouldIgnore(double[] u) {
    for (int j = 0; j < u.length; j++) {
      if (!(pivots.values[j] > Pivots.UNTOUCHED * u[j])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double rawPivot(int j) {
    return pivots.raw[j];
  }

  @Override
  public double pivot(int j) {
    return pivots.values[pivots.trusted + j];
  }

  @Override
  public double slope(int j) {
    return pivots.slopes[j];
  }

  @Override
  public void pivotDirection(int j, double[] w) {
    ldl.direction(pivots.trusted + j, staging(w));
    unpermute(w);
  }

  @Override
  public void inverseDiagonal(double[] variances) {
    seedLogDeterminant();
    pivots.throughShift = false;
    ldl.sweep();
    System.arraycopy(pivots.adjoint, 0, staging(variances), 0, size);
    unpermute(variances);
  }

  @Override
  public void halfInverse(double[] weights) {
    seedLogDeterminant();
    sweep(false, 0.5, weights);
  }

  /** Writes G⁻¹ at each entry of the pattern. */
  public void selectedInverse(double[] inverse) {
    seedLogDeterminant();
    sweep(false, 1, inverse);
  }

  @Override
  public void halfLogDeterminantAdjoint(double[] weights) {
    seedLogDeterminant();
    sweep(true, 0.5, weights);
  }

  @Override
  public void kineticAdjoint(double[] v, double[] weights) {
    // E = −v (Lᵀ v)ᵀ
    double[] left = permuted(v);
    ldl.multiplyTransposed(left, seed);
    ldl.clearSeed();
    Arrays.fill(pivots.adjoint, 0);
    ldl.subtractFromSeed(left, seed);
    sweep(true, 0.5, weights);
  }

  @Override
  public void transportAdjoint(double[] z, double[] y, double[] h, double[] weights) {
    // E = D⁻¹ − y (D^−½ h)ᵀ. The terms in z cancel, since Lᵀ y = D^−½ z.
    Loops.multiply(h, inverseRoots(), seed, size);
    seedLogDeterminant();
    ldl.subtractFromSeed(permuted(y), seed);
    sweep(true, 0.5, weights);
  }

  /** Writes the adjoint of any function, given its derivatives by the entries of L and of D. */
  public void adjoint(LowerPattern pattern, double[] ofLower, double[] ofPivots, double[] weights) {
    lowerMap(pattern).seed(ofLower, ofPivots);
    sweep(true, 0.5, weights);
  }

  /** Writes the entries of L. */
  public void lower(LowerPattern pattern, double[] values) {
    lowerMap(pattern).export(values);
  }

  /** Returns a copy of D, in pivot order. */
  public double[] pivots() {
    return pivots.values.clone();
  }

  /** Returns the raw pivot that stopped the last factorization. */
  public double refusedPivot() {
    return pivots.refused;
  }

  private LowerMap lowerMap(LowerPattern pattern) {
    if (lowerMap == null) {
      lowerMap = new LowerMap(ldl, pattern);
    }
    return lowerMap;
  }

  private void seedLogDeterminant() {
    ldl.clearSeed();
    System.arraycopy(pivots.inverses, 0, pivots.adjoint, 0, size);
  }

  private void sweep(boolean throughShift, double diagonalWeight, double[] weights) {
    pivots.throughShift = throughShift;
    ldl.sweep();
    ldl.storeAdjoint(weights);
    double[] z = pivots.adjoint;
    for (int j = 0; j < z.length; j++) {
      z[j] *= diagonalWeight;
    }
    diagonal.store(z, weights);
  }

  private double[] roots() {
    if (!rootsKnown) {
      Loops.squareRoots(pivots.values, roots, size);
      rootsKnown = true;
    }
    return roots;
  }

  private double[] inverseRoots() {
    if (!inverseRootsKnown) {
      Loops.squareRoots(pivots.inverses, inverseRoots, size);
      inverseRootsKnown = true;
    }
    return inverseRoots;
  }

  /** Returns an input in pivot order. */
  private double[] permuted(double[] input) {
    if (natural) {
      return input;
    }
    for (int k = 0; k < size; k++) {
      work[k] = input[order[k]];
    }
    return work;
  }

  /** Returns where to compute an output in pivot order, before {@link #unpermute}. */
  private double[] staging(double[] output) {
    return natural ? output : work;
  }

  private void unpermute(double[] output) {
    if (!natural) {
      for (int k = 0; k < size; k++) {
        output[order[k]] = work[k];
      }
    }
  }
}

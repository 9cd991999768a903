package dev.curvet.sparse.internal;

import static dev.curvet.sparse.Numbers.assertClose;
import static dev.curvet.sparse.Numbers.dot;
import static dev.curvet.sparse.Numbers.normals;
import static dev.curvet.sparse.Numbers.permuted;
import static dev.curvet.sparse.Numbers.plus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.sparse.DenseLdl;
import dev.curvet.sparse.kernels.BlockKernels;
import dev.curvet.sparse.symbolic.LowerPattern;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** Every storage and both kinds of kernel, on random patterns, permutations and trusted counts. */
@PropertyDefaults(tries = 300, shrinking = ShrinkingMode.OFF)
class FactorPropertiesTest {
  private static final double TOLERANCE = 1e-10;

  record Case(long seed, Storage storage, boolean vectors) {}

  private RandomMatrix matrix;
  private Plan plan;
  private PermutedFactor factor;
  private int size;

  @Provide
  Arbitrary<Case> cases() {
    Storage[] storages = {
      Storage.CHOSEN, Storage.CHOSEN, Storage.SIMPLICIAL, Storage.SUPERNODAL, Storage.BORDERED
    };
    return Arbitraries.randomValue(
        random -> new Case(random.nextLong(), storages[random.nextInt(5)], random.nextBoolean()));
  }

  private void factor(Case given) {
    matrix = new RandomMatrix(given.seed);
    size = matrix.size;
    plan = given.storage.plan(matrix.pattern, matrix.u.length, matrix.order);
    factor = new PermutedFactor(plan, BlockKernels.choose(given.vectors));
    // A failed factorization and its sweep must leave nothing behind in the workspace.
    double[] poison = new double[matrix.values.length];
    Arrays.setAll(poison, e -> matrix.pattern.row(e) == size - 1 ? Double.NaN : matrix.values[e]);
    assertThat(factor.factor(poison, matrix.u) >= 0).isEqualTo(size > 0);
    factor.halfInverse(poison);
    assertThat(factor.factor(matrix.values, matrix.u)).isEqualTo(-1);
  }

  @Property(seed = "1")
  void theProductDiffersFromTheMatrixByANonNegativeDiagonal(@ForAll("cases") Case given) {
    factor(given);
    LowerPattern pattern = plan.lowerPattern();
    double[] lower = new double[pattern.start(size)];
    factor.lower(pattern, lower);
    assertThat((long) lower.length).isEqualTo(plan.factorEntries());
    double[] pivots = factor.pivots();
    double[][] product = new double[size][size];
    for (int j = 0; j < size; j++) {
      for (int p = pattern.start(j); p < pattern.start(j + 1); p++) {
        for (int q = pattern.start(j); q < pattern.start(j + 1); q++) {
          product[pattern.row(p)][pattern.row(q)] += lower[p] * pivots[j] * lower[q];
        }
      }
    }
    double[][] a = DenseLdl.matrix(matrix.pattern, matrix.values);
    for (int i = 0; i < size; i++) {
      double[] expected = permuted(a[matrix.order[i]], matrix.order);
      if (i >= size - matrix.u.length) {
        assertThat(product[i][i] - expected[i]).isGreaterThan(-TOLERANCE);
        expected[i] = product[i][i];
      }
      assertClose(product[i], expected, TOLERANCE);
    }
  }

  @Property(seed = "2")
  void solvesAndRootsMatchADenseFactorization(@ForAll("cases") Case given) {
    factor(given);
    DenseLdl dense = matrix.dense(matrix.values);
    assertClose(factor.pivots(), dense.pivots, TOLERANCE);
    assertThat(factor.logDeterminant()).isCloseTo(dense.logDeterminant(), within(1e-9));
    double[] b = normals(matrix.random, size);
    double[] z = dense.whiten(permuted(b, matrix.order));
    double[] x = vector(out -> factor.solve(b, out));
    assertClose(permuted(x, matrix.order), dense.colour(z), TOLERANCE);
    assertClose(vector(out -> factor.solveRoot(b, out)), z, TOLERANCE);
    assertClose(vector(out -> factor.solveRootTransposed(z, out)), x, TOLERANCE);
    assertClose(vector(out -> factor.multiplyRoot(z, out)), b, TOLERANCE);
    assertClose(vector(out -> factor.multiplyRootTransposed(x, out)), z, TOLERANCE);
  }

  @Property(seed = "3")
  void theSelectedInverseMatchesADenseInverse(@ForAll("cases") Case given) {
    factor(given);
    DenseLdl dense = matrix.dense(matrix.values);
    double[][] whitened = new double[size][];
    for (int k = 0; k < size; k++) {
      double[] unit = new double[size];
      unit[k] = 1;
      whitened[matrix.order[k]] = dense.whiten(unit);
    }
    double[] inverse = new double[matrix.values.length];
    Arrays.setAll(
        inverse, e -> dot(whitened[matrix.pattern.row(e)], whitened[matrix.pattern.column(e)]));
    assertClose(weights(factor::selectedInverse), inverse, TOLERANCE);
    double[] variances = Arrays.stream(whitened).mapToDouble(z -> dot(z, z)).toArray();
    assertClose(vector(factor::inverseDiagonal), variances, TOLERANCE);
  }

  @Property(seed = "4")
  void theReverseSweepsAgreeWithTheLowRankForm(@ForAll("cases") Case given) {
    factor(given);
    double[] v = normals(matrix.random, size);
    double[] variances = vector(factor::inverseDiagonal);
    double[] lowRank = plus(weights(factor::halfInverse), -0.5, outer(v));
    double[] later = new double[size];
    for (int j = matrix.u.length - 1; j >= 0; j--) {
      int pivot = j;
      int i = matrix.order[size - matrix.u.length + j];
      double c = (factor.slope(j) - 1) * (0.5 * variances[i] - 0.5 * v[i] * v[i] + later[i]);
      double[] w = vector(out -> factor.pivotDirection(pivot, out));
      lowRank = plus(lowRank, c, outer(w));
      Arrays.setAll(later, k -> later[k] + c * w[k] * w[k]);
    }
    double[] kinetic = weights(out -> factor.kineticAdjoint(v, out));
    assertClose(plus(weights(factor::halfLogDeterminantAdjoint), 1, kinetic), lowRank, 1e-9);
  }

  @Property(seed = "5", tries = 200)
  void theSamplersAdjointsMatchFiniteDifferences(@ForAll("cases") Case given) {
    factor(given);
    double[] g = normals(matrix.random, size);
    double[] ordered = permuted(g, matrix.order);
    double[] z = normals(matrix.random, size);
    double[] v = vector(out -> factor.solve(g, out));
    double[] y = vector(out -> factor.solveRootTransposed(z, out));
    double[] h = vector(out -> factor.solveRoot(g, out));
    assertGradient(factor::halfLogDeterminantAdjoint, dense -> dense.logDeterminant() / 2);
    assertGradient(
        out -> factor.kineticAdjoint(v, out),
        dense -> dot(dense.whiten(ordered), dense.whiten(ordered)) / 2);
    assertGradient(
        out -> factor.transportAdjoint(z, y, h, out),
        dense -> dense.logDeterminant() / 2 + dot(ordered, dense.colour(z)));
  }

  @Property(seed = "6", tries = 200)
  void theAdjointOfAnyFunctionMatchesFiniteDifferences(@ForAll("cases") Case given) {
    factor(given);
    LowerPattern pattern = plan.lowerPattern();
    double[] ofLower = normals(matrix.random, pattern.start(size));
    double[] ofPivots = normals(matrix.random, size);
    assertGradient(
        out -> factor.adjoint(pattern, ofLower, ofPivots, out),
        dense -> {
          double sum = dot(ofPivots, dense.pivots);
          for (int j = 0; j < size; j++) {
            for (int p = pattern.start(j); p < pattern.start(j + 1); p++) {
              sum += ofLower[p] * dense.lower[pattern.row(p)][j];
            }
          }
          return sum;
        });
  }

  private void assertGradient(Consumer<double[]> adjoint, ToDoubleFunction<DenseLdl> function) {
    double[] weights = weights(adjoint);
    double[] direction = normals(matrix.random, weights.length);
    double step = 1e-6;
    double up = function.applyAsDouble(matrix.dense(plus(matrix.values, step, direction)));
    double down = function.applyAsDouble(matrix.dense(plus(matrix.values, -step, direction)));
    assertThat(dot(weights, direction))
        .isCloseTo((up - down) / (2 * step), within(1e-6 * (1 + Math.sqrt(dot(weights, weights)))));
  }

  /** Returns the derivative of wᵀ A w by each entry. */
  private double[] outer(double[] w) {
    double[] result = new double[matrix.values.length];
    for (int e = 0; e < result.length; e++) {
      int row = matrix.pattern.row(e);
      int column = matrix.pattern.column(e);
      result[e] = (row == column ? 1 : 2) * w[row] * w[column];
    }
    return result;
  }

  private double[] vector(Consumer<double[]> writer) {
    return written(size, writer);
  }

  private double[] weights(Consumer<double[]> writer) {
    return written(matrix.values.length, writer);
  }

  /** Checks too that all of the output is written, and nothing after it. */
  private static double[] written(int length, Consumer<double[]> writer) {
    double[] out = new double[length + 1];
    Arrays.fill(out, Double.NaN);
    out[length] = 7;
    writer.accept(out);
    assertThat(out[length]).isEqualTo(7);
    return Arrays.copyOf(out, length);
  }
}

package dev.curvet.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import dev.curvet.target.internal.Breakdown;
import dev.curvet.target.internal.Kernels;
import dev.curvet.target.internal.Kernels.Call;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values are held against EJML or their definition, and derivatives against differences. */
class LinearAlgebraTest {
  private int n;
  private int m;
  private double[] x = {};

  /** The variables are a square matrix with a heavy diagonal, and then m columns. */
  private void draw(int order, int columns) {
    n = order;
    m = columns;
    x = new Random(n).doubles((long) n * (n + m), -1, 1).toArray();
    IntStream.range(0, n).forEach(i -> x[i * n + i] += 2 + 1.5 * Math.sqrt(n));
  }

  private Tensor first(Scalar[] all) {
    return Tensor.matrix(n, n, Arrays.copyOf(all, n * n));
  }

  private Tensor second(Scalar[] all) {
    return Tensor.matrix(n, m, Arrays.copyOfRange(all, n * n, all.length));
  }

  private Scalar[] constants() {
    return Arrays.stream(x).mapToObj(Scalar::of).toArray(Scalar[]::new);
  }

  private static Tensor symmetric(Tensor a) {
    return Tensor.matrix(a.rows(), a.rows(), (i, j) -> a.get(Math.max(i, j), Math.min(i, j)));
  }

  private static Tensor lower(Tensor a) {
    return Tensor.matrix(a.rows(), a.rows(), (i, j) -> j > i ? Scalar.ZERO : a.get(i, j));
  }

  private static DMatrixRMaj ejml(Tensor a) {
    return new DMatrixRMaj(a.rows(), a.columns(), false, a.values());
  }

  private static double[] byColumns(DMatrixRMaj a) {
    return CommonOps_DDRM.transpose(a, null).data;
  }

  private static double[] solved(Tensor a, Tensor b) {
    var result = new DMatrixRMaj(b.rows(), b.columns());
    CommonOps_DDRM.solve(ejml(a), ejml(b), result);
    return byColumns(result);
  }

  /** Checks an operation on variables, on constants, and with a constant first operand. */
  private void check(BinaryOperator<Tensor> operation, double... expected) {
    var close = within(1e-11 * Arrays.stream(expected).map(Math::abs).max().orElseThrow());
    var probes = new Probes(x.length, all -> operation.apply(first(all), second(all)).elements());
    assertThat(probes.values(x)).containsExactly(expected, close);
    probes.assertDerivatives(1e-5, 2e-6, x);
    Tensor a = first(constants());
    assertThat(operation.apply(a, second(constants())).values()).containsExactly(expected, close);
    assertThat(new Probes(x.length, all -> operation.apply(a, second(all)).elements()).values(x))
        .containsExactly(expected, close);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,1", "3,2", "5,3", "17,17", "37,19", "130,2"})
  void productsFactorsAndSolvesAgreeWithEjml(int order, int columns) {
    draw(order, columns);
    Tensor a = first(constants());
    Tensor b = second(constants());
    check(LinearAlgebra::product, byColumns(CommonOps_DDRM.mult(ejml(a), ejml(b), null)));
    var cholesky = DecompositionFactory_DDRM.chol(n, true);
    cholesky.decompose(ejml(symmetric(a)));
    check((p, _) -> LinearAlgebra.cholesky(symmetric(p)), byColumns(cholesky.getT(null)));
    check(LinearAlgebra::solveLower, solved(lower(a), b));
    check((p, q) -> LinearAlgebra.solvePositiveDefinite(symmetric(p), q), solved(symmetric(a), b));
    check(LinearAlgebra::solve, solved(a, b));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 19})
  void inversesAndDeterminantsAgreeWithEjml(int order) {
    draw(order, 0);
    Tensor a = first(constants());
    Tensor identity = LinearAlgebra.identity(n);
    check(
        (p, _) -> LinearAlgebra.inversePositiveDefinite(symmetric(p)),
        solved(symmetric(a), identity));
    check(
        (p, _) -> Tensor.vector(LinearAlgebra.logDeterminantPositiveDefinite(symmetric(p))),
        Math.log(CommonOps_DDRM.det(ejml(symmetric(a)))));
    // With the rows in another order the factorization must pivot.
    Function<Tensor, Tensor> turn = p -> Tensor.matrix(n, n, (i, j) -> p.get((i + 1) % n, j));
    double determinant = CommonOps_DDRM.det(ejml(turn.apply(a)));
    check((p, _) -> LinearAlgebra.inverse(turn.apply(p)), solved(turn.apply(a), identity));
    check((p, _) -> Tensor.vector(LinearAlgebra.determinant(turn.apply(p))), determinant);
    check(
        (p, _) -> Tensor.vector(LinearAlgebra.logDeterminant(turn.apply(p))),
        Math.log(Math.abs(determinant)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 18})
  void eigenvectorsAreOrthonormalAndRebuildTheMatrixAndItsExponential(int order) {
    draw(order, 0);
    Tensor a = symmetric(first(constants()));
    var eigen = LinearAlgebra.eigen(a);
    assertThat(eigen.values().values()).isSorted();
    assertThat(rebuilt(eigen, _ -> 1))
        .containsExactly(LinearAlgebra.identity(n).values(), within(1e-13));
    assertThat(rebuilt(eigen, value -> value)).containsExactly(a.values(), within(1e-12));
    check((p, _) -> LinearAlgebra.eigen(symmetric(p)).values(), eigen.values().values());
    if (n > 1) {
      // A vector's sign must jump somewhere, so only what is free of it has a derivative.
      Function<Tensor, Tensor> unsigned =
          v -> Tensor.matrix(n, n, (i, j) -> v.get(i, j).times(v.get(0, j)));
      check(
          (p, _) -> unsigned.apply(LinearAlgebra.eigen(symmetric(p)).vectors()),
          unsigned.apply(eigen.vectors()).values());
    }
    check((p, _) -> LinearAlgebra.exponential(symmetric(p)), rebuilt(eigen, Math::exp));
  }

  private double[] rebuilt(LinearAlgebra.Eigen eigen, DoubleUnaryOperator function) {
    Tensor v = eigen.vectors();
    Tensor scaled =
        Tensor.matrix(
            n,
            n,
            (i, j) -> v.get(i, j).times(function.applyAsDouble(eigen.values().get(j).value())));
    return byColumns(CommonOps_DDRM.multTransB(ejml(scaled), ejml(v), null));
  }

  @Test
  void theExponentialOfAMatrixThatIsNotSymmetricHasItsClosedForm() {
    draw(2, 0);
    // The example of Moler and Van Loan, with the eigenvalues −1 and −17.
    x = new double[] {-49, -64, 24, 31};
    double slow = Math.exp(-1);
    double fast = Math.exp(-17);
    check(
        (p, _) -> LinearAlgebra.exponential(p),
        3 * fast - 2 * slow,
        4 * fast - 4 * slow,
        1.5 * slow - 1.5 * fast,
        3 * slow - 2 * fast);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 20})
  void aMatrixThatIsNotPositiveDefiniteHasNoDensityAndGivesItsCause(int order) {
    draw(order, 0);
    Kernels kernels =
        new Probes(x.length, all -> LinearAlgebra.cholesky(symmetric(first(all))).elements())
            .kernels();
    assertThat(Double.isFinite(kernels.cost(Call.HESSIAN))).isEqualTo(order <= LinearAlgebra.SMALL);
    assertThat(kernels.breakdown(Probes.position(x))).isNull();
    x[2 * n + 2] = -1;
    assertThat(kernels.logDensity(Probes.position(x), new double[x.length + 1])).isNaN();
    assertThat(kernels.breakdown(Probes.position(x))).isEqualTo(Breakdown.NOT_POSITIVE_DEFINITE);
    assertThatThrownBy(() -> LinearAlgebra.cholesky(symmetric(first(constants()))))
        .hasMessageContaining("not positive definite at row 3");
    assertThatThrownBy(() -> LinearAlgebra.cholesky(first(constants())))
        .hasMessageContaining("symmetric matrix")
        .hasMessageContaining("row 2, column 1");
  }

  @Test
  void aSingularMatrixHasDeterminantZeroAndNoInverseInAnyUnits() {
    Tensor ones = Tensor.matrix(4, 4, (_, _) -> Scalar.ONE);
    assertThat(LinearAlgebra.determinant(ones).value()).isZero();
    assertThatThrownBy(() -> LinearAlgebra.inverse(ones)).hasMessageContaining("singular");
    Tensor tiny = LinearAlgebra.identity(4).map(element -> element.times(1e-40));
    assertThat(LinearAlgebra.inverse(tiny).get(1, 1).value()).isCloseTo(1e40, within(1e26));
  }

  @ParameterizedTest
  @CsvSource({"4,1", "4,2", "30,1", "30,2"})
  void covariancesFollowTheirFormulasAlsoWherePointsCoincide(int count, int scales) {
    double[] place = new Random(3).doubles(2L * count).toArray();
    Tensor points = Tensor.matrix(count, 2, (i, d) -> Scalar.of(place[Math.max(i, 1) + count * d]));
    double[] at = {1.3, 0.4, scales == 1 ? 0.4 : 0.7};
    double[] r = new double[count * count];
    for (int k = 0; k < r.length; k++) {
      r[k] =
          Math.hypot(
              points.get(k % count, 0).minus(points.get(k / count, 0)).value() / at[1],
              points.get(k % count, 1).minus(points.get(k / count, 1)).value() / at[2]);
    }
    for (int family = 0; family < (scales == 1 ? 5 : 4); family++) {
      int kind = family;
      Function<Scalar[], Covariance> covariance =
          p -> {
            Tensor lengths = Tensor.vector(scales, d -> p[1 + d]);
            return kind == 4
                ? Covariance.periodic(p[0], p[2], p[1])
                : kind == 3
                    ? Covariance.squaredExponential(p[0], lengths)
                    : Covariance.matern(kind + 0.5, p[0], lengths);
          };
      double[] expected = Arrays.stream(r).map(d -> 1.69 * correlation(kind, d)).toArray();
      var among = new Probes(3, p -> covariance.apply(p).among(points).elements());
      assertThat(among.values(at)).containsExactly(expected, within(1e-13));
      among.assertDerivatives(1e-6, 1e-6, at);
      assertThat(
              new Probes(3, p -> covariance.apply(p).between(points, points).elements()).values(at))
          .containsExactly(expected, within(1e-13));
    }
  }

  private static double correlation(int kind, double r) {
    return switch (kind) {
      case 0 -> Math.exp(-r);
      case 1 -> (1 + Math.sqrt(3) * r) * Math.exp(-Math.sqrt(3) * r);
      case 2 -> (1 + Math.sqrt(5) * r + 5 * r * r / 3) * Math.exp(-Math.sqrt(5) * r);
      case 3 -> Math.exp(-r * r / 2);
      default -> Math.exp(-2 * Math.pow(Math.sin(Math.PI * r) / 0.4, 2));
    };
  }
}

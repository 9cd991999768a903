package dev.curvet.model;

import static dev.curvet.model.Fields.ar1;
import static dev.curvet.model.Fields.car;
import static dev.curvet.model.Fields.gaussianField;
import static dev.curvet.model.Fields.icar;
import static dev.curvet.model.Fields.matern;
import static dev.curvet.model.Fields.randomWalk;
import static dev.curvet.model.Fields.seasonal;
import static dev.curvet.model.Fields.spaceTime;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.sparse.Analysis;
import dev.curvet.sparse.Pattern;
import dev.curvet.target.internal.Breakdown;
import dev.curvet.target.internal.Kernels;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** Fields whose precision depends on parameters, against dense computations. */
class ParameterFieldsTest {
  /** A triangle with a tail, and a lone area. */
  private static final Neighbours MAP =
      Neighbours.of(5, new int[] {0, 1, 2, 2}, new int[] {1, 2, 0, 3});

  /** Checks the density, and its gradient in the parameters, against a dense precision. */
  private static void assertMatches(
      Function<Reals, VectorDistribution> field,
      Function<double[], DMatrixRMaj> precision,
      double... at) {
    double[] x = At.random(precision.apply(at).numRows, 5);
    Function<double[], Double> dense = p -> At.gaussian(x, At.inverse(precision.apply(p)));
    Model model = At.of(at.length, p -> field.apply(p).logDensity(Reals.of(x)));
    assertThat(At.density(model, at)).isCloseTo(dense.apply(at), within(1e-9));
    for (int k = 0; k < at.length; k++) {
      double[] above = at.clone();
      double[] below = at.clone();
      above[k] += 1e-5;
      below[k] -= 1e-5;
      double slope = (dense.apply(above) - dense.apply(below)) / 2e-5;
      assertThat(At.gradient(model, at)[k]).isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
    }
  }

  private static DMatrixRMaj carPrecision(double rho, double sd) {
    var q =
        new DMatrixRMaj(
            new double[][] {
              {2, -rho, -rho, 0, 0},
              {-rho, 2, -rho, 0, 0},
              {-rho, -rho, 3, -rho, 0},
              {0, 0, -rho, 1, 0},
              {0, 0, 0, 0, 1}
            });
    CommonOps_DDRM.divide(q, sd * sd);
    return q;
  }

  /** K C⁻¹ K / (4π κ² sd²), with K = κ² C + G. */
  private static DMatrixRMaj maternPrecision(double[] mass, double[][] stiffness, double[] p) {
    double kappa2 = 8 / (p[0] * p[0]);
    var k = new DMatrixRMaj(stiffness);
    CommonOps_DDRM.addEquals(k, kappa2, CommonOps_DDRM.diag(mass));
    DMatrixRMaj scaled = k.copy();
    CommonOps_DDRM.divideRows(mass, scaled);
    DMatrixRMaj q = CommonOps_DDRM.mult(k, scaled, null);
    CommonOps_DDRM.divide(q, 4 * Math.PI * kappa2 * p[1] * p[1]);
    return q;
  }

  @Test
  void aProperCarMatchesItsPrecisionForEitherSignOfRho() {
    for (double rho : new double[] {-0.8, 0.95}) {
      assertMatches(p -> car(MAP, p.get(0), p.get(1)), p -> carPrecision(p[0], p[1]), rho, 0.7);
    }
    assertThatThrownBy(() -> car(MAP, 1, 1)).hasMessageContaining("rho of car is 1");
  }

  @Test
  void aMaternFieldOnAGridMatchesItsPrecision() {
    double[] ones = new double[12];
    Arrays.fill(ones, 1);
    double[][] stiffness = new double[12][12];
    for (int a = 0; a < 12; a++) {
      for (int b = 0; b < 12; b++) {
        if (Math.abs(a % 4 - b % 4) + Math.abs(a / 4 - b / 4) == 1) {
          stiffness[a][b] = -1;
          stiffness[a][a]++;
        }
      }
    }
    assertMatches(
        p -> matern(Mesh.grid(4, 3), p.get(0), p.get(1)),
        p -> maternPrecision(ones, stiffness, p),
        2.5,
        0.8);
  }

  @Test
  void aMaternFieldOnTrianglesMatchesItsFiniteElementsInThePlaneOrInSpace() {
    // Two triangles of areas 1 and 2, with G(i, j) = area times ∇φ_i · ∇φ_j.
    int[][] triangles = {{0, 1, 2}, {0, 1, 3}};
    double[] mass = {1, 1, 1 / 3.0, 2 / 3.0};
    double[][] g = {
      {1.875, -0.625, -1, -0.25}, {-0.625, 0.875, 0, -0.25}, {-1, 0, 1, 0}, {-0.25, -0.25, 0, 0.5}
    };
    int[] rows = {0, 1, 2, 3, 1, 2, 3, 3};
    int[] columns = {0, 1, 2, 3, 0, 0, 0, 1};
    double[] entries = IntStream.range(0, 8).mapToDouble(k -> g[rows[k]][columns[k]]).toArray();
    Mesh[] meshes = {
      Mesh.of(new double[][] {{0, 0}, {2, 0}, {0, 1}, {1, -2}}, triangles),
      Mesh.of(new double[][] {{0, 0, 0}, {2, 0, 0}, {0, 0.6, 0.8}, {1, -2, 0}}, triangles),
      Mesh.ofMatrices(mass, Pattern.of(4, rows, columns), entries)
    };
    for (Mesh mesh : meshes) {
      assertMatches(
          p -> matern(mesh, p.get(0), p.get(1)), p -> maternPrecision(mass, g, p), 1.5, 0.8);
    }
  }

  @Test
  void farFromTheBoundaryAMaternFieldHasItsStatedScaleAndRange() {
    int side = 61;
    Model model =
        Model.define(m -> m.add(m.latent("x", side * side), matern(Mesh.grid(side, side), 10, 2)));
    double[] values = new double[model.hessianPattern().entryCount()];
    double[] unit = new double[side * side];
    model.newEvaluator().negativeHessian(unit, values);
    var factor = Analysis.of(model.hessianPattern(), unit.length).newFactor();
    factor.factor(values);
    int centre = unit.length / 2;
    unit[centre] = 1;
    double[] covariance = new double[unit.length];
    factor.solve(unit, covariance);
    assertThat(Math.sqrt(covariance[centre])).isCloseTo(2, within(0.04));
    assertThat(covariance[centre + 10] / covariance[centre]).isCloseTo(0.14, within(0.01));
  }

  @Test
  void aMeshInterpolatesAPlaneExactlyAndRefusesWhatIsNoMesh() {
    var random = new Random(4);
    double[][] vertices = new double[36][];
    Arrays.setAll(
        vertices, k -> new double[] {k % 6 + 0.3 * random.nextDouble(), Math.floor(k / 6.0)});
    int[][] triangles =
        IntStream.range(0, 30)
            .filter(k -> k % 6 < 5)
            .boxed()
            .flatMap(k -> Arrays.stream(new int[][] {{k, k + 1, k + 6}, {k + 1, k + 6, k + 7}}))
            .toArray(int[][]::new);
    Mesh mesh = Mesh.of(vertices, triangles);
    Reals plane = Reals.generate(36, k -> 1 + 2 * vertices[k][0] - vertices[k][1]);
    double[][] points = Arrays.copyOf(vertices, 100);
    IntStream.range(36, 100).forEach(k -> points[k] = random.doubles(2, 0.3, 5).toArray());
    Reals values = mesh.interpolate(plane, points);
    for (int k = 0; k < points.length; k++) {
      assertThat(values.get(k).doubleValue())
          .isCloseTo(1 + 2 * points[k][0] - points[k][1], within(1e-12));
    }
    assertThatThrownBy(() -> mesh.interpolate(plane, new double[][] {{1, 1}, {2, -0.1}}))
        .hasMessageContaining("point 2, at [2.0, -0.1], lies outside");
    assertThatThrownBy(() -> Mesh.of(vertices, new int[][] {{0, 1, 2}}))
        .hasMessageContaining("triangle 1 has no area");
    assertThatThrownBy(() -> Mesh.of(vertices, new int[][] {{0, 1, 6}}))
        .hasMessageContaining("vertex 3");
    assertThatThrownBy(() -> Mesh.of(vertices, new int[][] {{1, 2, 36}}))
        .hasMessageContaining("from 0 to 35");
  }

  @Test
  void aFieldOverSpaceAndTimeHasTheKroneckerProductAsItsPrecision() {
    assertMatches(
        p -> spaceTime(car(MAP, p.get(0), p.get(1)), 5, ar1(0, p.get(2), 1), 3),
        p -> {
          double phi = p[2];
          double[][] time = {{1, -phi, 0}, {-phi, 1 + phi * phi, -phi}, {0, -phi, 1}};
          return CommonOps_DDRM.kron(new DMatrixRMaj(time), carPrecision(p[0], p[1]), null);
        },
        0.6,
        0.7,
        0.5);
    // Both intrinsic: the rank is 4 times 2, so doubling the scale costs 8 log 2 at x = 0.
    Model model =
        At.of(
            1,
            p ->
                spaceTime(icar(MAP, p.get(0)), 5, randomWalk(1), 3)
                    .logDensity(Reals.of(new double[15])));
    assertThat(At.density(model, 1) - At.density(model, 2))
        .isCloseTo(8 * Math.log(2), within(1e-12));
    assertThatThrownBy(() -> spaceTime(icar(MAP, 1), 5, ar1(1, 0.5, 1), 3))
        .hasMessageContaining("mean 0");
    assertThatThrownBy(() -> spaceTime(icar(MAP, 1), 4, randomWalk(1), 3))
        .hasMessageContaining("icar cannot have 4");
  }

  @Test
  void aSeasonalFieldHasNormalSumsOverEachPeriod() {
    var sum = NormalDistribution.of(0, 2);
    assertThat(At.density(At.of(4, x -> seasonal(3, 2).logDensity(x)), 1, 4, 2, -5))
        .isCloseTo(sum.logDensity(7) + sum.logDensity(1), within(1e-12));
  }

  @Test
  void aPrecisionOfOnesOwnMayDependOnParametersAndFailsWithItsCause() {
    Pattern pattern = Pattern.of(3, new int[] {0, 1, 2, 1, 1}, new int[] {0, 1, 2, 0, 2});
    Function<Reals, VectorDistribution> field =
        p -> gaussianField(pattern, Reals.of(2, p.get(0), 1, p.get(1), 0.5));
    assertMatches(
        field,
        p -> new DMatrixRMaj(new double[][] {{2, p[1], 0}, {p[1], p[0], 0.5}, {0, 0.5, 1}}),
        3,
        -1);
    var kernels =
        (Kernels) At.of(2, p -> field.apply(p).logDensity(Reals.of(1, 2, 3))).newEvaluator();
    assertThat(kernels.logDensity(new double[] {1, 2}, new double[2])).isNaN();
    assertThat(kernels.breakdown(new double[] {1, 2})).isEqualTo(Breakdown.NOT_POSITIVE_DEFINITE);
    assertThatThrownBy(() -> field.apply(Reals.of(1, 2)))
        .hasMessageContaining("not positive definite");
  }
}

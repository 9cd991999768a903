package dev.curvet.model;

import static dev.curvet.model.Constraints.above;
import static dev.curvet.model.Constraints.below;
import static dev.curvet.model.Constraints.between;
import static dev.curvet.model.Constraints.correlationFactor;
import static dev.curvet.model.Constraints.ordered;
import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Constraints.positiveOrdered;
import static dev.curvet.model.Constraints.simplex;
import static dev.curvet.model.Constraints.sumToZero;
import static dev.curvet.model.Distributions.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.curvet.model.symbolic.Shape;
import dev.curvet.model.transforms.Transforms;
import dev.curvet.sampling.Sampler;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ConstraintsTest {
  @TestFactory
  Stream<DynamicTest> jacobiansMatchFiniteDifferencesAndStartsInvertTheMaps() {
    return Stream.of(
        check(
            "above",
            m -> m.parameter("v", 2, above(-3)).elements,
            v -> assertThat(v[0]).isGreaterThan(-3)),
        check(
            "below",
            m -> m.parameter("v", 2, below(-3)).elements,
            v -> assertThat(v[1]).isLessThan(-3)),
        check(
            "between",
            m -> m.parameter("v", 2, 2, between(2, 7)).elements,
            v -> assertThat(v[3]).isBetween(2.0, 7.0)),
        check(
            "moving bounds",
            m -> {
              Real a = m.parameter("a", positive());
              return new Real[] {a, m.latent("b", between(a, a.times(3)))};
            },
            v -> assertThat(v[1]).isBetween(v[0], 3 * v[0])),
        check(
            "affine",
            m -> m.parameter("v", 2, Constraints.affine(3, 0.2)).elements,
            v -> assertThat(v[0]).isBetween(2.8, 3.2)),
        check(
            "columnSimplex",
            m -> m.parameter("v", 3, 2, Constraints.columnSimplex()).elements,
            v -> assertThat(v[3] + v[4] + v[5]).isCloseTo(1, within(1e-14))),
        check(
            "zeroMargins",
            m -> m.parameter("v", 3, 4, Constraints.zeroMargins()).elements,
            v ->
                assertThat(new double[] {v[3] + v[4] + v[5], v[2] + v[5] + v[8] + v[11]})
                    .containsOnly(new double[] {0}, within(1e-14))),
        check(
            "covarianceFactor",
            m -> m.parameter("v", 4, 3, Constraints.covarianceFactor()).elements,
            v -> assertThat(v[4]).isZero()),
        check(
            "covarianceMatrix",
            m -> m.parameter("v", 3, 3, Constraints.covarianceMatrix()).elements,
            v -> assertThat(v[5]).isEqualTo(v[7])),
        check(
            "correlationMatrix",
            m -> m.parameter("v", 4, 4, Constraints.correlationMatrix()).elements,
            v -> assertThat(v[10]).isOne()),
        check(
            "an array of matrices",
            m ->
                Real.wrap(
                    m.definition.declare(
                        Shape.of("v", 2, 3, 2, 2),
                        Transforms.covariance(Shape.of("v", 2, 3, 2, 2)),
                        false)),
            v -> assertThat(v[4 + 6]).isEqualTo(v[4 + 12])),
        check(
            "ordered", m -> m.parameter("v", 4, ordered()).elements, v -> assertThat(v).isSorted()),
        check(
            "positiveOrdered",
            m -> m.parameter("v", 4, positiveOrdered()).elements,
            v -> assertThat(v).isSorted().matches(w -> w[0] > 0)),
        check(
            "simplex",
            m -> m.parameter("v", 5, simplex()).elements,
            v -> assertThat(Arrays.stream(v).sum()).isCloseTo(1, within(1e-14))),
        check(
            "simplex rows",
            m -> m.parameter("v", 2, 3, simplex()).elements,
            v -> assertThat(v[1] + v[3] + v[5]).isCloseTo(1, within(1e-14))),
        check(
            "sumToZero",
            m -> m.latent("v", 5, sumToZero()).elements,
            v -> assertThat(Arrays.stream(v).sum()).isCloseTo(0, within(1e-14))),
        check(
            "islands",
            m ->
                m.latent(
                        "v",
                        6,
                        sumToZero(Neighbours.of(6, new int[] {0, 2, 1}, new int[] {2, 5, 4})))
                    .elements,
            v -> {
              assertThat(v[0] + v[2] + v[5]).isCloseTo(0, within(1e-14));
              assertThat(v[1]).isEqualTo(-v[4]).isNotZero();
              assertThat(v[3]).isNotZero();
            }),
        check(
            "correlationFactor",
            m -> m.parameter("v", 4, 4, correlationFactor()).elements,
            v -> {
              for (int i = 0; i < 4; i++) {
                assertThat(Math.hypot(Math.hypot(v[i], v[i + 4]), Math.hypot(v[i + 8], v[i + 12])))
                    .isCloseTo(1, within(1e-14));
              }
              assertThat(v[1 + 4 * 2]).isZero();
            }));
  }

  @Test
  void aUnitVectorIsUniformOnItsSphere() {
    Model model =
        Model.define(
            m -> m.addLogDensity(m.parameter("v", 3, Constraints.unitVector()).get(2).times(2)));
    assertThat(At.row(model, model.start(Map.of("v.1", 0.6, "v.2", 0.0, "v.3", -0.8))))
        .containsExactly(new double[] {0.6, 0, -0.8}, within(1e-14));
    double[][] height = Sampler.of(model).chains(1).draws(4000).seed(1).run().draws().column("v.3");
    // Langevin's function, at 2.
    assertThat(Arrays.stream(height[0]).average().orElseThrow())
        .isCloseTo(1 / Math.tanh(2) - 0.5, within(0.04));
  }

  private static DynamicTest check(
      String name, Function<ModelBuilder, Real[]> declare, Consumer<double[]> constraint) {
    return dynamicTest(
        name,
        () -> {
          Model model = Model.define(m -> m.add(Reals.of(declare.apply(m)), normal(1, 2)));
          int d = model.dimension();
          double[] x = At.random(d, 1);
          double[] row = At.row(model, x);
          constraint.accept(row);
          assertThat(model.start(At.named(model, row))).containsExactly(x, within(1e-12));

          // The measure is on the elements that the coordinates are named after.
          var jacobian = new DMatrixRMaj(d, d);
          for (int j = 0; j < d; j++) {
            double[] moved = x.clone();
            moved[j] += 1e-6;
            double[] ahead = At.row(model, moved);
            moved[j] -= 2e-6;
            double[] behind = At.row(model, moved);
            for (int i = 0; i < d; i++) {
              int column = model.columns().indexOf(model.coordinates().get(i));
              jacobian.set(i, j, (ahead[column] - behind[column]) / 2e-6);
            }
          }
          double prior = Arrays.stream(row).map(NormalDistribution.of(1, 2)::logDensity).sum();
          assertThat(At.density(model, x) - prior)
              .isCloseTo(Math.log(Math.abs(CommonOps_DDRM.det(jacobian))), within(1e-7));
        });
  }
}

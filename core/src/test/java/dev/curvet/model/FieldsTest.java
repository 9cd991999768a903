package dev.curvet.model;

import static dev.curvet.model.Constraints.sumToZero;
import static dev.curvet.model.Fields.autoregressive;
import static dev.curvet.model.Fields.bym2;
import static dev.curvet.model.Fields.gaussianField;
import static dev.curvet.model.Fields.icar;
import static dev.curvet.model.Fields.randomWalk;
import static dev.curvet.model.Fields.randomWalk2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.sparse.Backend;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.internal.Plan;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class FieldsTest {
  /** A triangle with a tail, a pair, and a lone area. */
  private static final Neighbours ISLANDS =
      Neighbours.of(7, new int[] {0, 2, 4, 4, 1, 5}, new int[] {2, 4, 0, 6, 5, 1});

  @Test
  void autoregressionHasItsStationaryCovariance() {
    double[] phi = {0.5, -0.3, 0.2};
    double[] impulse = new double[300];
    impulse[0] = 0.7;
    for (int t = 1; t < impulse.length; t++) {
      for (int k = 0; k < Math.min(t, 3); k++) {
        impulse[t] += phi[k] * impulse[t - 1 - k];
      }
    }
    var covariance = new DMatrixRMaj(6, 6);
    for (int k = 0; k < 36; k++) {
      int lag = Math.abs(k / 6 - k % 6);
      covariance.set(
          k, IntStream.range(0, 290).mapToDouble(t -> impulse[t] * impulse[t + lag]).sum());
    }
    double[] x = At.random(6, 1);
    Model model =
        At.of(3, p -> autoregressive(2, p, 0.7).logDensity(Reals.of(x).map(v -> v.plus(2))));
    assertThat(At.density(model, phi)).isCloseTo(At.gaussian(x, covariance), within(1e-11));
    assertThat(At.density(model, 0.9, 0.9, 0.2)).matches(v -> !(v > Double.NEGATIVE_INFINITY));
  }

  @Test
  void randomWalksHaveNormalDifferences() {
    var step = NormalDistribution.of(0, 2);
    assertThat(At.density(At.of(3, x -> randomWalk(2).logDensity(x)), 1, 4, 2))
        .isCloseTo(step.logDensity(3) + step.logDensity(2), within(1e-12));
    assertThat(At.density(At.of(4, x -> randomWalk2(2).logDensity(x)), 1, 4, 2, 1))
        .isCloseTo(step.logDensity(5) + step.logDensity(1), within(1e-12));
  }

  @Test
  void gaussianFieldMatchesADenseComputation() {
    Pattern pattern = Pattern.of(3, new int[] {0, 1, 2, 0, 2, 2}, new int[] {0, 1, 2, 1, 1, 2});
    Model model =
        At.of(
            4,
            p ->
                gaussianField(pattern, new double[] {2, 3, 1, -1, 0.5, 1}, p.get(3))
                    .logDensity(p.slice(0, 3)));
    var precision = new DMatrixRMaj(new double[][] {{2, -1, 0}, {-1, 3, 0.5}, {0, 0.5, 2}});
    assertThat(At.density(model, 0.3, -1, 2, 1.5))
        .isCloseTo(
            At.gaussian(new double[] {0.3 / 1.5, -1 / 1.5, 2 / 1.5}, At.inverse(precision))
                - 3 * Math.log(1.5),
            within(1e-12));
  }

  @Test
  void icarIsNormalisedForItsScaleOnIslands() {
    Model model =
        Model.define(
            m -> m.add(m.latent("x", 7, sumToZero(ISLANDS)), icar(ISLANDS, m.parameter("sd"))));
    assertThat(model.latentCount()).isEqualTo(5);
    double[] x = At.random(6, 2);
    x[5] = 1;
    double[] phi = Arrays.copyOf(At.row(model, x), 7);
    double squares = At.quadratic(phi, laplacian(ISLANDS)) + phi[3] * phi[3];
    x[5] = 3;
    assertThat(At.density(model, x))
        .isCloseTo(-squares / 18 - 5 * Math.log(3 * Math.sqrt(2 * Math.PI)), within(1e-12));
  }

  @Test
  void bym2HasUnitVarianceOnEachIslandInTheGeometricMean() {
    Model model = Model.define(m -> m.derived("b", bym2(m, "area", ISLANDS, 2, 1)));
    int d = model.dimension();
    var precision = new DMatrixRMaj(d, d);
    double[][] effect = new double[7][d];
    for (int j = 0; j < d; j++) {
      double[] unit = new double[d];
      unit[j] = -1;
      System.arraycopy(At.gradient(model, unit), 0, precision.data, j * d, d);
      for (int i = 0; i < 7; i++) {
        effect[i][j] = At.row(model, unit)[14 + i];
      }
    }
    double[] v =
        Arrays.stream(effect)
            .mapToDouble(row -> At.quadratic(row, At.inverse(precision)) / 4)
            .toArray();
    assertThat(new double[] {v[0] * v[2] * v[4] * v[6], v[1] * v[5], v[3]})
        .containsExactly(new double[] {1, 1, 1}, within(1e-11));
  }

  @Property(tries = 40, seed = "1")
  void sumsVanishOnEachComponentOfAnyGraph(
      @ForAll @IntRange(min = 2, max = 30) int n, @ForAll long seed) {
    var random = new Random(seed);
    int[] first = random.ints(random.nextInt(2 * n), 0, 1 + random.nextInt(n)).toArray();
    Neighbours graph =
        Neighbours.of(
            n, first, Arrays.stream(first).map(i -> (i + 1 + random.nextInt(n - 1)) % n).toArray());
    Model model = Model.define(m -> m.add(m.latent("x", n, sumToZero(graph)), icar(graph, 1)));
    double[] x = At.row(model, At.random(model.dimension(), seed));
    int[] component = IntStream.range(0, n).toArray();
    for (int round = 0; round < n; round++) {
      graph.adjacency.forEachEdge(
          (i, j) -> {
            component[i] = Math.min(component[i], component[j]);
            component[j] = component[i];
          });
    }
    int[] tied =
        IntStream.range(0, n)
            .filter(i -> component[i] == i && graph.adjacency.degree(i) > 0)
            .toArray();
    for (int c : tied) {
      assertThat(IntStream.range(0, n).filter(i -> component[i] == c).mapToDouble(i -> x[i]).sum())
          .isCloseTo(0, within(1e-13));
    }
    assertThat(model.dimension()).isEqualTo(n - tied.length);
  }

  @Test
  void theConstraintAtMostDoublesTheFillOnAGrid() {
    int side = 30;
    int[] first =
        IntStream.range(0, side * (side - 1))
            .flatMap(k -> IntStream.of(k, k / side + k % side * side))
            .toArray();
    Neighbours grid =
        Neighbours.of(
            side * side,
            first,
            IntStream.range(0, first.length)
                .map(e -> first[e] + (e % 2 == 0 ? side : 1))
                .toArray());
    assertThat(fill(grid, sumToZero(grid))).isLessThan(2 * fill(grid, Constraint.NONE));
  }

  @Test
  void icarNeedsNoConstraint() {
    double[] x = At.random(7, 4);
    assertThat(At.gradient(At.of(7, v -> icar(ISLANDS, 2).logDensity(v)), x)[4])
        .isCloseTo((x[0] + x[2] + x[6] - 3 * x[4]) / 4, within(1e-14));
  }

  @Test
  void aHubDoesNotMakeTheFactorDense() {
    Neighbours star = Neighbours.of(400, new int[399], IntStream.range(1, 400).toArray());
    assertThat(fill(star, sumToZero(star))).isLessThan(12 * 400);
  }

  private static long fill(Neighbours graph, Constraint constraint) {
    Model model = Model.define(m -> m.add(m.latent("x", graph.size(), constraint), icar(graph, 1)));
    return Plan.of(model.hessianPattern(), model.dimension(), new int[0], Backend.JAVA)
        .factorEntries();
  }

  private static DMatrixRMaj laplacian(Neighbours graph) {
    var q = new DMatrixRMaj(graph.size(), graph.size());
    graph.adjacency.forEachEdge(
        (i, j) -> {
          q.set(i, j, -1);
          q.set(j, i, -1);
          q.set(i, i, q.get(i, i) + 1);
          q.set(j, j, q.get(j, j) + 1);
        });
    return q;
  }
}

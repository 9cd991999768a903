package dev.curvet.laplace;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poissonLog;
import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.pow;
import static dev.curvet.model.Functions.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.sparse.Backend;
import dev.curvet.target.Evaluator;
import dev.curvet.target.internal.SplitTarget;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** Holds the layers' Jacobian and gradient to finite differences. */
class LayerTest {
  private static final double STEP = 1e-5;

  /** Latents under a random walk of log scales, whose own scales are non-centred. */
  private static final Model NESTED =
      Model.define(
          m -> {
            Reals x = m.parameter("x", 9);
            Reals h = m.parameter("h", 9);
            Reals z = m.parameter("z", 4);
            Real mu = m.parameter("mu");
            Real sd = m.parameter("sd", positive());
            m.add(z, normal(0, 1));
            Reals logScales = z.map(value -> mu.plus(sd.times(value)));
            for (int t = 0; t < 9; t++) {
              if (t > 0) {
                m.add(h.get(t), normal(h.get(t - 1), exp(logScales.get((t - 1) / 2))));
              }
              m.add(x.get(t), normal(0, exp(h.get(t))));
              m.add(t % 4, poissonLog(x.get(t)));
            }
          });

  private final Random random = new Random(1);
  private final AnalysedTarget problem =
      new AnalysedTarget(SplitTarget.found(NESTED), Backend.JAVA);
  private final int latents = problem.latents();
  private final int dimension = problem.dimension();
  private final Layers layers =
      new Layers(
          problem,
          problem.target().outerBlocks().stream()
              .map(
                  block ->
                      new Sites(
                          random.doubles(block.size(), 0.1, 3).toArray(),
                          random.doubles(block.size(), -1, 1).toArray(),
                          random.doubles(block.size(), -1, 1).toArray(),
                          new int[0]))
              .toList());
  private final double[] w = random.doubles(dimension, -0.7, 0.7).toArray();

  @Test
  void theLogJacobianIsThatOfTheMap() {
    assertThat(problem.target().split().blockSizes())
        .as(problem.target().split().description())
        .containsExactly(9, 4);
    int size = dimension - latents;
    var jacobian = new DMatrixRMaj(size, size);
    for (int j = 0; j < size; j++) {
      double[] ahead = apply(moved(latents + j, STEP));
      double[] behind = apply(moved(latents + j, -STEP));
      for (int i = 0; i < size; i++) {
        jacobian.set(i, j, (ahead[latents + i] - behind[latents + i]) / (2 * STEP));
      }
    }
    double logJacobian = layers.pullBack(w, new double[dimension], new double[dimension], latents);
    assertThat(logJacobian)
        .isCloseTo(Math.log(Math.abs(CommonOps_DDRM.det(jacobian))), within(1e-7));
    assertThat(jacobian.get(9, size - 1)).as("a non-centred block follows its scale").isNotZero();
  }

  @Test
  void theForceIsTheGradientOfTheMappedDensity() {
    double[] force = new double[dimension];
    logDensity(w, force);
    double[] unused = new double[dimension];
    for (int i = latents; i < dimension; i++) {
      double rise = logDensity(moved(i, STEP), unused) - logDensity(moved(i, -STEP), unused);
      assertThat(force[i]).as(problem.name(i)).isCloseTo(rise / (2 * STEP), within(1e-6));
    }
  }

  @Test
  void invertingUndoesTheMap() {
    double[] back = w.clone();
    layers.invert(apply(w), back, latents);
    assertThat(back).containsExactly(w, within(1e-12));
  }

  @Test
  void aPriorThatIsNotDefiniteCutsNothingOut() {
    Model wells =
        Model.define(
            m -> {
              Real x = m.parameter("x");
              Reals h = m.parameter("h", 4);
              Real depth = m.parameter("depth");
              m.add(x, normal(0, 1));
              h.forEach(value -> m.addLogDensity(square(value).times(depth).minus(pow(value, 4))));
            });
    var view = new AnalysedTarget(SplitTarget.withLatents(wells, List.of("x")), Backend.JAVA);
    Layers indefinite = Layers.initial(view);
    double[] x = {0, 0.3, -0.2, 0.1, 2, 5};
    double[] u = x.clone();
    double[] back = x.clone();
    indefinite.invert(x, u, 1);
    indefinite.apply(u, back, 1);
    assertThat(u).isNotEqualTo(x);
    assertThat(back).containsExactly(x, within(1e-12));
  }

  @Test
  void aReadingHasEachEffectAndItsSlope() {
    Layer.Reading reading = layers.list().getLast().read(w);
    double mu = w[dimension - 2];
    double sd = Math.exp(w[dimension - 1]);
    double[] z = Arrays.copyOfRange(w, dimension - 6, dimension - 2);
    assertThat(reading.effects())
        .containsExactly(Arrays.stream(z).map(v -> -2 * (mu + sd * v)).toArray(), within(1e-12));
    assertThat(reading.slopes()).containsOnly(new double[] {-2 * sd}, within(1e-12));
    assertThat(reading.forces())
        .containsExactly(Arrays.stream(z).map(v -> -v).toArray(), within(1e-12));
  }

  private double logDensity(double[] at, double[] force) {
    Evaluator evaluator = problem.newKernels();
    double[] gradient = new double[dimension];
    double logDensity = evaluator.logDensity(apply(at), gradient);
    return logDensity + layers.pullBack(at, gradient, force, latents);
  }

  private double[] apply(double[] at) {
    double[] x = at.clone();
    layers.apply(at, x, latents);
    return x;
  }

  private double[] moved(int i, double step) {
    double[] moved = w.clone();
    moved[i] += step;
    return moved;
  }
}

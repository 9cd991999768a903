package dev.curvet.dynamics;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.curvet.methods.riemann.CholeskyMetric;
import dev.curvet.methods.riemann.ImplicitLeapfrog;
import dev.curvet.model.Model;
import dev.curvet.model.ModelBuilder;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.sparse.Backend;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.Evaluator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The Hamiltonian and one step against 120-digit differences. The oracle's models are too short to
 * fill a vector, so each is also run as many independent copies, which must all give the oracle's
 * values.
 */
class OracleTest {
  static List<Arguments> cases() throws IOException {
    var cases = new ArrayList<Arguments>();
    try (var in = OracleTest.class.getResourceAsStream("/oracle.json")) {
      for (JsonNode model : new ObjectMapper().readTree(in).get("models")) {
        for (Backend backend : List.of(Backend.AUTO, Backend.JAVA)) {
          cases.add(Arguments.of(model.get("model").asText(), backend, 1, "scalar", model));
          cases.add(Arguments.of(model.get("model").asText(), backend, 67, "vector", model));
        }
      }
    }
    return cases;
  }

  @ParameterizedTest(name = "{0}, {1}, {2} copies, {3}")
  @MethodSource("cases")
  void matchesTheOracle(String name, Backend backend, int copies, String kernels, JsonNode oracle) {
    int size = oracle.get("x").size();
    int dimension = size * copies;
    Model model =
        Model.define(
            m -> {
              for (int copy = 0; copy < copies; copy++) {
                define(name, m, m.latent("x" + copy, size), oracle);
              }
            });
    int trusted = oracle.get("K").asInt();
    int[] regularised = IntStream.range(0, dimension).filter(i -> i % size >= trusted).toArray();
    Evaluator evaluator = evaluator(model, kernels);
    var pattern = model.hessianPattern();
    Plan plan = Plan.of(pattern, dimension, regularised, backend);
    double[] x = repeated(oracle.get("x"), copies);

    double[] gradient = new double[dimension];
    evaluator.logDensity(x, gradient);
    assertClose(gradient, oracle.get("log_density_gradient"));
    double[] values = new double[pattern.entryCount()];
    evaluator.negativeHessian(x, values);
    double[][] rows = new double[size][dimension];
    for (int k = 0; k < values.length; k++) {
      rows[pattern.row(k) % size][pattern.column(k)] = values[k];
      rows[pattern.column(k) % size][pattern.row(k)] = values[k];
    }
    for (int i = 0; i < size; i++) {
      assertClose(rows[i], oracle.get("negative_hessian").get(i));
    }

    double[] u = repeated(oracle.get("u"), copies);
    double[] pivots = repeated(oracle.get("D"), 1);
    for (boolean sweep : new boolean[] {false, true}) {
      var metric = new CholeskyMetric(evaluator, pattern, plan.newFactor(), regularised, u, sweep);
      var integrator = new ImplicitLeapfrog(metric, 1e-12, 200, true);
      Point point = integrator.newPoint();
      assertThat(integrator.enter(x, point)).isNull();
      assertThat(metric.factor().logDeterminant() / copies)
          .isCloseTo(Arrays.stream(pivots).map(Math::log).sum(), within(1e-9));
      for (int j = 0; j < u.length; j++) {
        assertThat(metric.factor().pivot(j) / pivots[regularised[j] % size])
            .isCloseTo(1, within(1e-9));
      }
      Vectors.copy(repeated(oracle.get("p"), copies), point.p);
      integrator.updateVelocity(point);
      assertClose(point.v, oracle.get("velocity"));
      metric.kineticGradient(x, point.v, gradient);
      Vectors.add(gradient, -1, point.force, gradient);
      assertClose(gradient, oracle.get("hamiltonian_gradient"));
      JsonNode step = oracle.get("step");
      if (step != null) {
        double before = point.energy();
        assertThat(integrator.step(point, step.get("size").asDouble())).isNull();
        assertClose(point.q, step.get("x"));
        assertClose(point.p, step.get("p"));
        double change = step.get("energy_change").asDouble();
        assertThat((point.energy() - before) / copies)
            .isCloseTo(change, within(1e-9 * Math.abs(change)));
      }
    }
  }

  /**
   * The property is read for each new evaluator, and "vector" starts on the vector code at once.
   */
  private static Evaluator evaluator(Model model, String kernels) {
    if (kernels.equals("scalar") || System.getProperty("curvet.kernels") != null) {
      return model.newEvaluator();
    }
    System.setProperty("curvet.kernels", kernels);
    try {
      return model.newEvaluator();
    } finally {
      System.clearProperty("curvet.kernels");
    }
  }

  private static void define(String name, ModelBuilder m, Reals x, JsonNode oracle) {
    int last = oracle.get("x").size() - 1;
    Real theta = x.get(last);
    switch (name) {
      case "funnel2" -> {
        m.add(theta, normal(0, 3));
        m.add(x.get(0), normal(0, exp(theta.div(2))));
      }
      case "twisted" -> {
        Real mean = theta.times(theta).minus(1);
        m.add(theta, normal(0, 1));
        m.add(x.get(0), normal(mean, 0.1));
        for (int t = 1; t < last; t++) {
          Real next = mean.plus(x.get(t - 1).minus(mean).times(0.95));
          m.add(x.get(t), normal(next, 0.1 * Math.sqrt(1 - 0.95 * 0.95)));
        }
      }
      case "funnel" -> {
        Real sd = exp(theta.div(-2));
        m.addLogDensity(theta.minus(exp(theta).times(10)));
        m.add(x.get(0), normal(0, sd.div(Math.sqrt(1 - 0.999 * 0.999))));
        for (int t = 1; t < last; t++) {
          m.add(x.get(t), normal(x.get(t - 1).times(0.999), sd));
        }
      }
      default -> cev(m, x, repeated(oracle.get("y"), 1));
    }
  }

  private static void cev(ModelBuilder m, Reals x, double[] y) {
    int n = y.length;
    double dt = 1.0 / 252;
    m.add(x.get(n), normal(0, 10 / dt));
    m.add(x.get(n + 1), normal(1 / dt, 10 / dt));
    m.add(x.get(0), normal(0.09569, 0.01));
    for (int t = 0; t < n; t++) {
      m.add(y[t], normal(x.get(t), exp(x.get(n + 4).div(2))));
      if (t > 0) {
        Real rate = x.get(t - 1);
        Real mean = rate.plus(x.get(n).minus(x.get(n + 1).times(rate)).times(dt));
        Real sd = exp(x.get(n + 2).div(2)).times(Math.sqrt(dt)).times(pow(rate, x.get(n + 3)));
        m.add(x.get(t), normal(mean, sd));
      }
    }
  }

  private static double[] repeated(JsonNode numbers, int copies) {
    int size = numbers.size();
    return IntStream.range(0, size * copies)
        .mapToDouble(i -> numbers.get(i % size).asDouble())
        .toArray();
  }

  private static void assertClose(double[] actual, JsonNode expected) {
    double[] wanted = repeated(expected, actual.length / expected.size());
    double size = Arrays.stream(wanted).map(Math::abs).max().orElseThrow();
    assertThat(actual).containsExactly(wanted, within(1e-9 * size));
  }
}

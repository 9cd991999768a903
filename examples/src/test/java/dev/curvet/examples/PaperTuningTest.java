package dev.curvet.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.draws.Draws;
import dev.curvet.model.Data;
import dev.curvet.sampling.Method;
import dev.curvet.sampling.Sampler;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** MCRMHMC with the paper's tuning, against the exact marginals of its two toy models. */
class PaperTuningTest {
  @ParameterizedTest
  @CsvSource({"10, 3.5, 0.4, 20, 30", "100, 3.5, 0.15, 60, 80"})
  void twistedAr1HasItsExactMarginals(int d, double logU, double stepSize, int min, int max) {
    Draws draws = sample("twisted-ar1", d, logU, stepSize, min, max);
    var normal = NormalDistribution.of(0, 1);
    double[] theta = draws.column("theta")[0];
    assertFollows(theta, normal::cumulativeProbability, 0.25);
    double[] noise = draws.column("x.5")[0].clone();
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (noise[i] - theta[i] * theta[i] + 1) / 0.1;
    }
    assertFollows(noise, normal::cumulativeProbability, 0.25);
  }

  @ParameterizedTest
  @CsvSource({"10, 2.0, 0.3, 30, 40", "100, 2.5, 0.15, 110, 130"})
  void funnelAr1HasItsExactMarginals(int d, double logU, double stepSize, int min, int max) {
    Draws draws = sample("funnel-ar1", d, logU, stepSize, min, max);
    var precision = ExponentialDistribution.of(0.1);
    assertFollows(draws.column("theta")[0], t -> precision.cumulativeProbability(Math.exp(t)), 0.3);
    double scale = 1 / Math.sqrt(0.1 * (1 - 0.999 * 0.999));
    var student = TDistribution.of(2);
    assertFollows(
        draws.column("x.5")[0], x -> student.cumulativeProbability(x / scale), 0.3 * scale);
  }

  /** Thins by three, since the test assumes independent draws. */
  private static Draws sample(String model, int d, double logU, double stepSize, int min, int max) {
    return Sampler.of(Examples.model(model, Data.builder().put("d", d).build()))
        .method(Method.MCRMHMC)
        .logU(logU)
        .stepSize(stepSize)
        .steps(min, max)
        .chains(1)
        .warmup(20)
        .thin(3)
        .seed(1)
        .logWarnings(false)
        .run()
        .draws();
  }

  private static void assertFollows(double[] draws, DoubleUnaryOperator cdf, double plantedShift) {
    var test = KolmogorovSmirnovTest.withDefaults();
    assertThat(test.test(draws, cdf).getPValue()).isGreaterThan(0.01);
    assertThat(test.test(draws, x -> cdf.applyAsDouble(x + plantedShift)).getPValue())
        .isLessThan(0.001);
  }
}

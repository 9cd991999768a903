package dev.curvet.benchmarks.rivals;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.examples.Examples;
import dev.curvet.model.Data;
import dev.curvet.target.Target;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Many short chains start from exact draws, so their ends are independent and must be exact too.
 */
class Ar1RivalsTest {
  private static final int DIMENSION = 5;
  private static final double LEVEL = 1e-3;

  private final UniformRandomProvider random = new SplitMix64(1L);

  static Target target(Ar1Model model, int dimension) {
    return Examples.find(model.name().toLowerCase(Locale.ROOT) + "-ar1")
        .orElseThrow()
        .apply(Data.builder().put("d", dimension).build());
  }

  @Test
  void exactDrawsOfTheFunnelHaveStudentLatents() {
    double[] latents = new double[5000];
    Arrays.setAll(latents, _ -> Ar1Model.FUNNEL.draw(DIMENSION, random)[DIMENSION - 2]);
    assertThat(pValue(latents, Ar1Model::funnelLatentCdf)).isGreaterThan(LEVEL);
  }

  @ParameterizedTest
  @EnumSource
  void gibbsKeepsTheTarget(Ar1Model model) {
    assertThat(smallestPValue(model, 4000, 300, x -> new Ar1Gibbs(model, x, 0.3, random)))
        .isGreaterThan(LEVEL);
  }

  @ParameterizedTest
  @EnumSource
  void euclideanHmcKeepsTheTarget(Ar1Model model) {
    Target target = target(model, DIMENSION);
    // Steps this long leave an energy error for the Metropolis test to correct.
    var trajectory = new Trajectory(model == Ar1Model.TWISTED ? 0.025 : 0.5, 5, 15);
    assertThat(
            smallestPValue(model, 3000, 20, x -> new EuclideanHmc(target, x, trajectory, random)))
        .isGreaterThan(LEVEL);
  }

  @ParameterizedTest
  @EnumSource
  void eigenRmhmcKeepsTheTarget(Ar1Model model) {
    Target target = target(model, DIMENSION);
    double u = Math.exp(model == Ar1Model.TWISTED ? 3 : -1);
    var trajectory = new Trajectory(0.3, 4, 8);
    assertThat(
            smallestPValue(model, 1500, 3, x -> new EigenRmhmc(target, x, u, trajectory, random)))
        .isGreaterThan(LEVEL);
  }

  @Test
  void aPlantedBiasFailsTheSameCheck() {
    Function<double[], MarkovChain> biased =
        x -> {
          double[] shifted = x.clone();
          shifted[DIMENSION - 1] += 0.2;
          return new Ar1Gibbs(Ar1Model.TWISTED, shifted, 0, random);
        };
    assertThat(smallestPValue(Ar1Model.TWISTED, 1500, 3000, biased)).isLessThan(LEVEL);
  }

  /** Tests θ and each standardised innovation, after making sure that the chains do move. */
  private double smallestPValue(
      Ar1Model model, int chains, int transitions, Function<double[], MarkovChain> sampler) {
    int last = DIMENSION - 1;
    double phi = model.coefficient;
    double[][] ends = new double[DIMENSION][chains];
    double travel = 0;
    for (int c = 0; c < chains; c++) {
      double[] start = model.draw(DIMENSION, random);
      MarkovChain chain = sampler.apply(start);
      for (int i = 0; i < transitions; i++) {
        chain.advance();
      }
      double[] x = chain.position();
      double mean = model.mean(x[last]);
      double root = Math.sqrt(model.precision(x[last]));
      ends[0][c] = (x[0] - mean) * root * Math.sqrt(1 - phi * phi);
      for (int i = 1; i < last; i++) {
        ends[i][c] = (x[i] - mean - phi * (x[i - 1] - mean)) * root;
      }
      ends[last][c] = x[last];
      travel += Math.abs(x[last] - start[last]) / chains;
    }
    assertThat(travel).isGreaterThan(0.1);
    double smallest = pValue(ends[last], model::thetaCdf);
    for (int i = 0; i < last; i++) {
      smallest =
          Math.min(smallest, pValue(ends[i], NormalDistribution.of(0, 1)::cumulativeProbability));
    }
    return smallest;
  }

  private static double pValue(double[] draws, DoubleUnaryOperator cdf) {
    return KolmogorovSmirnovTest.withDefaults().test(draws, cdf).getPValue();
  }
}

package dev.curvet.benchmarks.rivals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.cli.data.DataFiles;
import dev.curvet.draws.Diagnostics;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

class CevParticleGibbsTest {
  private final UniformRandomProvider random = new SplitMix64(3L);

  /** Noise this large makes the transitions far from linear, and lets particles go below zero. */
  @Test
  void theFilterMatchesQuadratureOnANonlinearPath() {
    double[] y = {0.05, 0.02, 0.07, 0.01};
    var parameters = new CevParameters(0.3, 2, 40, 1, 4e-4);
    var filter = new ConditionalParticleFilter(y, 3, random);
    double[] path = y.clone();
    double[][] draws = new double[y.length][60_000];
    for (int i = 0; i < draws[0].length; i++) {
      filter.update(parameters, path);
      for (int t = 0; t < y.length; t++) {
        draws[t][i] = path[t];
      }
    }
    double[][] moments = smoothedMoments(y, parameters);
    for (int t = 0; t < y.length; t++) {
      assertMean(draws[t], moments[t][0], 0);
      assertMean(Arrays.stream(draws[t]).map(x -> x * x).toArray(), moments[t][1], 0);
      assertThat(Diagnostics.essMean(draws[t])).isGreaterThan(5000);
    }
  }

  @Test
  void itRecoversTheParametersOfASimulatedSeries() {
    var truth = new CevParameters(1.5, 5, 0.5, 0.7, 1e-4);
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] y = new double[400];
    double rate = 0.3;
    for (int t = 0; t < y.length; t++) {
      y[t] = rate + Math.sqrt(truth.noiseVariance()) * normal.sample();
      rate = truth.mean(rate) + Math.sqrt(truth.variance(rate)) * normal.sample();
    }
    var start = new CevParameters(0, 0, 2, 1, 1e-3);
    double[][] draws = parameterDraws(new CevParticleGibbs(y, start, 5, random), 1000, 3000);
    double[] expected = {1.5, 5, Math.log(0.5), 0.7, Math.log(1e-4)};
    for (int j = 0; j < expected.length; j++) {
      double[][] chain = {draws[j]};
      assertThat(expected[j])
          .isBetween(Diagnostics.quantile(chain, 0.002), Diagnostics.quantile(chain, 0.998));
    }
  }

  /** The expected means and their rounding come from long runs of an independent C++ sampler. */
  @Test
  @EnabledIfSystemProperty(named = "curvet.slow", matches = "true")
  @EnabledIfSystemProperty(named = "curvet.data", matches = ".+")
  void itMatchesTheKnownPosteriorOfTheEurodollarRates() {
    double[] y =
        DataFiles.read(Path.of(System.getProperty("curvet.data"), "eurodollar.csv")).vector("y");
    var start = new CevParameters(0, 0, 0.165, 1.18, 1e-6);
    double[][] draws = parameterDraws(new CevParticleGibbs(y, start, 10, random), 500, 2500);
    assertMean(draws[0], 0.0098, 0.0002);
    assertMean(draws[1], 0.167, 0.003);
    assertMean(Arrays.stream(draws[4]).map(v -> Math.exp(v / 2)).toArray(), 0.000535, 1e-6);
  }

  private static double[][] parameterDraws(MarkovChain chain, int warmup, int count) {
    double[][] draws = new double[5][count];
    for (int i = -warmup; i < count; i++) {
      chain.advance();
      double[] x = chain.position();
      for (int j = 0; i >= 0 && j < draws.length; j++) {
        draws[j][i] = x[x.length - draws.length + j];
      }
    }
    return draws;
  }

  private static void assertMean(double[] draws, double expected, double slack) {
    assertThat(Arrays.stream(draws).average().orElseThrow())
        .isCloseTo(expected, within(slack + 4 * Diagnostics.mcseMean(draws)));
  }

  /** Returns each rate's first two moments, by the forward-backward recursion on a grid. */
  private static double[][] smoothedMoments(double[] y, CevParameters parameters) {
    double[] grid = new double[600];
    Arrays.setAll(grid, i -> (i + 0.5) * 0.18 / grid.length);
    double[][] forward = new double[y.length][grid.length];
    double[][] backward = new double[y.length][grid.length];
    Arrays.setAll(forward[0], i -> normal(grid[i], y[0], 1e-4));
    Arrays.fill(backward[y.length - 1], 1);
    for (int t = 1; t < y.length; t++) {
      int s = y.length - t;
      for (int i = 0; i < grid.length; i++) {
        double mean = grid[i] + (parameters.alpha() - parameters.beta() * grid[i]) / 252;
        double variance =
            parameters.stateVariance() / 252 * Math.pow(grid[i], 2 * parameters.gamma());
        double seen = forward[t - 1][i] * normal(y[t - 1], grid[i], parameters.noiseVariance());
        for (int j = 0; j < grid.length; j++) {
          double move = normal(grid[j], mean, variance);
          forward[t][j] += seen * move;
          backward[s - 1][i] +=
              move * normal(y[s], grid[j], parameters.noiseVariance()) * backward[s][j];
        }
      }
    }
    double[][] moments = new double[y.length][];
    for (int t = 0; t < y.length; t++) {
      double[] sums = new double[3];
      for (int i = 0; i < grid.length; i++) {
        double mass =
            forward[t][i] * normal(y[t], grid[i], parameters.noiseVariance()) * backward[t][i];
        sums[0] += mass;
        sums[1] += mass * grid[i];
        sums[2] += mass * grid[i] * grid[i];
      }
      moments[t] = new double[] {sums[1] / sums[0], sums[2] / sums[0]};
    }
    return moments;
  }

  private static double normal(double x, double mean, double variance) {
    return Math.exp(-(x - mean) * (x - mean) / (2 * variance)) / Math.sqrt(variance);
  }
}

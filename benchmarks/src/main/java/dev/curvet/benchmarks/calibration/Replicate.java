package dev.curvet.benchmarks.calibration;

import static dev.curvet.model.Functions.log;

import dev.curvet.benchmarks.calibration.Family.DataSet;
import dev.curvet.benchmarks.calibration.Family.Parameter;
import dev.curvet.draws.Diagnostics;
import dev.curvet.draws.Finding;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Sampler;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * One draw from the prior, its simulated data, and a default run on them.
 *
 * @param ranks for each quantity, where its true value lies among the draws, from 0 to 1
 * @param worst the moment that lies furthest from quadrature
 * @param sdError the largest relative error in the standard deviation of a parameter
 * @param warnings the kinds of the findings that are not notes
 */
record Replicate(
    long seed, Map<String, Double> ranks, Miss worst, double sdError, List<Finding.Kind> warnings) {
  /** Among 30,000 moments, chance alone passes this many errors once in 60 benchmarks. */
  static final double MOST_ERRORS = 5;

  /** What the quadrature itself may be off by, in standard deviations. */
  static final double QUADRATURE_ERROR = 0.01;

  /** The Monte Carlo error of 100 independent draws, in standard deviations. */
  private static final double LARGEST_ERROR = 0.1;

  /**
   * Ranks use one draw in so many, which are then nearly independent. Odd, for antithetic chains.
   */
  private static final int THINNING = 21;

  /** A moment's distance from quadrature, in its Monte Carlo errors. */
  record Miss(String moment, double errors) {}

  /** Runs a replicate. A bias multiplies the model's density by that power of one parameter. */
  static Replicate run(Family family, long seed, double bias) {
    UniformRandomProvider random = new SplitMix64(seed + ((long) family.label().hashCode() << 32));
    List<Parameter> parameters = family.parameters();
    double[] truth =
        parameters.stream().mapToDouble(p -> p.prior().createSampler(random).sample()).toArray();
    DataSet data = family.simulate(truth, random);
    Model model =
        Model.define(
            m -> {
              Real tilted = data.define(m);
              if (bias != 0) {
                m.addLogDensity(log(tilted).times(bias));
              }
            });
    Fit fit = Sampler.of(model).seed(seed).logWarnings(false).run();
    List<double[][]> drawn = parameters.stream().map(p -> fit.draws().column(p.name())).toList();
    List<double[][]> latents =
        IntStream.rangeClosed(1, data.latents().length)
            .mapToObj(j -> fit.draws().column("x." + j))
            .toList();

    Map<String, Double> ranks = new LinkedHashMap<>();
    for (int p = 0; p < truth.length; p++) {
      double[][] column = drawn.get(p);
      ranks.put(parameters.get(p).name(), rank(truth[p], fit, (c, i) -> column[c][i], random));
    }
    if (!latents.isEmpty()) {
      ranks.put("x.1", rank(data.latents()[0], fit, (c, i) -> latents.getFirst()[c][i], random));
    }
    // Draws from the prior would pass on every variable, but not on this.
    Quantity likelihood = (c, i) -> data.logLikelihood(row(drawn, c, i), row(latents, c, i));
    ranks.put(
        "likelihood", rank(data.logLikelihood(truth, data.latents()), fit, likelihood, random));

    var exact = new Quadrature(parameters, data);
    return new Replicate(
        seed,
        ranks,
        worstMiss(parameters, exact, drawn, latents),
        IntStream.range(0, truth.length)
            .mapToDouble(p -> Math.abs(sd(drawn.get(p)) / Math.sqrt(exact.variance(p)) - 1))
            .max()
            .orElseThrow(),
        fit.findings().stream()
            .filter(finding -> finding.severity() != Finding.Severity.NOTE)
            .map(Finding::kind)
            .toList());
  }

  boolean isWrong() {
    return !(worst.errors <= MOST_ERRORS);
  }

  boolean isClean() {
    return warnings.isEmpty();
  }

  private interface Quantity {
    double at(int chain, int draw);
  }

  /** The added uniform number makes the rank exactly uniform, if the draws are right. */
  private static double rank(double truth, Fit fit, Quantity drawn, UniformRandomProvider random) {
    int below = 0;
    int count = 0;
    for (int c = 0; c < fit.draws().chainCount(); c++) {
      for (int i = 0; i < fit.draws().drawCount(c); i += THINNING) {
        below += drawn.at(c, i) < truth ? 1 : 0;
        count++;
      }
    }
    return (below + random.nextDouble()) / (count + 1);
  }

  private static double[] row(List<double[][]> columns, int chain, int draw) {
    return columns.stream().mapToDouble(column -> column[chain][draw]).toArray();
  }

  private static Miss worstMiss(
      List<Parameter> parameters,
      Quadrature exact,
      List<double[][]> drawn,
      List<double[][]> latents) {
    Miss worst = new Miss("none", Double.NEGATIVE_INFINITY);
    for (int p = 0; p < parameters.size(); p++) {
      String name = parameters.get(p).name();
      double mean = exact.mean(p);
      double[][] squares =
          Arrays.stream(drawn.get(p))
              .map(chain -> Arrays.stream(chain).map(v -> (v - mean) * (v - mean)).toArray())
              .toArray(double[][]::new);
      worst = worse(worst, "mean of " + name, drawn.get(p), mean, Math.sqrt(exact.variance(p)));
      worst = worse(worst, "variance of " + name, squares, exact.variance(p), exact.sdOfSquare(p));
    }
    double[] means = exact.latentMeans();
    for (int j = 0; j < means.length; j++) {
      worst = worse(worst, "mean of x." + (j + 1), latents.get(j), means[j], sd(latents.get(j)));
    }
    return worst;
  }

  /**
   * The error is the exact sd over the root of the run's ESS. The run's own sd would not do: for a
   * heavy tail it is often far too small, in independent draws too.
   */
  private static Miss worse(Miss worst, String moment, double[][] draws, double exact, double sd) {
    // Chains that do not mix report errors so large that they would excuse anything.
    double error = Math.min(Diagnostics.mcseMean(draws) / sd(draws), LARGEST_ERROR);
    double errors = (Math.abs(mean(draws) - exact) / sd - QUADRATURE_ERROR) / error;
    return Double.compare(errors, worst.errors) > 0 ? new Miss(moment, errors) : worst;
  }

  private static double mean(double[][] draws) {
    return Arrays.stream(draws).flatMapToDouble(Arrays::stream).average().orElseThrow();
  }

  private static double sd(double[][] draws) {
    double mean = mean(draws);
    DoubleStream all = Arrays.stream(draws).flatMapToDouble(Arrays::stream);
    return Math.sqrt(all.map(v -> (v - mean) * (v - mean)).average().orElseThrow());
  }
}

package dev.curvet.benchmarks.calibration;

import static dev.curvet.model.Constraints.between;
import static dev.curvet.model.Distributions.beta;
import static dev.curvet.model.Distributions.mixture;
import static dev.curvet.model.Distributions.normal;

import dev.curvet.model.ModelBuilder;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Two normal components whose means are not ordered. The weight's prior is lopsided, so the two
 * labellings are modes of unequal mass.
 */
final class NormalMixture implements Family {
  private static final int SIZE = 20;
  private static final double MEAN_SCALE = 3;

  @Override
  public String label() {
    return "mixture";
  }

  @Override
  public List<Parameter> parameters() {
    var mean = NormalDistribution.of(0, MEAN_SCALE);
    return List.of(
        new Parameter("mu.1", mean, 120),
        new Parameter("mu.2", mean, 120),
        new Parameter("w", BetaDistribution.of(3, 2), 24));
  }

  @Override
  public DataSet simulate(double[] parameters, UniformRandomProvider random) {
    var noise = NormalDistribution.of(0, 1).createSampler(random);
    double[] y = new double[SIZE];
    Arrays.setAll(y, _ -> parameters[random.nextDouble() < parameters[2] ? 0 : 1] + noise.sample());
    return new Points(y);
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Points(double[] y) implements DataSet {
    @Override
    public double[] latents() {
      return new double[0];
    }

    @Override
    public Real define(ModelBuilder m) {
      Reals mu = m.parameter("mu", 2);
      Real w = m.parameter("w", between(0, 1));
      m.add(mu, normal(0, MEAN_SCALE));
      m.add(w, beta(3, 2));
      m.observe("y", y, _ -> mixture(w, normal(mu.get(0), 1), normal(mu.get(1), 1)));
      return w;
    }

    @Override
    public double logLikelihood(double[] parameters, double[] latents) {
      return given(parameters).apply(parameters[2]).logLikelihood();
    }

    @Override
    public DoubleFunction<Integrated> given(double[] parameters) {
      double[] first = densities(parameters[0]);
      double[] second = densities(parameters[1]);
      return w -> {
        double product = 1;
        for (int i = 0; i < SIZE; i++) {
          product *= w * first[i] + (1 - w) * second[i];
        }
        return new Integrated(Math.log(product));
      };
    }

    private double[] densities(double mean) {
      return Arrays.stream(y)
          .map(value -> Math.exp(-(value - mean) * (value - mean) / 2))
          .toArray();
    }
  }
}

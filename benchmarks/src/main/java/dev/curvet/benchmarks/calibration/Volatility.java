package dev.curvet.benchmarks.calibration;

import static dev.curvet.model.Constraints.between;
import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Fields.ar1;
import static dev.curvet.model.Functions.exp;

import dev.curvet.model.ModelBuilder;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;

/** Returns whose log variance x is a stationary AR(1) series. */
final class Volatility implements Family {
  private static final int LENGTH = 30;
  private static final double LEAST_PHI = 0.5;
  private static final double MOST_PHI = 0.98;
  private static final double SIGMA_SCALE = 0.5;

  /** How many standard deviations the filter covers, of the state and of an innovation. */
  private static final double REACH = 5;

  @Override
  public String label() {
    return "volatility";
  }

  @Override
  public List<Parameter> parameters() {
    var halfNormal = TruncatedNormalDistribution.of(0, SIGMA_SCALE, 0, Double.POSITIVE_INFINITY);
    return List.of(
        new Parameter("phi", UniformContinuousDistribution.of(LEAST_PHI, MOST_PHI), 14),
        new Parameter("sigma", halfNormal, 22),
        new Parameter("mu", NormalDistribution.of(0, 1), 30));
  }

  @Override
  public DataSet simulate(double[] parameters, UniformRandomProvider random) {
    double phi = parameters[0];
    var noise = NormalDistribution.of(0, 1).createSampler(random);
    double[] x = new double[LENGTH];
    double[] y = new double[LENGTH];
    double deviation = parameters[1] / Math.sqrt(1 - phi * phi) * noise.sample();
    for (int t = 0; t < LENGTH; t++) {
      x[t] = parameters[2] + deviation;
      y[t] = Math.exp(x[t] / 2) * noise.sample();
      deviation = phi * deviation + parameters[1] * noise.sample();
    }
    return new Returns(x, y);
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Returns(double[] latents, double[] y) implements DataSet {
    @Override
    public Real define(ModelBuilder m) {
      Reals x = m.parameter("x", LENGTH);
      Real mu = m.parameter("mu");
      Real phi = m.parameter("phi", between(LEAST_PHI, MOST_PHI));
      Real sigma = m.parameter("sigma", positive());
      m.add(mu, normal(0, 1));
      m.add(sigma, normal(0, SIGMA_SCALE));
      m.add(x, ar1(mu, phi, sigma));
      m.observe("y", y, t -> normal(0, exp(x.get(t).div(2))));
      return sigma;
    }

    @Override
    public double logLikelihood(double[] parameters, double[] x) {
      return IntStream.range(0, LENGTH)
          .mapToDouble(t -> -(x[t] + y[t] * y[t] * Math.exp(-x[t])) / 2)
          .sum();
    }

    @Override
    public DoubleFunction<Integrated> given(double[] parameters) {
      var filter = new GridFilter(parameters[0], parameters[1]);
      return mu -> new Integrated(filter.logLikelihood(mu, y));
    }
  }

  /** The forward filter on a lattice of the standardised state. */
  private static final class GridFilter {
    private final double sd;
    private final double[] states;
    private final double[] stationary;
    private final int[] firstTarget;
    private final double[][] transition;

    GridFilter(double phi, double sigma) {
      double innovation = Math.sqrt(1 - phi * phi);
      sd = sigma / innovation;
      double step = Math.min(0.9 * innovation, 0.9 / sd);
      int half = (int) (REACH / step);
      states = IntStream.rangeClosed(-half, half).mapToDouble(k -> k * step).toArray();
      stationary = Arrays.stream(states).map(z -> mass(z, 1, step)).toArray();
      firstTarget = new int[states.length];
      transition = new double[states.length][];
      for (int i = 0; i < states.length; i++) {
        double mean = phi * states[i];
        firstTarget[i] = (int) Math.max(0, half + (mean - REACH * innovation) / step);
        int end = (int) Math.min(states.length, half + (mean + REACH * innovation) / step + 2);
        transition[i] =
            Arrays.stream(states, firstTarget[i], end)
                .map(z -> mass(z - mean, innovation, step))
                .toArray();
      }
    }

    double logLikelihood(double mu, double[] y) {
      double[] inverseSd = Arrays.stream(states).map(z -> Math.exp(-(mu + sd * z) / 2)).toArray();
      double[] predicted = stationary;
      double log = 0;
      double total = 1;
      for (double value : y) {
        double[] next = new double[states.length];
        double scale = 1 / total;
        total = 0;
        for (int i = 0; i < states.length; i++) {
          double z = value * inverseSd[i];
          double joint = scale * predicted[i] * inverseSd[i] * Math.exp(-z * z / 2);
          total += joint;
          for (int k = 0; k < transition[i].length; k++) {
            next[firstTarget[i] + k] += joint * transition[i][k];
          }
        }
        if (!(total > Double.MIN_NORMAL)) {
          return Double.NEGATIVE_INFINITY;
        }
        log += Math.log(total);
        predicted = next;
      }
      return log;
    }

    private static double mass(double deviation, double sd, double step) {
      double z = deviation / sd;
      return step / (sd * Math.sqrt(2 * Math.PI)) * Math.exp(-z * z / 2);
    }
  }
}

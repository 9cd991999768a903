package dev.curvet.benchmarks.calibration;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.bernoulliLogit;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poissonLog;
import static dev.curvet.model.Distributions.studentT;

import dev.curvet.model.ModelBuilder;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;

/** Centred group effects x ~ normal(mu, tau), each seen through a few observations. */
enum Hierarchy implements Family {
  GAUSSIAN("gaussian", 8, 1, 1.5) {
    @Override
    double draw(double x, UniformRandomProvider random) {
      return NormalDistribution.of(x, 1).createSampler(random).sample();
    }

    @Override
    double logDensity(double y, double x) {
      return -(y - x) * (y - x) / 2;
    }

    @Override
    void observe(ModelBuilder m, double[] y, Reals x) {
      m.observe("y", y, i -> normal(x.get(group(i)), 1));
    }
  },

  POISSON("poisson", 12, 1, 1) {
    @Override
    double draw(double x, UniformRandomProvider random) {
      return PoissonDistribution.of(Math.exp(x)).createSampler(random).sample();
    }

    @Override
    double logDensity(double y, double x) {
      // Less its largest value, so that a large count does not overflow.
      return y * x - Math.exp(x) - (y == 0 ? 0 : y * Math.log(y) - y);
    }

    @Override
    void observe(ModelBuilder m, double[] y, Reals x) {
      m.observe("y", counts(y), i -> poissonLog(x.get(group(i))));
    }
  },

  /** Two trials a group, of which about one in six succeeds: most groups see no event. */
  BINARY("binary", 20, 2, 2) {
    private static final double OFFSET = -2.5;

    @Override
    double draw(double x, UniformRandomProvider random) {
      return random.nextDouble() < Math.exp(logDensity(1, x)) ? 1 : 0;
    }

    @Override
    double logDensity(double y, double x) {
      return y * (x + OFFSET) - Math.log1p(Math.exp(x + OFFSET));
    }

    @Override
    void observe(ModelBuilder m, double[] y, Reals x) {
      m.observe("y", counts(y), i -> bernoulliLogit(x.get(group(i)).plus(OFFSET)));
    }
  },

  /** An outlier gives its effect two modes: one at the datum, and one with the other groups. */
  STUDENT("student", 10, 1, 1.5) {
    private static final double FREEDOM = 3;
    private static final double SCALE = 0.5;

    @Override
    double draw(double x, UniformRandomProvider random) {
      return x + SCALE * TDistribution.of(FREEDOM).createSampler(random).sample();
    }

    @Override
    double logDensity(double y, double x) {
      double t = (y - x) / SCALE;
      return -(FREEDOM + 1) / 2 * Math.log1p(t * t / FREEDOM);
    }

    @Override
    void observe(ModelBuilder m, double[] y, Reals x) {
      m.observe("y", y, i -> studentT(FREEDOM, x.get(group(i)), SCALE));
    }
  };

  /** The lattice of the effects: finer than the likelihood of a count of 400 is wide. */
  private static final double SPACING = 0.05;

  private static final int HALF_LATTICE = 700;

  /** How many standard deviations of an effect's prior are integrated. */
  private static final double REACH = 7;

  private final String label;
  private final int groups;
  private final int groupSize;
  private final double tauScale;

  Hierarchy(String label, int groups, int groupSize, double tauScale) {
    this.label = label;
    this.groups = groups;
    this.groupSize = groupSize;
    this.tauScale = tauScale;
  }

  abstract double draw(double x, UniformRandomProvider random);

  abstract double logDensity(double y, double x);

  abstract void observe(ModelBuilder m, double[] y, Reals x);

  @Override
  public String label() {
    return label;
  }

  @Override
  public List<Parameter> parameters() {
    var halfNormal = TruncatedNormalDistribution.of(0, tauScale, 0, Double.POSITIVE_INFINITY);
    return List.of(
        new Parameter("tau", halfNormal, 48), new Parameter("mu", NormalDistribution.of(0, 1), 80));
  }

  @Override
  public DataSet simulate(double[] parameters, UniformRandomProvider random) {
    var effect = NormalDistribution.of(parameters[1], parameters[0]).createSampler(random);
    double[] x = effect.samples(groups).toArray();
    return new Groups(
        x,
        IntStream.range(0, groups * groupSize)
            .mapToDouble(i -> draw(x[group(i)], random))
            .toArray());
  }

  int group(int observation) {
    return observation / groupSize;
  }

  static int[] counts(double[] y) {
    return Arrays.stream(y).mapToInt(count -> (int) count).toArray();
  }

  private final class Groups implements DataSet {
    private final double[] truth;
    private final double[] y;
    private final double[][] lattice = new double[2 * HALF_LATTICE + 1][];

    Groups(double[] truth, double[] y) {
      this.truth = truth;
      this.y = y;
      Arrays.setAll(lattice, k -> likelihoods((k - HALF_LATTICE) * SPACING));
    }

    @Override
    public double[] latents() {
      return truth;
    }

    @Override
    public Real define(ModelBuilder m) {
      Reals x = m.parameter("x", groups);
      Real mu = m.parameter("mu");
      Real tau = m.parameter("tau", positive());
      m.add(mu, normal(0, 1));
      m.add(tau, normal(0, tauScale));
      m.add(x, normal(mu, tau));
      observe(m, y, x);
      return tau;
    }

    @Override
    public double logLikelihood(double[] parameters, double[] x) {
      return IntStream.range(0, y.length).mapToDouble(i -> logDensity(y[i], x[group(i)])).sum();
    }

    @Override
    public DoubleFunction<Integrated> given(double[] parameters) {
      double tau = parameters[0];
      return mu -> integrate(mu, tau);
    }

    /** The trapezoid rule: on the lattice, or on finer nodes if the prior is too narrow for it. */
    private Integrated integrate(double mu, double tau) {
      boolean narrow = tau < SPACING;
      double step = narrow ? tau : SPACING;
      double origin = narrow ? mu : 0;
      int first = (int) Math.max(-HALF_LATTICE, (mu - origin - REACH * tau) / step);
      int last = (int) Math.min(HALF_LATTICE, (mu - origin + REACH * tau) / step);
      double[] mass = new double[groups];
      double[] means = new double[groups];
      for (int k = first; k <= last; k++) {
        double x = origin + k * step;
        double weight = step / tau * Math.exp(-(x - mu) * (x - mu) / (2 * tau * tau));
        double[] likelihoods = narrow ? likelihoods(x) : lattice[k + HALF_LATTICE];
        for (int j = 0; j < groups; j++) {
          mass[j] += weight * likelihoods[j];
          means[j] += weight * x * likelihoods[j];
        }
      }
      Arrays.setAll(means, j -> means[j] / mass[j]);
      return new Integrated(Arrays.stream(mass).map(Math::log).sum(), means);
    }

    private double[] likelihoods(double x) {
      double[] logs = new double[groups];
      for (int i = 0; i < y.length; i++) {
        logs[group(i)] += logDensity(y[i], x);
      }
      Arrays.setAll(logs, j -> Math.exp(logs[j]));
      return logs;
    }
  }
}

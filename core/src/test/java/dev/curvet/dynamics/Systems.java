package dev.curvet.dynamics;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.exp;

import dev.curvet.laplace.ModeFinder;
import dev.curvet.laplace.ParameterMap;
import dev.curvet.laplace.Skew;
import dev.curvet.laplace.TransportMap;
import dev.curvet.methods.euclidean.ConstantMetric;
import dev.curvet.methods.euclidean.Leapfrog;
import dev.curvet.methods.riemann.CholeskyMetric;
import dev.curvet.methods.riemann.ImplicitLeapfrog;
import dev.curvet.methods.transport.Rotation;
import dev.curvet.methods.transport.Warp;
import dev.curvet.methods.transport.WarpedMap;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.sparse.Backend;
import dev.curvet.sparse.internal.LdlFactor;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Kernels;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** Every integrator, built over any target, and a curved target that can be drawn from exactly. */
enum Systems {
  DIAGONAL,
  DENSE,
  SPARSE,
  LOW_RANK,
  RIEMANN,
  RIEMANN_SWEEP,
  TRANSPORT;

  static final int LATENTS = 4;
  static final GammaDistribution SHOCK = GammaDistribution.of(4, 0.25);

  /**
   * An autoregression around mu, whose shocks are e^(theta/2) times the log of a gamma variable.
   */
  static final Model SKEWED =
      Model.define(
          m -> {
            Reals x = m.latent("x", LATENTS);
            Real mu = m.parameter("mu");
            Real theta = m.parameter("theta");
            m.add(mu, normal(0, 1));
            m.add(theta, normal(0, 1));
            for (int t = 0; t < LATENTS; t++) {
              Real mean = t == 0 ? mu : mu.plus(x.get(t - 1).times(0.3));
              Real shock = x.get(t).minus(mean).div(exp(theta.div(2)));
              m.addLogDensity(shock.minus(exp(shock)).times(4).minus(theta.div(2)));
            }
          });

  static double[] exactDraw(UniformRandomProvider random) {
    double[] x = new double[LATENTS + 2];
    Vectors.normals(random, x);
    var shocks = SHOCK.createSampler(random);
    for (int t = 0; t < LATENTS; t++) {
      double mean = x[LATENTS] + (t == 0 ? 0 : 0.3 * x[t - 1]);
      x[t] = mean + Math.exp(x[LATENTS + 1] / 2) * Math.log(shocks.sample());
    }
    return x;
  }

  static UniformRandomProvider random(long seed) {
    return new SplitMix64(seed);
  }

  /** Builds the integrator; the Riemann ones regularise the last variables with a large u. */
  Integrator over(
      Target target, int regularised, double tolerance, UnaryOperator<LdlFactor> tamper) {
    int dimension = target.dimension();
    int latents = target.latentCount();
    Kernels kernels = (Kernels) target.newEvaluator();
    var pattern = target.hessianPattern();
    return switch (this) {
      case DIAGONAL -> {
        double[] scales = IntStream.range(0, dimension).mapToDouble(i -> 0.3 + 0.1 * i).toArray();
        yield new Leapfrog(kernels, ConstantMetric.diagonal(scales), dimension);
      }
      case DENSE -> new Leapfrog(kernels, ConstantMetric.dense(frame(dimension)), dimension);
      case SPARSE, LOW_RANK -> {
        LdlFactor factor = Plan.of(pattern, dimension, new int[0], Backend.JAVA).newFactor();
        double[] values = new double[pattern.entryCount()];
        Arrays.setAll(values, k -> pattern.row(k) == pattern.column(k) ? 5 : -0.4);
        factor.factor(values, Shift.NONE);
        double[] ones = new double[dimension];
        Arrays.fill(ones, 1.1);
        double[] direction = Arrays.copyOf(new double[] {0.6, -0.8}, dimension);
        var correction =
            ConstantMetric.lowRank(new LowRankMap(ones, ones, direction, new double[] {1.5}));
        yield new Leapfrog(
            kernels,
            this == SPARSE
                ? ConstantMetric.sparse(factor)
                : ConstantMetric.within(factor, correction, dimension),
            dimension);
      }
      case RIEMANN, RIEMANN_SWEEP -> {
        int[] last = IntStream.range(dimension - regularised, dimension).toArray();
        double[] u = IntStream.range(0, regularised).mapToDouble(j -> 3.0 + j % 2).toArray();
        LdlFactor factor =
            tamper.apply(Plan.of(pattern, dimension, last, Backend.JAVA).newFactor());
        var metric = new CholeskyMetric(kernels, pattern, factor, last, u, this == RIEMANN_SWEEP);
        yield new ImplicitLeapfrog(metric, tolerance, 200, true);
      }
      case TRANSPORT -> {
        Plan plan = Plan.of(pattern, latents, new int[0], Backend.JAVA);
        Supplier<LdlFactor> factors = () -> tamper.apply(plan.newFactor());
        var finder =
            new ModeFinder(kernels, pattern, factors, latents, target.hasGaussianLatents());
        AffineMap frame = frame(dimension - latents);
        var map = new TransportMap(kernels, pattern, finder, ParameterMap.of(frame));
        double[] table = new double[frame.size() * (Warp.KNOTS + 1)];
        Arrays.setAll(table, k -> 0.05 * (k % (Warp.KNOTS + 1)) - 0.4);
        map.reframe(new WarpedMap(frame, new Warp(table), dimension));
        map.skew(skew(latents));
        map.freeze(new double[dimension], tolerance);
        yield new Rotation(map);
      }
    };
  }

  /** Bends every other latent, with slopes that rise from left to right. */
  static Skew skew(int latents) {
    int[] bent = IntStream.range(0, latents).filter(i -> i % 2 == 0).toArray();
    double[] units = Arrays.stream(bent).mapToDouble(i -> 0.3 + 0.01 * i).toArray();
    double[] slopes = new double[bent.length * Skew.KNOTS];
    Arrays.setAll(slopes, k -> 0.5 + 0.08 * (k % Skew.KNOTS));
    return new Skew(bent, units, slopes);
  }

  static AffineMap frame(int size) {
    double[] root = new double[size * size];
    Arrays.setAll(root, k -> k / size == k % size ? 0.6 : k / size > k % size ? 0.1 : 0);
    double[] centre = new double[size];
    Arrays.fill(centre, 0.2);
    return new AffineMap(centre, root);
  }
}

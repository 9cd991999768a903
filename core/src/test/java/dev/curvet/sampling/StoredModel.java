package dev.curvet.sampling;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Constraints.sumToZero;
import static dev.curvet.model.Distributions.gammaRate;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poisson;
import static dev.curvet.model.Distributions.studentT;
import static dev.curvet.model.Fields.icar;
import static dev.curvet.model.Functions.exp;

import dev.curvet.model.Model;
import dev.curvet.model.ModelBuilder;
import dev.curvet.model.Neighbours;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The models of the runs in {@code release-0.1.0}, which must not change, each with posterior
 * moments from quadrature.
 */
enum StoredModel {
  /** Constrained latents under a likelihood that is not Gaussian, with skewed parameters. */
  COUNTS {
    private static final double[] Y = {3, 9, 1, 14, 6};

    @Override
    void define(ModelBuilder m) {
      Reals mean = m.latent("mean", Y.length, positive());
      Real shape = m.parameter("shape", positive());
      Real rate = m.parameter("rate", positive());
      m.add(shape, gammaRate(4, 1));
      m.add(rate, gammaRate(2, 2));
      m.add(mean, gammaRate(shape, rate));
      m.observe("y", Y, i -> poisson(mean.get(i)));
    }

    @Override
    Map<String, Moments> posterior() {
      var ofRate = new Moments();
      var ofMean = new Moments();
      for (double shape = 0.025; shape < 25; shape += 0.05) {
        for (double rate = 0.01; rate < 6; rate += 0.02) {
          double log = 3 * Math.log(shape) - shape + Math.log(rate) - 2 * rate;
          for (double count : Y) {
            log += LogGamma.value(shape + count) - LogGamma.value(shape);
            log += shape * Math.log(rate) - (shape + count) * Math.log1p(rate);
          }
          double mean = (shape + Y[0]) / (rate + 1);
          ofRate.add(Math.exp(log), rate, 0);
          ofMean.add(Math.exp(log), mean, mean / (rate + 1));
        }
      }
      return Map.of("rate", ofRate, "mean.1", ofMean);
    }
  },

  /** A field on a grid of 3 by 3, whose coordinates depend on a spanning tree. */
  FIELD {
    private static final double[] Y = {1.2, 0.4, -0.9, 1.6, 0.1, -1.3, 0.3, -0.2, -1.1};

    @Override
    void define(ModelBuilder m) {
      Neighbours map =
          Neighbours.of(
              9,
              new int[] {0, 1, 3, 4, 6, 7, 0, 1, 2, 3, 4, 5},
              new int[] {1, 2, 4, 5, 7, 8, 3, 4, 5, 6, 7, 8});
      Reals phi = m.latent("phi", 9, sumToZero(map));
      Real sd = m.parameter("sd", positive());
      m.add(sd, gammaRate(4, 4));
      m.add(phi, icar(map, sd));
      m.observe("y", Y, i -> normal(phi.get(i), 0.5));
    }

    // The grid's cosine modes are independent, and the constant one is held at zero.
    @Override
    Map<String, Moments> posterior() {
      var ofSd = new Moments();
      var ofCorner = new Moments();
      for (double sd = 0.005; sd < 8; sd += 0.01) {
        double log = 3 * Math.log(sd) - 4 * sd;
        double mean = 0;
        double variance = 0;
        for (int k = 1; k < 9; k++) {
          double seen = 0;
          for (int i = 0; i < 9; i++) {
            seen += mode(k / 3, i / 3) * mode(k % 3, i % 3) * Y[i];
          }
          double prior = sd * sd / (eigenvalue(k / 3) + eigenvalue(k % 3));
          double total = prior + 0.25;
          double corner = mode(k / 3, 0) * mode(k % 3, 0);
          log -= (Math.log(total) + seen * seen / total) / 2;
          mean += corner * seen * prior / total;
          variance += corner * corner * 0.25 * prior / total;
        }
        ofSd.add(Math.exp(log), sd, 0);
        ofCorner.add(Math.exp(log), mean, variance);
      }
      return Map.of("sd", ofSd, "phi.1", ofCorner);
    }

    private static double mode(int k, int i) {
      return Math.sqrt((k == 0 ? 1 : 2) / 3.0) * Math.cos(Math.PI * k * (i + 0.5) / 3);
    }

    private static double eigenvalue(int k) {
      return 2 - 2 * Math.cos(Math.PI * k / 3);
    }
  },

  /** An outlier gives a latent a second mode, which ruled transport out. */
  OUTLIER {
    private static final double[] Y = {4.6, 0.3, -0.6, 0.1};

    @Override
    void define(ModelBuilder m) {
      Reals x = m.latent("x", Y.length);
      Real mu = m.parameter("mu");
      m.add(mu, normal(0, 1));
      m.add(x, normal(mu, 1));
      m.observe("y", Y, i -> studentT(3, x.get(i), 0.3));
    }

    @Override
    Map<String, Moments> posterior() {
      var ofMu = new Moments();
      var ofFirst = new Moments();
      for (double mu = -4; mu < 4; mu += 0.05) {
        double weight = Math.exp(-mu * mu / 2);
        for (double seen : Y) {
          weight *= latent(mu, seen).mass;
        }
        Moments first = latent(mu, Y[0]);
        ofMu.add(weight, mu, 0);
        ofFirst.add(weight, first.mean(), first.sd() * first.sd());
      }
      return Map.of("mu", ofMu, "x.1", ofFirst);
    }

    private static Moments latent(double mu, double seen) {
      return Moments.of(
          x -> Math.exp(-(x - mu) * (x - mu) / 2) / Math.pow(0.27 + (x - seen) * (x - seen), 2));
    }
  },

  /** A funnel among the parameters, on which every method was tried. */
  FUNNEL {
    @Override
    void define(ModelBuilder m) {
      Real x = m.latent("x");
      Reals a = m.parameter("a", 5);
      Real v = m.parameter("v");
      m.add(v, normal(0, 2));
      m.add(a, normal(0, exp(v)));
      m.add(x, normal(v, 1));
    }

    @Override
    Map<String, Moments> posterior() {
      return Map.of("v", new Moments().add(1, 0, 4), "x", new Moments().add(1, 0, 5));
    }
  };

  abstract void define(ModelBuilder m);

  abstract Map<String, Moments> posterior();

  Model model() {
    return Model.define(this::define);
  }

  /** The first two moments of a mixture. */
  static final class Moments {
    private double mass;
    private double first;
    private double second;

    static Moments of(DoubleUnaryOperator density) {
      var moments = new Moments();
      for (double x = -10; x < 10; x += 0.02) {
        moments.add(density.applyAsDouble(x), x, 0);
      }
      return moments;
    }

    Moments add(double weight, double mean, double variance) {
      mass += weight;
      first += weight * mean;
      second += weight * (mean * mean + variance);
      return this;
    }

    double mean() {
      return first / mass;
    }

    double sd() {
      return Math.sqrt(second / mass - mean() * mean());
    }
  }
}

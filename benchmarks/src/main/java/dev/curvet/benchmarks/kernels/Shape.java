package dev.curvet.benchmarks.kernels;

import static dev.curvet.model.Constraints.between;
import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.bernoulliLogit;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.dot;
import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.log;
import static dev.curvet.model.Functions.log1m;
import static dev.curvet.model.Functions.logSumExp;
import static dev.curvet.model.Functions.sqrt;
import static dev.curvet.model.Functions.square;

import dev.curvet.model.Model;
import dev.curvet.model.ModelBuilder;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import java.util.SplittableRandom;

/** Models that cost a naive compiler more than linear time, on simulated data of any length. */
enum Shape {
  GATHER,
  PREDICTOR_25,
  PREDICTOR_200,
  SHARED_VALUE,
  GARCH,
  ARMA,
  HIDDEN_MARKOV;

  private static final int ROWS_PER_GROUP = 10;

  Model define(int rows) {
    var random = new SplittableRandom(1);
    double[] y = random.doubles(rows, -1, 1).toArray();
    return Model.define(
        m -> {
          switch (this) {
            case GATHER -> gather(m, y, random);
            case PREDICTOR_25 -> predictor(m, y, 25, random);
            case PREDICTOR_200 -> predictor(m, y, 200, random);
            case SHARED_VALUE -> sharedValue(m, y);
            case GARCH -> garch(m, y);
            case ARMA -> arma(m, y);
            case HIDDEN_MARKOV -> hiddenMarkov(m, y);
          }
        });
  }

  private static void gather(ModelBuilder m, double[] y, SplittableRandom random) {
    Reals effect = m.latent("effect", y.length / ROWS_PER_GROUP);
    Real spread = m.parameter("spread", positive());
    Real noise = m.parameter("noise", positive());
    m.add(effect, normal(0, spread));
    for (double value : y) {
      m.add(value, normal(effect.get(random.nextInt(effect.length())), noise));
    }
  }

  private static void predictor(ModelBuilder m, double[] y, int width, SplittableRandom random) {
    Reals beta = m.parameter("beta", width);
    m.add(beta, normal(0, 1));
    for (double value : y) {
      m.add(value < 0 ? 0 : 1, bernoulliLogit(dot(random.doubles(width, -1, 1).toArray(), beta)));
    }
  }

  /** Every term reads one value that takes hundreds of operations. */
  private static void sharedValue(ModelBuilder m, double[] y) {
    Reals x = m.latent("x", y.length);
    Reals weights = m.parameter("weights", 4);
    Real level = Real.of(0);
    for (int k = 0; k < 100; k++) {
      level = logSumExp(level, weights.get(k % 4).times(0.01 * k));
    }
    for (int i = 0; i < y.length; i++) {
      m.add(x.get(i), normal(0, level));
      m.add(y[i], normal(level, exp(x.get(i))));
    }
  }

  private static void garch(ModelBuilder m, double[] y) {
    Real mean = m.parameter("mean");
    Real floor = m.parameter("floor", positive());
    Real shock = m.parameter("shock", between(0, 1));
    Real memory = m.parameter("memory", between(0, 1));
    Real variance = Real.of(1);
    for (double value : y) {
      m.add(value, normal(mean, sqrt(variance)));
      variance = floor.plus(shock.times(square(mean.minus(value)))).plus(memory.times(variance));
    }
  }

  private static void arma(ModelBuilder m, double[] y) {
    Real mean = m.parameter("mean");
    Real phi = m.parameter("phi");
    Real theta = m.parameter("theta");
    Real noise = m.parameter("noise", positive());
    Real error = Real.of(0);
    for (int t = 1; t < y.length; t++) {
      error = mean.plus(phi.times(y[t - 1])).plus(theta.times(error)).negate().plus(y[t]);
      m.add(error, normal(0, noise));
    }
  }

  private static void hiddenMarkov(ModelBuilder m, double[] y) {
    Reals stay = m.parameter("stay", 2, between(0, 1));
    Reals mean = m.parameter("mean", 2);
    Real[] alpha = {Real.of(0), Real.of(0)};
    for (double value : y) {
      Real[] next = new Real[2];
      for (int k = 0; k < 2; k++) {
        Real stays = alpha[k].plus(log(stay.get(k)));
        Real arrives = alpha[1 - k].plus(log1m(stay.get(1 - k)));
        next[k] = logSumExp(stays, arrives).minus(square(mean.get(k).minus(value)).div(2));
      }
      alpha = next;
    }
    m.addLogDensity(logSumExp(alpha[0], alpha[1]));
  }
}

package dev.curvet.compile;

import dev.curvet.compile.graph.Op;
import java.util.Random;
import java.util.stream.IntStream;

/** Small models of each shape that the compiler treats differently. */
final class Models {
  private Models() {}

  /** n latents that revert to a mean, with a noise that is a power of the level; 5 parameters. */
  static Sketch chain(int n) {
    var s = new Sketch(n + 5);
    var random = new Random(n);
    for (int t = 1; t < n; t++) {
      int drift = s.scaled(0.01, s.minus(s.x(n), s.times(s.x(n + 1), s.x(t - 1))));
      int noise = s.times(s.exp(s.scaled(0.5, s.x(n + 2))), s.of(Op.POW, s.x(t - 1), s.x(n + 3)));
      s.add(s.normal(s.x(t), s.plus(s.x(t - 1), drift), s.scaled(0.7, noise)));
    }
    for (int t = 0; t < n; t++) {
      s.add(s.normal(s.number(random.nextDouble()), s.x(t), s.exp(s.scaled(0.5, s.x(n + 4)))));
    }
    for (int k = 0; k < 5; k++) {
      s.add(s.normal(s.x(n + k), s.number(k), s.number(1 + k)));
    }
    return s;
  }

  /** Effects by group, read in no order, with a predictor that is often 0 or 1; 2 parameters. */
  static Sketch grouped(int rows, int groups) {
    var s = new Sketch(groups + 2);
    var random = new Random(rows);
    for (int i = 0; i < rows; i++) {
      int mean = s.plus(s.x(random.nextInt(groups)), s.scaled(random.nextInt(2), s.x(groups)));
      s.add(s.normal(s.number(random.nextGaussian()), mean, s.exp(s.x(groups + 1))));
    }
    return s;
  }

  /** Logistic regression with an effect by group, as a dot product or as a loop of sums. */
  static Sketch regression(int rows, int groups, int coefficients, boolean asDot, boolean scaled) {
    var s = new Sketch(groups + coefficients + 1);
    var random = new Random(rows);
    int scale = s.exp(s.x(groups + coefficients));
    int[] beta =
        IntStream.range(groups, groups + coefficients)
            .map(k -> scaled ? s.times(scale, s.x(k)) : s.x(k))
            .toArray();
    for (int i = 0; i < rows; i++) {
      double[] row =
          random.doubles(coefficients, -1, 1).map(value -> value > 0.8 ? 0 : value).toArray();
      int eta = s.x(random.nextInt(groups));
      for (int k = 0; k < coefficients && !asDot; k++) {
        eta = s.plus(eta, s.scaled(row[k], beta[k]));
      }
      eta = asDot ? s.plus(eta, s.graph.dot(row, beta)) : eta;
      s.add(s.minus(s.scaled(random.nextInt(2), eta), s.of(Op.SOFTPLUS, eta)));
    }
    for (int g = 0; g < groups; g++) {
      s.add(s.normal(s.x(g), s.number(0), scale));
    }
    return s;
  }

  /** GARCH(1, 1) on 4 parameters. */
  static Sketch garch(int n) {
    var s = new Sketch(4);
    var random = new Random(n);
    int sigma = s.number(1);
    for (int t = 0; t < n; t++) {
      int y = s.number(random.nextGaussian());
      s.add(s.normal(y, s.x(0), sigma));
      int shock = s.times(s.x(2), s.of(Op.POW, s.minus(y, s.x(0)), s.number(2)));
      sigma = s.of(Op.SQRT, s.plus(s.plus(s.x(1), shock), s.times(s.x(3), s.times(sigma, sigma))));
    }
    return s;
  }

  /** The forward pass of a hidden Markov model with two states, on 4 parameters. */
  static Sketch hiddenMarkov(int n) {
    var s = new Sketch(4);
    var random = new Random(n);
    int[] alpha = {s.number(0), s.number(Double.NEGATIVE_INFINITY)};
    for (int t = 0; t < n; t++) {
      int y = s.number(random.nextGaussian());
      int[] next = new int[2];
      for (int k = 0; k < 2; k++) {
        int stay = s.plus(alpha[k], s.of(Op.LOG, s.x(k)));
        int move = s.plus(alpha[1 - k], s.of(Op.LOG1P, s.of(Op.NEG, s.x(1 - k))));
        next[k] = s.plus(s.of(Op.LOG_SUM_EXP, stay, move), s.normal(y, s.x(2 + k), s.number(1)));
      }
      alpha = next;
    }
    return s.add(s.of(Op.LOG_SUM_EXP, alpha[0], alpha[1]));
  }

  /** A mixture of normals, with three parameters for each component. */
  static Sketch mixture(int n, int components) {
    var s = new Sketch(3 * components);
    var random = new Random(n);
    for (int i = 0; i < n; i++) {
      int y = s.number(random.nextGaussian());
      int total = -1;
      for (int k = 0; k < 3 * components; k += 3) {
        int term = s.plus(s.of(Op.LOG, s.x(k)), s.normal(y, s.x(k + 1), s.exp(s.x(k + 2))));
        total = k == 0 ? term : s.of(Op.LOG_SUM_EXP, total, term);
      }
      s.add(total);
    }
    return s;
  }

  /** n latents whose common scale is a long expression in 2 parameters. */
  static Sketch sharedValue(int n) {
    var s = new Sketch(n + 2);
    int shared = s.x(n);
    for (int k = 0; k < 100; k++) {
      shared = s.of(Op.INV_LOGIT, s.plus(s.times(shared, s.x(n + 1)), s.x(n)));
    }
    for (int t = 1; t < n; t++) {
      s.add(s.normal(s.x(t), s.of(Op.TANH, s.x(t - 1)), shared));
    }
    return s;
  }
}

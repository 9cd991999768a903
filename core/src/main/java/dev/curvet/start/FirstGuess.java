package dev.curvet.start;

import dev.curvet.dynamics.Vectors;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.target.Evaluator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Finds points with a finite density and gradient, keeping whatever start values were given. */
final class FirstGuess {
  /** The spread of a first guess, which suits parameters on a log or logit scale. */
  static final double NEAR = 2;

  /** The widest spread of a guess for a search that failed from nearer zero. */
  static final double WIDE = 10;

  private static final int ATTEMPTS = 400;

  /**
   * Later attempts try magnitudes from 10^−this to 10^this, for a support cut by hand or odd units.
   */
  private static final double DECADES = 15;

  /** The attempts that keep to the spread asked for. */
  private static final int USUAL_ATTEMPTS = 20;

  /**
   * One way to draw a point.
   *
   * @param positive whether all values are above zero
   * @param flat whether all latents are equal, which is likely under any smooth prior
   * @param rescaled whether the parameters take the attempt's magnitude, as the latents do
   */
  private record Strategy(boolean positive, boolean flat, boolean rescaled) {}

  private static final List<Strategy> STRATEGIES =
      List.of(
          new Strategy(false, true, false),
          new Strategy(true, true, false),
          new Strategy(false, true, true),
          new Strategy(true, true, true),
          new Strategy(false, false, false),
          new Strategy(true, false, true));

  private final AnalysedTarget problem;
  private final Evaluator evaluator;
  private final double[] given;
  private final double[] gradient;
  private final boolean fromUser;

  FirstGuess(AnalysedTarget problem, Evaluator evaluator, double @Nullable [] start) {
    this.problem = problem;
    this.evaluator = evaluator;
    fromUser = start != null;
    given = start != null ? start : problem.target().start(Map.of());
    gradient = new double[problem.dimension()];
    if (given.length != gradient.length) {
      throw new IllegalArgumentException(
          "the start has " + given.length + " values for " + gradient.length + " coordinates");
    }
  }

  /** Returns whether the start values leave nothing to choose. */
  boolean complete() {
    for (double value : given) {
      if (Double.isNaN(value)) {
        return false;
      }
    }
    return true;
  }

  boolean valid(double[] x) {
    return Double.isFinite(evaluator.logDensity(x, gradient))
        && Vectors.firstNotFinite(gradient) < 0;
  }

  /** Returns zero for all that has no start value, which has no units; or else any valid point. */
  double[] plain(UniformRandomProvider random) {
    double[] x = Arrays.stream(given).map(value -> Double.isNaN(value) ? 0 : value).toArray();
    return valid(x) ? x : next(NEAR, random);
  }

  /**
   * Draws a valid point towards zero for as long as that gains more than chance would lose. Many
   * random values in one predictor can put a point where no derivative leads anywhere.
   */
  double[] tamed(double[] x) {
    double logDensity = evaluator.logDensity(x, gradient);
    double[] nearer = new double[x.length];
    Arrays.setAll(nearer, i -> Double.isNaN(given[i]) ? x[i] / 2 : x[i]);
    return evaluator.logDensity(nearer, gradient) > logDensity + x.length && valid(nearer)
        ? tamed(nearer)
        : x;
  }

  /** Returns a random valid point, if possible with each parameter within the spread of zero. */
  double[] next(double spread, UniformRandomProvider random) {
    double[] x = new double[given.length];
    int attempts = complete() ? 1 : ATTEMPTS;
    for (int attempt = 0; attempt < attempts; attempt++) {
      Strategy strategy = STRATEGIES.get(attempt % STRATEGIES.size());
      double decades = DECADES * attempt / ATTEMPTS * 2;
      double magnitude =
          attempt < USUAL_ATTEMPTS
              ? NEAR
              : Math.pow(10, Math.min(decades, DECADES) * random.nextDouble(-1, 1));
      double lowest = strategy.positive ? 0 : -1;
      double level = attempt == 0 ? 0 : magnitude * random.nextDouble(lowest, 1);
      for (int i = 0; i < x.length; i++) {
        boolean latent = i < problem.latents();
        double width = latent || strategy.rescaled ? magnitude : spread;
        double chosen = latent && strategy.flat ? level : width * random.nextDouble(lowest, 1);
        x[i] = Double.isNaN(given[i]) ? chosen : given[i];
      }
      if (valid(x)) {
        return x;
      }
    }
    throw new IllegalArgumentException(explain(x, attempts));
  }

  private String explain(double[] x, int attempts) {
    double logDensity = evaluator.logDensity(x, gradient);
    int culprit = Vectors.firstNotFinite(gradient);
    String fault = Double.isFinite(logDensity) ? "" : "the log density is " + logDensity;
    if (culprit >= 0) {
      fault += fault.isEmpty() ? "" : " and ";
      fault += "the gradient for " + problem.name(culprit) + " is " + gradient[culprit];
    }
    if (attempts == 1) {
      String whose = fromUser ? "the user's start" : "the model's start values";
      return "at " + whose + ", " + fault + ": give other start values, or none";
    }
    return "no valid start was found in "
        + attempts
        + " attempts"
        + (fromUser ? " that kept the user's start values" : "")
        + "; at the last, "
        + fault
        + ". Check the constraints and the data, or give start values";
  }
}

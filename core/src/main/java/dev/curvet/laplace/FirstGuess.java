package dev.curvet.laplace;

import dev.curvet.dynamics.Vectors;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.target.Evaluator;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Finds points with a finite density and gradient, keeping whatever start values were given. */
final class FirstGuess {
  /** The spread of a first guess, which suits parameters on a log or logit scale. */
  static final double NEAR = 2;

  private static final int ATTEMPTS = 400;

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

  /**
   * Returns a random valid point, if possible with each parameter within the spread of zero. Each
   * latent that has no start value gets the same one, since a flat path is likely under any smooth
   * prior.
   */
  double[] next(double spread, UniformRandomProvider random) {
    double[] x = new double[given.length];
    int attempts = complete() ? 1 : ATTEMPTS;
    for (int attempt = 0; attempt < attempts; attempt++) {
      // Later attempts try other magnitudes, and positive values, for a support that is cut by
      // hand.
      double reach = attempt < 20 ? 2 : Math.pow(10, random.nextDouble(-6, 6));
      double lowest = attempt % 4 == 3 ? 0 : -1;
      double level = attempt == 0 ? 0 : reach * random.nextDouble(lowest, 1);
      for (int i = 0; i < x.length; i++) {
        double width = attempt % 8 < 4 && attempt < ATTEMPTS / 2 ? spread : reach;
        boolean flat = i < problem.latents() && attempt % 5 < 4;
        double chosen = flat ? level : width * random.nextDouble(lowest, 1);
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

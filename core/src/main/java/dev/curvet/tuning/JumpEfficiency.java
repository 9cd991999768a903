package dev.curvet.tuning;

import dev.curvet.dynamics.AffineMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the slowest coordinate's effective draws per draw from a run too short for a real ESS.
 */
final class JumpEfficiency {
  private final int[] watched;
  private final List<double[]> draws = new ArrayList<>();

  JumpEfficiency(int[] watched) {
    this.watched = watched;
  }

  void add(double[] x) {
    draws.add(Arrays.stream(watched).mapToDouble(i -> x[i]).toArray());
  }

  /**
   * Compares the mean squared jump with the variance. A slow chain understates its own variance, so
   * a parameter's is taken to be at least half that of the Laplace approximation.
   */
  double efficiency(int latents, @Nullable AffineMap laplace) {
    double least = 1;
    for (int k = 0; k < watched.length; k++) {
      double mean = 0;
      for (double[] draw : draws) {
        mean += draw[k] / draws.size();
      }
      double variance = 0;
      double jump = 0;
      for (int i = 1; i < draws.size(); i++) {
        variance += Math.pow(draws.get(i)[k] - mean, 2) / (draws.size() - 1);
        jump += Math.pow(draws.get(i)[k] - draws.get(i - 1)[k], 2) / (draws.size() - 1);
      }
      int parameter = watched[k] - latents;
      if (laplace != null && parameter >= 0) {
        variance = Math.max(variance, laplace.covariance(parameter, parameter) / 2);
      }
      // (1 − ρ) / (1 + ρ), with ρ = 1 − jump / 2 variance
      least = jump > 0 ? Math.min(least, jump / Math.max(4 * variance - jump, jump)) : 0;
    }
    return least;
  }
}

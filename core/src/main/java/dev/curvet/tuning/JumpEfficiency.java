package dev.curvet.tuning;

import java.util.List;

/**
 * Estimates the slowest coordinate's effective draws per draw from a run too short for a real ESS,
 * by comparing its mean squared jump with its variance.
 *
 * @param jumps of each watched coordinate
 * @param variances what the run itself saw, which a slow chain understates
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
public record JumpEfficiency(double[] jumps, double[] variances) {
  public static final JumpEfficiency UNKNOWN = new JumpEfficiency(new double[0], new double[0]);

  /** Takes the watched coordinates of each draw. */
  public static JumpEfficiency of(List<double[]> draws) {
    if (draws.size() < 2) {
      return UNKNOWN;
    }
    double[] jumps = new double[draws.getFirst().length];
    double[] variances = new double[jumps.length];
    for (int k = 0; k < jumps.length; k++) {
      double mean = 0;
      for (double[] draw : draws) {
        mean += draw[k] / draws.size();
      }
      for (int i = 1; i < draws.size(); i++) {
        variances[k] += Math.pow(draws.get(i)[k] - mean, 2) / (draws.size() - 1);
        jumps[k] += Math.pow(draws.get(i)[k] - draws.get(i - 1)[k], 2) / (draws.size() - 1);
      }
    }
    return new JumpEfficiency(jumps, variances);
  }

  /** Returns the effective draws per draw, at most one, given variances known from elsewhere. */
  public double against(double[] leastVariances) {
    double least = jumps.length == 0 ? 0 : 1;
    for (int k = 0; k < jumps.length; k++) {
      double variance = Math.max(variances[k], leastVariances[k]);
      // (1 − ρ) / (1 + ρ), with ρ = 1 − jump / 2 variance
      least =
          jumps[k] > 0
              ? Math.min(least, jumps[k] / Math.max(4 * variance - jumps[k], jumps[k]))
              : 0;
    }
    return least;
  }
}

package dev.curvet.benchmarks.rivals;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The efficient importance sampling (EIS) proposal for the CEV model's rates.
 *
 * <p>With e the rate less its observation, the transition density at time t is tilted by the
 * observation's density and by exp(b e − ½ r e²). The tilted density is Gaussian, and its integral
 * χ is a function of the rate before. Going backwards in time, b and r come from a least-squares
 * fit to log χ of the next time, at simulated paths.
 *
 * <p>The fit depends on the parameters and on fixed random numbers, never on the chain's current
 * path: Particle Gibbs is exact only then.
 */
final class EisProposal {
  private static final int PATHS = 8;
  private static final int ROUNDS = 2;

  /** b, at each time. */
  final double[] slope;

  /** r, at each time. */
  final double[] curvature;

  private final double[] y;
  private final double[] noise;

  // At t * PATHS + i: path i's e, and the mean (as an e) and variance of its next transition.
  private final double[] errors;
  private final double[] means;
  private final double[] variances;

  EisProposal(double[] y, UniformRandomProvider random) {
    this.y = y;
    slope = new double[y.length];
    curvature = new double[y.length];
    errors = new double[y.length * PATHS];
    means = new double[errors.length];
    variances = new double[errors.length];
    noise = new double[errors.length];
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    for (int k = 0; k < noise.length; k += 2) {
      noise[k] = normal.sample();
      noise[k + 1] = -noise[k];
    }
  }

  void fit(CevParameters parameters) {
    Arrays.fill(slope, 0);
    Arrays.fill(curvature, 0);
    for (int round = 0; round < ROUNDS; round++) {
      simulate(parameters);
      for (int t = y.length - 2; t >= 0; t--) {
        regress(t, 1 / parameters.noiseVariance());
      }
    }
  }

  private void simulate(CevParameters parameters) {
    for (int t = 0; t < y.length - 1; t++) {
      double precision = 1 / parameters.noiseVariance() + curvature[t];
      for (int k = t * PATHS; k < (t + 1) * PATHS; k++) {
        double mean = t == 0 ? 0 : means[k - PATHS];
        double variance = t == 0 ? CevParameters.FIRST_VARIANCE : variances[k - PATHS];
        double shrink = 1 / (1 + variance * precision);
        double error =
            (mean + variance * slope[t]) * shrink + Math.sqrt(variance * shrink) * noise[k];
        // These paths only place the fit, so one that leaves the support may be folded back.
        double rate = Math.abs(y[t] + error);
        errors[k] = rate - y[t];
        means[k] = parameters.mean(rate) - y[t + 1];
        variances[k] = parameters.variance(rate);
      }
    }
  }

  private void regress(int t, double noisePrecision) {
    double nextSlope = slope[t + 1];
    double nextPrecision = noisePrecision + curvature[t + 1];
    double centre = 0;
    for (int k = t * PATHS; k < (t + 1) * PATHS; k++) {
      centre += errors[k] / PATHS;
    }
    // Sums of powers of d = e − centre, and of those powers times log χ.
    double d2 = 0;
    double d3 = 0;
    double d4 = 0;
    double f0 = 0;
    double f1 = 0;
    double f2 = 0;
    for (int k = t * PATHS; k < (t + 1) * PATHS; k++) {
      double shrink = 1 / (1 + variances[k] * nextPrecision);
      double f =
          Math.log(shrink) / 2 + exponent(means[k], variances[k], nextSlope, nextPrecision, shrink);
      double d = errors[k] - centre;
      d2 += d * d;
      d3 += d * d * d;
      d4 += d * d * d * d;
      f0 += f;
      f1 += f * d;
      f2 += f * d * d;
    }
    double quadratic =
        (f2 - f0 * d2 / PATHS - f1 * d3 / d2) / (d4 - d2 * d2 / PATHS - d3 * d3 / d2);
    // The floor keeps the proposal's precision positive.
    double r = Math.max(-2 * quadratic, -noisePrecision / 2);
    double b = (f1 + r / 2 * d3) / d2 + r * centre;
    boolean usable = Double.isFinite(b) && Double.isFinite(r);
    slope[t] = usable ? b : 0;
    curvature[t] = usable ? r : 0;
  }

  /**
   * Returns the exponent in ∫ N(e; m, v) exp(b e − ½ q e²) de = √s exp(exponent), where s = 1 / (1
   * + v q).
   */
  static double exponent(double m, double v, double b, double q, double s) {
    return s * (b * (m + v * b / 2) - q * m * m / 2);
  }
}

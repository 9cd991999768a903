package dev.curvet.benchmarks.rivals;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Updates the CEV model's whole path of rates with a conditional particle EIS filter and ancestor
 * sampling. The filter targets p(x₁..xₜ, y₁..yₜ) χ(xₜ), so it looks ahead, and its weights are the
 * small residuals of {@link EisProposal}'s fit. Particle 0 is the current path.
 */
final class ConditionalParticleFilter {
  private final double[] y;
  private final int count;
  private final EisProposal proposal;
  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;

  // At t * count + i: particle i's rate less the observation, and its ancestor at t − 1.
  private final double[] errors;
  private final int[] ancestors;

  // For each particle of the latest time: the mean and deviation of the proposal that leaves it.
  private final double[] centres;
  private final double[] scales;

  // Weights as factor * exp(exponent): for resampling, and for the current path's ancestor.
  private final Weights resampling;
  private final Weights linking;

  ConditionalParticleFilter(double[] y, int count, UniformRandomProvider random) {
    if (count < 2) {
      throw new IllegalArgumentException("at least 2 particles are needed, not " + count);
    }
    this.y = y;
    this.count = count;
    this.random = random;
    proposal = new EisProposal(y, random);
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    errors = new double[y.length * count];
    ancestors = new int[errors.length];
    centres = new double[count];
    scales = new double[count];
    resampling = new Weights(count);
    linking = new Weights(count);
  }

  /** Replaces the first {@code y.length} elements of {@code rates} with a new path. */
  void update(CevParameters parameters, double[] rates) {
    proposal.fit(parameters);
    double variance =
        1
            / (1 / CevParameters.FIRST_VARIANCE
                + 1 / parameters.noiseVariance()
                + proposal.curvature[0]);
    errors[0] = rates[0] - y[0];
    for (int i = 1; i < count; i++) {
      errors[i] = variance * proposal.slope[0] + Math.sqrt(variance) * normal.sample();
    }
    int last = y.length - 1;
    for (int t = 1; t <= last; t++) {
      int first = t * count;
      errors[first] = rates[t] - y[t];
      weigh(parameters, t - 1, errors[first]);
      ancestors[first] = linking.pick(random);
      for (int k = first + 1; k < first + count; k++) {
        int ancestor = resampling.pick(random);
        ancestors[k] = ancestor;
        errors[k] = centres[ancestor] + scales[ancestor] * normal.sample();
      }
    }
    // Nothing lies ahead of the last time, so its weights are equal within the support.
    int chosen;
    do {
      chosen = random.nextInt(count);
    } while (y[last] + errors[last * count + chosen] <= 0);
    for (int t = last; t >= 0; t--) {
      rates[t] = y[t] + errors[t * count + chosen];
      chosen = ancestors[t * count + chosen];
    }
  }

  private void weigh(CevParameters parameters, int t, double nextError) {
    double b = proposal.slope[t + 1];
    double q = 1 / parameters.noiseVariance() + proposal.curvature[t + 1];
    for (int i = 0; i < count; i++) {
      double error = errors[t * count + i];
      double rate = y[t] + error;
      if (rate <= 0) {
        resampling.set(i, 0, Double.NEGATIVE_INFINITY);
        linking.set(i, 0, Double.NEGATIVE_INFINITY);
        continue;
      }
      double mean = parameters.mean(rate) - y[t + 1];
      double variance = parameters.variance(rate);
      double shrink = 1 / (1 + variance * q);
      double root = Math.sqrt(shrink);
      double deviation = Math.sqrt(variance);
      centres[i] = (mean + variance * b) * shrink;
      scales[i] = deviation * root;
      double untilt = error * (proposal.curvature[t] * error / 2 - proposal.slope[t]);
      resampling.set(i, root, untilt + EisProposal.exponent(mean, variance, b, q, shrink));
      // An ancestor's weight has the transition to the current path in place of χ.
      double inverse = 1 / deviation;
      double z = (nextError - mean) * inverse;
      linking.set(i, inverse, untilt - z * z / 2);
    }
    resampling.normalise();
    linking.normalise();
  }

  /** Weights that are nearly equal, which makes rejection the fastest way to pick one. */
  private static final class Weights {
    private final double[] factors;
    private final double[] exponents;
    private double largest;

    Weights(int count) {
      factors = new double[count];
      exponents = new double[count];
    }

    void set(int i, double factor, double exponent) {
      factors[i] = factor;
      exponents[i] = exponent;
    }

    void normalise() {
      double top = Double.NEGATIVE_INFINITY;
      for (double exponent : exponents) {
        top = exponent > top ? exponent : top;
      }
      largest = 0;
      for (int i = 0; i < factors.length; i++) {
        factors[i] *= Math.exp(exponents[i] - top);
        largest = factors[i] > largest ? factors[i] : largest;
      }
      if (!(largest > 0 && largest < Double.POSITIVE_INFINITY)) {
        throw new IllegalStateException("no particle has a positive, finite weight");
      }
    }

    int pick(UniformRandomProvider random) {
      while (true) {
        // The whole part names a particle, and the fraction decides on it.
        double u = random.nextDouble() * factors.length;
        int i = (int) u;
        if ((u - i) * largest < factors[i]) {
          return i;
        }
      }
    }
  }
}

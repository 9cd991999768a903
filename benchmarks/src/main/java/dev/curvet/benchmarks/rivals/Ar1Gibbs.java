package dev.curvet.benchmarks.rivals;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Single-site Gibbs sampling of an {@link Ar1Model}. Each latent is drawn from its Gaussian
 * conditional. So is the funnel's precision, from a gamma; the twisted model's θ takes a
 * random-walk Metropolis step.
 */
public final class Ar1Gibbs implements MarkovChain {
  private final Ar1Model model;
  private final double[] x;
  private final int length;
  private final double walkScale;
  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;
  private final ContinuousSampler gamma;
  private double accepted;
  private long sweeps;

  /** Starts a chain. The funnel ignores {@code walkScale}, the deviation of θ's proposal. */
  public Ar1Gibbs(Ar1Model model, double[] start, double walkScale, UniformRandomProvider random) {
    if (start.length < 3) {
      throw new IllegalArgumentException("the dimension must be at least 3, not " + start.length);
    }
    this.model = model;
    this.x = start.clone();
    this.length = start.length - 1;
    this.walkScale = walkScale;
    this.random = random;
    this.normal = ZigguratSampler.NormalizedGaussian.of(random);
    this.gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random, 1 + length / 2.0, 1);
  }

  @Override
  public void advance() {
    double phi = model.coefficient;
    double mean = model.mean(x[length]);
    double endScale = 1 / Math.sqrt(model.precision(x[length]));
    double innerScale = endScale / Math.sqrt(1 + phi * phi);
    double weight = phi / (1 + phi * phi);
    double offset = mean * (1 - 2 * weight);

    // The sums that θ's conditional needs are gathered in the same pass.
    double before = mean + phi * (x[1] - mean) + endScale * normal.sample();
    x[0] = before;
    double innerSum = 0;
    double squares = (1 - phi * phi) * before * before;
    for (int i = 1; i < length - 1; i++) {
      double next = offset + weight * x[i + 1] + innerScale * normal.sample() + weight * before;
      double innovation = next - phi * before;
      innerSum += next;
      squares += innovation * innovation;
      x[i] = next;
      before = next;
    }
    double last = mean + phi * (before - mean) + endScale * normal.sample();
    x[length - 1] = last;
    squares += (last - phi * before) * (last - phi * before);

    if (model == Ar1Model.FUNNEL) {
      x[length] = Math.log(gamma.sample() / (Ar1Model.FUNNEL_RATE + squares / 2));
      accepted++;
    } else {
      walk(innerSum);
    }
    sweeps++;
  }

  /** With P the series' precision matrix, the mean μ enters as μ 1ᵀPx − ½ μ² 1ᵀP1. */
  private void walk(double innerSum) {
    double gap = 1 - model.coefficient;
    double theta = x[length];
    double linear = model.precision(theta) * gap * (x[0] + x[length - 1] + gap * innerSum);
    double quadratic = model.precision(theta) * gap * (2 + gap * (length - 2));
    double proposal = theta + walkScale * normal.sample();
    double from = model.mean(theta);
    double to = model.mean(proposal);
    double logRatio =
        (to - from) * (linear - quadratic * (to + from) / 2)
            + (theta * theta - proposal * proposal) / 2;
    double probability = Math.exp(Math.min(0, logRatio));
    accepted += probability;
    if (random.nextDouble() < probability) {
      x[length] = proposal;
    }
  }

  @Override
  public double[] position() {
    return x;
  }

  @Override
  public double acceptance() {
    return accepted / sweeps;
  }
}

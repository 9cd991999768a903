package dev.curvet.benchmarks.rivals;

import static dev.curvet.benchmarks.rivals.CevParameters.DAY;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Particle Gibbs for the CEV model. A sweep draws the path of rates, then α and β together, σₓ² and
 * σᵧ² from their conjugate conditionals, and γ by a random-walk Metropolis step. A position is the
 * rates, then α, β, log σₓ², γ and log σᵧ².
 */
public final class CevParticleGibbs implements MarkovChain {
  private static final double WALK_SCALE = 0.025;
  private static final double PRIOR_PRECISION = DAY * DAY / 100;

  private final double[] y;
  private final double[] position;
  private final double[] logRates;
  private final double[] weights;
  private final ConditionalParticleFilter filter;
  private final UniformRandomProvider random;
  private final ContinuousSampler normal;
  private final ContinuousSampler stateGamma;
  private final ContinuousSampler noiseGamma;
  private CevParameters parameters;
  private double accepted;
  private long sweeps;

  /** Starts a chain with its rates at the observations, which must be positive. */
  public CevParticleGibbs(
      double[] y, CevParameters start, int particles, UniformRandomProvider random) {
    if (y.length < 4 || !Arrays.stream(y).allMatch(rate -> rate > 0)) {
      throw new IllegalArgumentException("y must hold at least 4 rates, all positive");
    }
    this.y = y.clone();
    this.random = random;
    parameters = start;
    position = Arrays.copyOf(y, y.length + 5);
    logRates = new double[y.length - 1];
    weights = new double[y.length - 1];
    filter = new ConditionalParticleFilter(this.y, particles, random);
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    stateGamma = AhrensDieterMarsagliaTsangGammaSampler.of(random, (y.length - 1) / 2.0, 2);
    noiseGamma = AhrensDieterMarsagliaTsangGammaSampler.of(random, y.length / 2.0, 2);
    store();
  }

  @Override
  public void advance() {
    filter.update(parameters, position);
    double sumOfLogs = 0;
    for (int t = 0; t < weights.length; t++) {
      logRates[t] = Math.log(position[t]);
      weights[t] = Math.exp(-2 * parameters.gamma() * logRates[t]) / DAY;
      sumOfLogs += logRates[t];
    }
    CevParameters drifted = drawDrift();

    double proposal = parameters.gamma() + WALK_SCALE * normal.sample();
    double squares = 0;
    double proposedSquares = 0;
    for (int t = 0; t < weights.length; t++) {
      double innovation = position[t + 1] - drifted.mean(position[t]);
      squares += innovation * innovation * weights[t];
      proposedSquares += innovation * innovation * Math.exp(-2 * proposal * logRates[t]) / DAY;
    }
    double stateVariance = squares / stateGamma.sample();
    double logRatio =
        (parameters.gamma() - proposal) * sumOfLogs
            + (squares - proposedSquares) / (2 * stateVariance);
    double probability = proposal > 0 ? Math.exp(Math.min(0, logRatio)) : 0;
    double gamma = random.nextDouble() < probability ? proposal : parameters.gamma();
    accepted += probability;
    sweeps++;

    double noiseSquares = 0;
    for (int t = 0; t < y.length; t++) {
      noiseSquares += (y[t] - position[t]) * (y[t] - position[t]);
    }
    parameters =
        new CevParameters(
            drifted.alpha(),
            drifted.beta(),
            stateVariance,
            gamma,
            noiseSquares / noiseGamma.sample());
    store();
  }

  /** Draws α and β from the weighted regression of the daily changes on (Δ, −Δ x). */
  private CevParameters drawDrift() {
    double p11 = PRIOR_PRECISION;
    double p21 = 0;
    double p22 = PRIOR_PRECISION;
    double b1 = 0;
    double b2 = PRIOR_PRECISION / DAY;
    double scale = DAY / parameters.stateVariance();
    for (int t = 0; t < weights.length; t++) {
      double weight = weights[t] * scale;
      double rate = position[t];
      double change = position[t + 1] - rate;
      p11 += weight * DAY;
      p21 -= weight * DAY * rate;
      p22 += weight * DAY * rate * rate;
      b1 += weight * change;
      b2 -= weight * change * rate;
    }
    // β from its marginal, then α given β.
    double marginal = p22 - p21 * p21 / p11;
    double beta = (b2 - p21 * b1 / p11) / marginal + normal.sample() / Math.sqrt(marginal);
    double alpha = (b1 - p21 * beta) / p11 + normal.sample() / Math.sqrt(p11);
    return new CevParameters(
        alpha, beta, parameters.stateVariance(), parameters.gamma(), parameters.noiseVariance());
  }

  private void store() {
    position[y.length] = parameters.alpha();
    position[y.length + 1] = parameters.beta();
    position[y.length + 2] = Math.log(parameters.stateVariance());
    position[y.length + 3] = parameters.gamma();
    position[y.length + 4] = Math.log(parameters.noiseVariance());
  }

  @Override
  public double[] position() {
    return position;
  }

  @Override
  public double acceptance() {
    return accepted / sweeps;
  }
}

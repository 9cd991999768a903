package dev.curvet.benchmarks.rivals;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The paper's two toy models. Given the last coordinate θ, the others are a stationary Gaussian
 * AR(1) series, so exact draws and θ's marginal are known.
 */
public enum Ar1Model {
  /** The series has mean θ² − 1, and θ is standard normal. */
  TWISTED(0.95) {
    @Override
    double mean(double theta) {
      return theta * theta - 1;
    }

    @Override
    double precision(double theta) {
      return 100 / (1 - coefficient * coefficient);
    }

    @Override
    public double thetaCdf(double theta) {
      return NormalDistribution.of(0, 1).cumulativeProbability(theta);
    }

    @Override
    double drawTheta(UniformRandomProvider random) {
      return ZigguratSampler.NormalizedGaussian.of(random).sample();
    }
  },

  /** The innovations have precision exp θ, which is exponential with rate 10. */
  FUNNEL(0.999) {
    @Override
    double mean(double theta) {
      return 0;
    }

    @Override
    double precision(double theta) {
      return Math.exp(theta);
    }

    @Override
    public double thetaCdf(double theta) {
      return -Math.expm1(-FUNNEL_RATE * Math.exp(theta));
    }

    @Override
    double drawTheta(UniformRandomProvider random) {
      return Math.log(ZigguratSampler.Exponential.of(random).sample() / FUNNEL_RATE);
    }
  };

  static final double FUNNEL_RATE = 10;

  final double coefficient;

  Ar1Model(double coefficient) {
    this.coefficient = coefficient;
  }

  abstract double mean(double theta);

  /** Returns the precision of the innovations. */
  abstract double precision(double theta);

  abstract double drawTheta(UniformRandomProvider random);

  /** Returns the marginal distribution function of θ. */
  public abstract double thetaCdf(double theta);

  /** Returns the marginal distribution function of any latent of the funnel: a scaled t₂. */
  public static double funnelLatentCdf(double x) {
    double t = x * Math.sqrt((1 - FUNNEL.coefficient * FUNNEL.coefficient) / FUNNEL_RATE);
    return 0.5 + t / (2 * Math.sqrt(2 + t * t));
  }

  /** Returns an exact draw of the latents and θ. */
  public double[] draw(int dimension, UniformRandomProvider random) {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] x = new double[dimension];
    double theta = drawTheta(random);
    double scale = 1 / Math.sqrt(precision(theta));
    double deviation = scale / Math.sqrt(1 - coefficient * coefficient) * normal.sample();
    for (int i = 0; i < dimension - 1; i++) {
      x[i] = mean(theta) + deviation;
      deviation = coefficient * deviation + scale * normal.sample();
    }
    x[dimension - 1] = theta;
    return x;
  }
}

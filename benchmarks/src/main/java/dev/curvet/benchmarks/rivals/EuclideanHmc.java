package dev.curvet.benchmarks.rivals;

import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Hamiltonian Monte Carlo with the identity as its mass matrix. */
public final class EuclideanHmc implements MarkovChain {
  private final Evaluator evaluator;
  private final Trajectory trajectory;
  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;
  private final double[] position;
  private final double[] proposal;
  private final double[] momentum;
  private final double[] gradient;
  private double accepted;
  private long transitions;

  /** Starts a chain. */
  public EuclideanHmc(
      Target target, double[] start, Trajectory trajectory, UniformRandomProvider random) {
    this.evaluator = target.newEvaluator();
    this.trajectory = trajectory;
    this.random = random;
    this.normal = ZigguratSampler.NormalizedGaussian.of(random);
    this.position = start.clone();
    this.proposal = new double[start.length];
    this.momentum = new double[start.length];
    this.gradient = new double[start.length];
  }

  @Override
  public void advance() {
    double stepSize = trajectory.drawStepSize(random);
    int steps = trajectory.drawSteps(random);
    System.arraycopy(position, 0, proposal, 0, position.length);
    for (int i = 0; i < momentum.length; i++) {
      momentum[i] = normal.sample();
    }
    double logDensity = evaluator.logDensity(proposal, gradient);
    double startEnergy = kineticEnergy() - logDensity;
    for (int step = 0; step < steps && Double.isFinite(logDensity); step++) {
      kickAndDrift(step == 0 ? stepSize / 2 : stepSize, stepSize);
      logDensity = evaluator.logDensity(proposal, gradient);
    }
    kickAndDrift(stepSize / 2, 0);
    double logRatio = startEnergy - kineticEnergy() + logDensity;
    double probability = Double.isFinite(logRatio) ? Math.exp(Math.min(0, logRatio)) : 0;
    accepted += probability;
    transitions++;
    if (random.nextDouble() < probability) {
      System.arraycopy(proposal, 0, position, 0, position.length);
    }
  }

  private void kickAndDrift(double kick, double drift) {
    for (int i = 0; i < momentum.length; i++) {
      momentum[i] += kick * gradient[i];
      proposal[i] += drift * momentum[i];
    }
  }

  private double kineticEnergy() {
    double sum = 0;
    for (double p : momentum) {
      sum += p * p;
    }
    return sum / 2;
  }

  @Override
  public double[] position() {
    return position;
  }

  @Override
  public double acceptance() {
    return accepted / transitions;
  }
}

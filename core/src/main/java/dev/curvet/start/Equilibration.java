package dev.curvet.start;

import dev.curvet.dynamics.Vectors;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Learns each parameter's units from gradients alone: scales S under which every row of S H S has
 * about unit length. Each random probe gives one step of Ruiz's iteration, at a cost linear in the
 * number of parameters (Bradley and Murray, arXiv 1110.2805).
 */
final class Equilibration {
  /** The length of a probe, in scales. It is finite, so a flat direction still meets its walls. */
  private static final double WIDTH = 0.25;

  /** One probe can change a scale by these factors at most, since far probes exaggerate. */
  private static final double SHRINK = 1e-3;

  private static final double GROW = 30;

  /** A random row sum is often near zero, so a moderate gain is believed only in part. */
  private static final double DOUBTED_GAIN = 1e4;

  /** Enough to cross forty orders of magnitude. */
  private static final int MAX_PROBES = 40;

  /** Scales that a probe changes by less, in root mean square of their logs, are good enough. */
  private static final double SETTLED = 0.5;

  private final MarginalPotential potential;
  private final UniformRandomProvider random;
  final double[] scales;

  Equilibration(MarginalPotential potential, double[] guess, UniformRandomProvider random) {
    this.potential = potential;
    this.random = random;
    scales = guess.clone();
  }

  /** Probes until the scales hold still. */
  void settle() {
    for (int probe = 0; probe < MAX_PROBES; probe++) {
      if (refine()) {
        return;
      }
    }
  }

  /** Takes one probe, and returns whether it confirmed the scales. */
  boolean refine() {
    double[] direction = new double[scales.length];
    Arrays.setAll(direction, j -> random.nextBoolean() ? scales[j] : -scales[j]);
    if (potential.probe(WIDTH, direction) == Double.POSITIVE_INFINITY
        && potential.probe(-WIDTH, direction) == Double.POSITIVE_INFINITY) {
      Vectors.scale(SHRINK, scales);
      return false;
    }
    double[] here = potential.force();
    double[] there = potential.probedForce();
    double squares = 0;
    boolean moderate = true;
    for (int j = 0; j < scales.length; j++) {
      double row = Math.abs(there[j] - here[j]) * scales[j] / WIDTH;
      double factor = Math.pow(row, row < 1 && row > 1 / DOUBTED_GAIN ? -0.25 : -0.5);
      factor = Math.clamp(factor, SHRINK, GROW);
      moderate &= factor > 1 / Math.sqrt(GROW) && factor < Math.sqrt(GROW);
      squares += Math.pow(Math.log(factor), 2);
      scales[j] *= factor;
    }
    return moderate && squares < SETTLED * SETTLED * scales.length;
  }
}

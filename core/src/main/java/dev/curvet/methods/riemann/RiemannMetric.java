package dev.curvet.methods.riemann;

import dev.curvet.dynamics.Point;
import dev.curvet.sampling.Rejection;
import org.jspecify.annotations.Nullable;

/**
 * A metric G(x) that depends on the position, with the terms of the paper's Hamiltonian (1) and of
 * its flow, (2) and (3), as {@link ImplicitLeapfrog} needs it. All methods refer to the position
 * last given to {@link #moveTo}.
 */
public interface RiemannMetric {
  int dimension();

  /** Forms G at x. Returns null on success. */
  @Nullable Rejection moveTo(double[] x);

  /**
   * Sets the point's log density, its potential −log π + ½ log |G|, and the negative gradient of
   * that potential. The point is at this metric's position.
   */
  void differentiate(Point point);

  /** Writes the gradient in x of ½ pᵀ G⁻¹ p, given v = G⁻¹ p. Follows {@link #differentiate}. */
  void kineticGradient(double[] x, double[] v, double[] result);

  /** Writes v = G⁻¹ p. */
  void velocity(double[] p, double[] v);

  /** Writes p = R z, where G = R Rᵀ. */
  void momentum(double[] z, double[] p);

  /** Writes Rᵀ v, whose length is that of v in the metric's norm. */
  void whiten(double[] v, double[] result);
}

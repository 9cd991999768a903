package dev.curvet.dynamics;

import dev.curvet.sampling.Rejection;
import org.jspecify.annotations.Nullable;

/**
 * What happened in one transition.
 *
 * @param treeDepth zero for a trajectory of fixed length
 * @param failure why the trajectory was abandoned, or null
 * @param energy the Hamiltonian at the point that was kept
 */
public record Draw(
    double logDensity,
    double acceptance,
    double stepSize,
    int treeDepth,
    int steps,
    @Nullable Rejection failure,
    double energy) {

  /** Returns this draw, after the chain has gone back to a point of this log density. */
  public Draw at(double earlier) {
    return new Draw(earlier, acceptance, stepSize, treeDepth, steps, failure, energy);
  }
}

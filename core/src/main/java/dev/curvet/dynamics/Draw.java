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

  /** Returns this draw, marked with a failure that was found afterwards. */
  public Draw with(Rejection found) {
    return new Draw(logDensity, acceptance, stepSize, treeDepth, steps, found, energy);
  }
}

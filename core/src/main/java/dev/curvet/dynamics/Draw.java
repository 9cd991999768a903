package dev.curvet.dynamics;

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
    @Nullable Failure failure,
    double energy) {

  /** Returns this draw, marked with a failure that was found afterwards. */
  public Draw with(Failure found) {
    return new Draw(logDensity, acceptance, stepSize, treeDepth, steps, found, energy);
  }
}

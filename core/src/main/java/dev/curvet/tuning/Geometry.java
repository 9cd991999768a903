package dev.curvet.tuning;

import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Snapshot;

/**
 * What one method has learned of the target's shape, as plain numbers. Every round of warm-up
 * builds its integrator from this alone, so a saved chain continues bit for bit.
 */
public interface Geometry {
  /** Builds the dynamics, which learn by changing this geometry. */
  Scheme newScheme(ChainContext context, Tuning tuning);

  /** Returns the elimination order of the factor in use, or none. */
  int[] order();

  /**
   * Returns coordinates that were seen to mix slowly, which the length of a trajectory must suit.
   */
  default int[] laggards() {
    return new int[0];
  }

  void save(Snapshot saved);
}

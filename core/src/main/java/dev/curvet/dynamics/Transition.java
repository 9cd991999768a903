package dev.curvet.dynamics;

import org.apache.commons.rng.UniformRandomProvider;

/** A Markov transition that leaves the target invariant. It tunes nothing. */
public interface Transition {
  /** Replaces a placed point with the next one of the chain. */
  Draw advance(Point point, double stepSize, UniformRandomProvider random);

  /**
   * As {@link #advance}, but keeps those random choices of the last trajectory that are the same
   * from either of its ends.
   */
  default Draw again(Point point, double stepSize, UniformRandomProvider random) {
    return advance(point, stepSize, random);
  }
}

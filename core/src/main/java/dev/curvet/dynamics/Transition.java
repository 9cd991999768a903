package dev.curvet.dynamics;

import org.apache.commons.rng.UniformRandomProvider;

/** A Markov transition that leaves the target invariant. It tunes nothing. */
public interface Transition {
  /** Replaces a placed point with the next one of the chain. */
  Draw advance(Point point, double stepSize, UniformRandomProvider random);
}

package dev.curvet.benchmarks.rivals;

/** A sampler with fixed tuning, reduced to what an experiment needs. */
public interface MarkovChain {
  /** Makes one transition. */
  void advance();

  /** Returns the current state, which the next transition may overwrite. */
  double[] position();

  /** Returns the mean acceptance probability of the Metropolis steps so far; 1 if it has none. */
  double acceptance();
}

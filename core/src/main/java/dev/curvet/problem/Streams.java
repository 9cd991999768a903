package dev.curvet.problem;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Derives random streams from counters, so that a saved chain needs no generator's inner state. */
public final class Streams {
  private Streams() {}

  /** Returns the stream with this index, of one chain of a run. */
  public static UniformRandomProvider of(long seed, int chain, long index) {
    long key = new SplitMix64(new SplitMix64(seed).nextLong() + chain).nextLong();
    var words = new SplitMix64(new SplitMix64(key + index).nextLong() ^ key);
    return new XoShiRo256PlusPlus(
        words.nextLong(), words.nextLong(), words.nextLong(), words.nextLong());
  }
}

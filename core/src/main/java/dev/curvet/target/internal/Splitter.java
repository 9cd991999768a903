package dev.curvet.target.internal;

import java.util.BitSet;
import java.util.List;

/**
 * Reads a model's structure. A compiled model offers one through its evaluators, which keeps it out
 * of the exported API.
 */
public interface Splitter {
  /** An evaluator of a model whose structure is known. One that wraps it should pass this on. */
  interface Source {
    Splitter splitter();
  }

  /** Chooses the latents and the outer blocks. */
  Split find();

  /** Takes these of the model's coordinates for the latents, and chooses the outer blocks. */
  Split around(BitSet latents);

  /** Returns what can be proved of the latents that the model declares. */
  LatentKind declaredKind();

  /** Returns the log density in a split's coordinates. */
  Density density(Split split);

  States states(Split split);

  /** Returns a split's outer blocks, with their priors. */
  List<OuterBlock> outerBlocks(Split split);
}

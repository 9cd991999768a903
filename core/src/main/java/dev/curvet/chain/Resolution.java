package dev.curvet.chain;

import dev.curvet.draws.Finding;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Snapshot;
import java.util.List;
import java.util.Optional;

/**
 * Watches for draws at which a variable is held almost as tightly as doubles are spaced. A chain
 * turns back where that gets worse, and nothing in its draws shows what lies beyond.
 */
final class Resolution {
  /** A look costs a gradient, and a region that holds any mass to speak of gets several. */
  private static final int EVERY = 8;

  /** The change of the log density, by one variable's last digit, that is near enough to that. */
  private static final double COARSE = 1e-3;

  private static final String NAME = "unresolved";

  private final ChainContext context;
  private final double[] gradient;

  /** The first coordinate that was seen to be too coarse, or -1. */
  private int unresolved = -1;

  Resolution(ChainContext context) {
    this.context = context;
    gradient = new double[context.problem().dimension()];
  }

  /** Takes a draw, and a count that rises by one with each. */
  void watch(double[] x, long count) {
    if (unresolved < 0 && count % EVERY == 0) {
      context.kernels().logDensity(x, gradient);
      for (int i = 0; i < x.length && unresolved < 0; i++) {
        unresolved = Math.abs(gradient[i]) * Math.ulp(x[i]) > COARSE ? i : -1;
      }
    }
  }

  Optional<Finding> finding() {
    return unresolved < 0
        ? Optional.empty()
        : Optional.of(
            Finding.of(Finding.Kind.UNRESOLVED)
                .withVariables(List.of(context.problem().name(unresolved))));
  }

  void save(Snapshot snapshot) {
    snapshot.put(NAME, unresolved);
  }

  void restore(Snapshot snapshot) {
    unresolved = snapshot.has(NAME) ? (int) snapshot.number(NAME) : -1;
  }
}

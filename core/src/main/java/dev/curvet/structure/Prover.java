package dev.curvet.structure;

import dev.curvet.compile.graph.Lazy;
import dev.curvet.target.internal.LatentKind;
import java.util.BitSet;

/** Says what is certain of the density of any set of coordinates, given the others. */
final class Prover {
  final TermGraph terms;
  private final Lazy<Ranges> ranges;

  Prover(TermGraph terms) {
    this.terms = terms;
    ranges = new Lazy<>(() -> new Ranges(terms));
  }

  LatentKind kind(BitSet latents) {
    if (latents.isEmpty()) {
      return LatentKind.GAUSSIAN;
    }
    var dependence = new Dependence(terms, latents);
    if (dependence.isQuadratic()) {
      return LatentKind.GAUSSIAN;
    }
    return ConcavityProof.holds(dependence, ranges.get())
        ? LatentKind.LOG_CONCAVE
        : LatentKind.UNPROVED;
  }
}

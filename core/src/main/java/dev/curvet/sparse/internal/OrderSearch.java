package dev.curvet.sparse.internal;

import dev.curvet.sparse.Ordering;
import dev.curvet.sparse.symbolic.Adjacency;
import dev.curvet.sparse.symbolic.Elimination;
import dev.curvet.sparse.symbolic.Permutations;
import dev.curvet.sparse.symbolic.Symbolic;

/** Finds a fill-reducing order in which the trusted variables come first. */
final class OrderSearch {
  /** Below this work, nested dissection cannot save what it costs to try. */
  private static final double DISSECTION_FLOPS = 1e5;

  record Choice(Ordering ordering, Elimination elimination) {}

  private final Adjacency graph;
  private final int[] regularised;
  private final boolean keepRegularised;
  private final Symbolic symbolic;
  private final int[] constraint;
  private final int trusted;

  OrderSearch(Adjacency graph, int[] regularised, boolean keepRegularised, Symbolic symbolic) {
    this.graph = graph;
    this.regularised = regularised;
    this.keepRegularised = keepRegularised;
    this.symbolic = symbolic;
    constraint = Permutations.members("the list of regularised variables", regularised, graph.size);
    trusted = graph.size - regularised.length;
  }

  Choice run(Ordering ordering) {
    Choice choice = ordering == Ordering.AUTO ? cheapest() : attempt(ordering);
    if (choice.ordering == Ordering.NATURAL) {
      return choice;
    }
    int movable = keepRegularised ? trusted : graph.size;
    return new Choice(choice.ordering, choice.elimination.postordered(trusted, movable));
  }

  private Choice cheapest() {
    Choice natural = attempt(Ordering.NATURAL);
    long naturalEntries = natural.elimination.factorEntries();
    if (naturalEntries == graph.lowerEntries() || (keepRegularised && trusted == 0)) {
      return natural;
    }
    Choice best = attempt(Ordering.AMD);
    // The natural order needs no permutation and keeps bands whole, which outweighs a little fill.
    if (naturalEntries <= best.elimination.factorEntries()
        || (Layouts.chainLength(natural.elimination, trusted) >= graph.size - Layouts.FEW_ROWS
            && naturalEntries <= 2 * best.elimination.factorEntries())) {
      best = natural;
    }
    if (symbolic.hasNestedDissection()
        && best.elimination.flops() >= DISSECTION_FLOPS
        && best.elimination.factorEntries() >= 2 * graph.lowerEntries()
        && best.elimination.flops() >= 16.0 * best.elimination.factorEntries()) {
      Choice dissected = attempt(Ordering.NESTED_DISSECTION);
      if (dissected.elimination.flops() < best.elimination.flops()) {
        best = dissected;
      }
    }
    return best;
  }

  private Choice attempt(Ordering ordering) {
    boolean mixed = trusted > 0 && trusted < graph.size;
    int[] proposed =
        switch (ordering) {
          case AMD -> symbolic.minimumDegree(graph, mixed ? constraint : null);
          case NESTED_DISSECTION -> symbolic.nestedDissection(graph);
          case NATURAL, AUTO -> Permutations.identity(graph.size);
        };
    int[] order = new int[graph.size];
    int nextTrusted = 0;
    int nextRegularised = trusted;
    for (int variable : proposed) {
      order[constraint[variable] == 0 ? nextTrusted++ : nextRegularised++] = variable;
    }
    if (keepRegularised) {
      System.arraycopy(regularised, 0, order, trusted, regularised.length);
    }
    return new Choice(ordering, Elimination.of(graph, order, symbolic));
  }
}

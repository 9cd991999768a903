package dev.curvet.sparse.internal;

import dev.curvet.sparse.Pattern;

/** Forces each way of storing L on a matrix, whichever the analysis would choose. */
enum Storage {
  CHOSEN(Layouts::choose),
  SIMPLICIAL((e, _, entries) -> new SimplicialLayout(e, e.counts, e.size, entries)),
  SUPERNODAL((e, _, entries) -> new SupernodalLayout(e, entries)),
  BORDERED(
      (e, _, entries) -> {
        int inner = e.size - Math.min(7, e.size / 2);
        var leading = new SimplicialLayout(e, Layouts.countsAbove(e, inner), inner, entries);
        return new BorderedLayout(leading, inner, e.size - inner, entries);
      });

  @SuppressWarnings("ImmutableEnumChecker")
  private final Plan.LayoutRule rule;

  Storage(Plan.LayoutRule rule) {
    this.rule = rule;
  }

  Plan plan(Pattern pattern, int regularised, int[] order) {
    return Plan.withOrder(pattern, order.length, regularised, order, rule);
  }
}

package dev.curvet.sparse.internal;

import dev.curvet.sparse.Backend;
import dev.curvet.sparse.Ordering;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.symbolic.Adjacency;
import dev.curvet.sparse.symbolic.Elimination;
import dev.curvet.sparse.symbolic.Symbolic;

/**
 * An elimination order with the size of its factor, which is counted without being laid out. It
 * serves to compare orders of which some would not fit in memory.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
public record CountedOrder(int[] order, long factorEntries, double flops) {
  /** Reduces fill, with these variables last: in the order given, or else in any. */
  public static CountedOrder of(Pattern pattern, int[] last, boolean keepTheirOrder) {
    Adjacency graph = Adjacency.of(pattern, pattern.size());
    var search = new OrderSearch(graph, last, keepTheirOrder, new Symbolic(Backend.JAVA));
    Elimination found = search.run(Ordering.AUTO).elimination();
    return new CountedOrder(found.order, found.factorEntries(), found.flops());
  }
}

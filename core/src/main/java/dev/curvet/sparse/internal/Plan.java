package dev.curvet.sparse.internal;

import dev.curvet.sparse.Backend;
import dev.curvet.sparse.Ordering;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.kernels.BlockKernels;
import dev.curvet.sparse.kernels.Heap;
import dev.curvet.sparse.symbolic.Adjacency;
import dev.curvet.sparse.symbolic.Elimination;
import dev.curvet.sparse.symbolic.Entries;
import dev.curvet.sparse.symbolic.EntryMap;
import dev.curvet.sparse.symbolic.LowerPattern;
import dev.curvet.sparse.symbolic.Permutations;
import dev.curvet.sparse.symbolic.Symbolic;

/**
 * The symbolic analysis of a pattern's leading block: immutable, and shared between threads.
 * Entries outside the block are ignored by a factorization and get no writes from an adjoint.
 */
public final class Plan {
  /** Chooses a layout. Tests force each kind through this. */
  interface LayoutRule {
    Layout choose(Elimination elimination, int trusted, Entries entries);
  }

  final int[] order;
  final int trusted;
  final EntryMap diagonal;
  final Layout layout;
  private final Pattern pattern;
  private final Backend backend;
  private final Ordering ordering;
  private final long factorEntries;
  private final double flops;

  Plan(Pattern pattern, OrderSearch.Choice choice, int trusted, Backend backend, LayoutRule rule) {
    Elimination elimination = choice.elimination();
    this.pattern = pattern;
    this.trusted = trusted;
    this.backend = backend;
    ordering = choice.ordering();
    order = elimination.order;
    factorEntries = elimination.factorEntries();
    flops = elimination.flops();
    Heap.require("the factor", factorEntries, 8 * factorEntries);
    var entries = new Entries(pattern, order);
    diagonal = entries.diagonal();
    layout = rule.choose(elimination, trusted, entries);
  }

  /** Analyses the variables below {@code size}. The regularised come last, in the order given. */
  public static Plan of(Pattern pattern, int size, int[] regularised, Backend backend) {
    return of(pattern, size, regularised, backend, Ordering.AUTO, true);
  }

  /** Analyses with a chosen ordering, which may move the regularised variables among themselves. */
  public static Plan of(
      Pattern pattern,
      int size,
      int[] regularised,
      Backend backend,
      Ordering ordering,
      boolean keepRegularisedOrder) {
    var symbolic = new Symbolic(backend);
    var search = new OrderSearch(graph(pattern, size), regularised, keepRegularisedOrder, symbolic);
    int trusted = size - regularised.length;
    return new Plan(pattern, search.run(ordering), trusted, symbolic.backend(), Layouts::choose);
  }

  /** Rebuilds the plan that had this order. Its factors give the same bits, on any back end. */
  public static Plan withOrder(Pattern pattern, int size, int regularisedCount, int[] order) {
    return withOrder(pattern, size, regularisedCount, order, Layouts::choose);
  }

  static Plan withOrder(
      Pattern pattern, int size, int regularisedCount, int[] order, LayoutRule rule) {
    if (order.length != size) {
      throw new IllegalArgumentException(
          "the order lists " + order.length + " variables, and the matrix has " + size);
    }
    if (regularisedCount < 0 || regularisedCount > size) {
      throw new IllegalArgumentException(
          regularisedCount + " of " + size + " variables cannot be regularised");
    }
    Permutations.members("the order", order, size);
    var elimination =
        Elimination.of(graph(pattern, size), order.clone(), new Symbolic(Backend.JAVA));
    var choice = new OrderSearch.Choice(Ordering.NATURAL, elimination);
    return new Plan(pattern, choice, size - regularisedCount, Backend.JAVA, rule);
  }

  private static Adjacency graph(Pattern pattern, int size) {
    if (size < 0 || size > pattern.size()) {
      throw new IllegalArgumentException(
          "a matrix of size " + pattern.size() + " has no leading block of size " + size);
    }
    return Adjacency.of(pattern, size);
  }

  /** Returns a new factor with its own workspace, for one thread. */
  public PermutedFactor newFactor() {
    Heap.require("the factor", factorEntries, 8 * (layout.storage() + 8L * order.length));
    return new PermutedFactor(this, BlockKernels.choose(layout.wantsVectors()));
  }

  /** Returns the variable of each pivot. */
  public int[] order() {
    return order.clone();
  }

  /** Returns the number of entries in L, with its diagonal. */
  public long factorEntries() {
    return factorEntries;
  }

  /** Returns the sum of the squared column counts of L: about the work of one factorization. */
  public double flops() {
    return flops;
  }

  /** Returns the back end that did the analysis, which is never AUTO. */
  public Backend backend() {
    return backend;
  }

  /** Returns the ordering that was used, which is never AUTO. A given order counts as natural. */
  public Ordering ordering() {
    return ordering;
  }

  /** Describes how L is stored. */
  public String method() {
    return layout.name();
  }

  /** Works out the exact pattern of L, which a factorization does not need. */
  public LowerPattern lowerPattern() {
    Heap.require("the pattern of the factor", factorEntries, 8 * factorEntries);
    Adjacency graph = Adjacency.of(pattern, order.length);
    return new LowerPattern(Elimination.of(graph, order, new Symbolic(Backend.JAVA)));
  }
}

package dev.curvet.structure;

import dev.curvet.areas.AreaGraph;
import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Ints;
import dev.curvet.fallback.JavaSymbolic;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Which latents share a node that bends, and what factoring their Hessian would cost. Nothing is
 * compiled, and the analysis is the Java one, so the answer is the same on every machine.
 */
final class Coupling {
  // Rough nanoseconds, as in the costs that choose the method.
  private static final double PER_OPERAND = 0.3;
  private static final double PER_PAIR = 0.5;
  private static final double PER_FLOP = 0.3;
  private static final double PER_ENTRY = 12;
  private static final double PER_CALL = 500;

  /** NUTS takes up to 1,000 gradients for a draw, and transport about 10 steps. */
  private static final double DENSE_LIMIT = 100;

  /** Local scales turn the stiff directions about, so no fixed map comes near the factor. */
  private static final double LOCAL_SCALES_LIMIT = 3000;

  /** On a sparse field of n latents, both the factor and NUTS's trajectories grow like √n. */
  private static final double SPARSE_LIMIT = 30;

  /** The gradients that a step costs, apart from the Hessian and its factor. */
  private static final double STEP = 3;

  private static final double WORTH_ORDERING = 30;
  private static final long MOST_ENTRIES = 30_000_000;

  /** A group of no more latents than this is cheaper to repeat than to look up. */
  private static final int FEW = 8;

  private final Dependence dependence;
  private final double denseLimit;
  private final int size;
  private final double gradient;

  /** The members of each distinct group, one after another, as ranks among the latents. */
  private final Ints members = new Ints();

  private final Ints starts = new Ints();
  private double work;
  private boolean complete = true;
  private final int[] pointers;
  private final int[] indices;

  /**
   * Prepares for the latents, taking each of some long sums for a coordinate of its own.
   *
   * @param locallyScaled whether they have about as many scales as there are of them
   */
  Coupling(Dependence dependence, BitSet latents, BitSet sums, boolean locallyScaled) {
    denseLimit = locallyScaled ? LOCAL_SCALES_LIMIT : DENSE_LIMIT;
    this.dependence = dependence;
    size = latents.cardinality();
    TermGraph terms = dependence.terms;
    long operands = 0;
    for (int node : terms.nodes) {
      operands += terms.graph.operandCount(node);
    }
    gradient = PER_CALL + PER_OPERAND * operands;
    int[] rank = new int[terms.dimension()];
    for (int c = latents.nextSetBit(0), r = 0; c >= 0; c = latents.nextSetBit(c + 1)) {
      rank[c] = r++;
    }
    gather(rank, sums);
    pointers = new int[size + 1];
    indices = complete ? connect() : new int[0];
  }

  /** Returns whether most pairs of latents are coupled. */
  boolean isDense() {
    return !complete || indices.length > 0.5 * size * (size - 1.0);
  }

  /** Returns whether each latent is coupled to few of the others. */
  boolean isSparse() {
    return complete && indices.length <= 0.25 * size * (size - 1.0);
  }

  /** Returns whether most latents are coupled to another. */
  boolean isTied() {
    return !complete || indices.length >= size;
  }

  /** Returns whether a step that factors the Hessian could repay its cost. */
  boolean isAffordable() {
    double limit = isDense() ? denseLimit : sparseLimit();
    // An ordering takes long, and none could be worse than a full factor.
    double worst = size * (size * (PER_ENTRY / 2 + PER_FLOP * size / 3));
    return (complete && STEP + (work + worst) / gradient <= limit) || cost() <= limit;
  }

  /** Returns the rough cost of a step, in gradients. */
  double cost() {
    if (!complete) {
      return Double.POSITIVE_INFINITY;
    }
    double factor = factorCost(pointers, indices);
    if (factor > WORTH_ORDERING * gradient && !isDense()) {
      int[] order = JavaSymbolic.order(size, pointers, indices, null);
      int[][] reordered = restricted(order);
      factor = Math.min(factor, factorCost(reordered[0], reordered[1]));
    }
    return STEP + (work + factor) / gradient;
  }

  /** Returns the graph on some latents, each given by its rank. */
  AreaGraph among(int[] ranks) {
    int[][] graph = restricted(ranks);
    int[] from = new int[graph[1].length];
    for (int k = 0; k < ranks.length; k++) {
      Arrays.fill(from, graph[0][k], graph[0][k + 1], k);
    }
    return AreaGraph.of(ranks.length, from, graph[1]);
  }

  /** Returns the pointers and the indices of that graph. */
  private int[][] restricted(int[] ranks) {
    int[] place = new int[size];
    for (int k = 0; k < ranks.length; k++) {
      place[ranks[k]] = k + 1;
    }
    int[] ends = new int[ranks.length + 1];
    var neighbours = new Ints();
    for (int k = 0; k < ranks.length; k++) {
      for (int p = pointers[ranks[k]]; p < pointers[ranks[k] + 1]; p++) {
        if (place[indices[p]] > 0) {
          neighbours.add(place[indices[p]] - 1);
        }
      }
      ends[k + 1] = neighbours.size();
    }
    return new int[][] {ends, neighbours.toArray()};
  }

  private double sparseLimit() {
    return Math.max(denseLimit, SPARSE_LIMIT * Math.sqrt(size));
  }

  /** Lists the latents under each atom, and gives up once that alone costs too much. */
  private void gather(int[] rank, BitSet sums) {
    TermGraph terms = dependence.terms;
    Graph graph = terms.graph;
    BitSet atoms = dependence.atoms();
    int[] seenFrom = new int[terms.size];
    var stack = new Ints();
    var group = new Ints();
    Set<Ints> known = new HashSet<>();
    double budget = sparseLimit() * gradient;
    double visits = 0;
    for (int atom = atoms.nextSetBit(0); atom >= 0 && complete; atom = atoms.nextSetBit(atom + 1)) {
      group.clear();
      for (stack.add(atom); stack.size() > 0; visits++) {
        int node = stack.pop();
        int coordinate = terms.coordinate(node);
        if (coordinate >= 0) {
          group.add(rank[coordinate]);
        }
        for (int k = sums.get(node) ? -1 : graph.operandCount(node) - 1; k >= 0; k--) {
          int operand = graph.operand(node, k);
          if (!dependence.isFixed(operand) && seenFrom[operand] != atom) {
            seenFrom[operand] = atom;
            stack.add(operand);
          }
        }
      }
      work += PER_PAIR * group.size() * group.size();
      complete = work <= budget && visits <= DENSE_LIMIT * gradient;
      if (group.size() > 1 && (group.size() <= FEW || known.add(new Ints(group.toArray())))) {
        starts.add(members.size());
        for (int k = 0; k < group.size(); k++) {
          members.add(group.get(k));
        }
      }
    }
    starts.add(members.size());
  }

  /** Joins the members of each group, fills the pointers, and returns the indices. */
  private int[] connect() {
    int[] first = new int[size];
    Arrays.fill(first, -1);
    int[] next = new int[members.size()];
    int[] groupOf = new int[members.size()];
    for (int g = 0; g + 1 < starts.size(); g++) {
      for (int p = starts.get(g); p < starts.get(g + 1); p++) {
        groupOf[p] = g;
        next[p] = first[members.get(p)];
        first[members.get(p)] = p;
      }
    }
    int[] seenFrom = new int[size];
    var neighbours = new Ints();
    for (int i = 0; i < size && complete; i++) {
      seenFrom[i] = i + 1;
      for (int link = first[i]; link >= 0; link = next[link]) {
        for (int p = starts.get(groupOf[link]); p < starts.get(groupOf[link] + 1); p++) {
          if (seenFrom[members.get(p)] != i + 1) {
            seenFrom[members.get(p)] = i + 1;
            neighbours.add(members.get(p));
          }
        }
      }
      pointers[i + 1] = neighbours.size();
      complete = neighbours.size() <= MOST_ENTRIES + gradient;
    }
    return neighbours.toArray();
  }

  private double factorCost(int[] ends, int[] neighbours) {
    int[] tree = JavaSymbolic.eliminationTree(size, ends, neighbours);
    double total = 0;
    for (int count :
        JavaSymbolic.columnCounts(size, ends, neighbours, tree, JavaSymbolic.postorder(tree))) {
      total += count * (PER_ENTRY + PER_FLOP * count);
    }
    return total;
  }
}

package dev.curvet.structure;

import dev.curvet.compile.Program;
import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;
import dev.curvet.target.internal.CoordinateMap;
import dev.curvet.target.internal.OuterBlock;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The Gaussian prior of an outer block: the terms that are quadratic in a few of its coordinates,
 * and free of all that lies inside it.
 *
 * <p>The other terms see each coordinate through its <em>effect</em>: itself if it is centred, and
 * something like mu + sd × z if it is not. See {@link OuterBlock} for what is made of the two.
 */
final class BlockPrior {
  /** A square of more coordinates than this is a row of a design matrix, and no prior. */
  private static final int WIDEST = 16;

  private final TermGraph terms;
  private final Graph graph;
  private final BitSet block;
  private final Dependence inside;
  private final Dependence within;

  /** By node: the most coordinates of the block that one of its squares holds. */
  private final byte[] widths;

  /** Indices into the roots. */
  private final int[] prior;

  /** By the model's coordinate: a node, or -1 if only the prior reads it. */
  private final int[] effects;

  BlockPrior(TermGraph terms, BitSet inner, BitSet block) {
    this.terms = terms;
    this.block = block;
    graph = terms.graph;
    inside = new Dependence(terms, inner);
    within = new Dependence(terms, block);
    widths = new byte[terms.size];
    for (int node : terms.nodes) {
      widths[node] = (byte) Math.min(width(node), WIDEST + 1);
    }
    prior = IntStream.range(0, terms.roots.length).filter(k -> isPrior(terms.roots[k])).toArray();
    effects = findEffects();
  }

  int termCount() {
    return prior.length;
  }

  /** Returns whether it covers the block, and does more than give each coordinate a fixed scale. */
  boolean isUseful() {
    var unseen = (BitSet) block.clone();
    boolean ties = Arrays.stream(priorRoots()).anyMatch(root -> widths[root] > 1);
    for (int node : graph.under(priorRoots())) {
      if (terms.coordinate(node) >= 0) {
        unseen.clear(terms.coordinate(node));
      }
    }
    return unseen.isEmpty()
        && (ties
            || Arrays.stream(needed())
                .map(terms::coordinate)
                .anyMatch(c -> c >= 0 && !block.get(c)));
  }

  /** Compiles {@link OuterBlock#prior}, for a block that starts at coordinate {@code first}. */
  Program compile(CoordinateMap map, int first) {
    int[] order = map.order();
    int[] place = map.places();
    int size = block.cardinality();
    int sites = order.length - first;
    var copy = new Graph();
    int[] copies = new int[terms.size];
    for (int node : needed()) {
      int[] operands = new int[graph.operandCount(node)];
      Arrays.setAll(operands, k -> copies[graph.operand(node, k)]);
      int coordinate = terms.coordinate(node);
      copies[node] =
          coordinate < 0
              ? copy.copy(graph, node, operands)
              : copy.variable(place[coordinate] - first);
    }
    for (int k : prior) {
      copy.addTerm(copy.binary(Op.MUL, copy.constant(terms.weights[k]), copies[terms.roots[k]]));
    }
    for (int i = 0; i < size; i++) {
      int effect = effects[order[first + i]];
      int gap =
          copy.binary(
              Op.SUB,
              effect < 0 ? copy.variable(i) : copies[effect],
              copy.variable(sites + size + i));
      int squared = copy.binary(Op.MUL, copy.variable(sites + i), copy.binary(Op.MUL, gap, gap));
      int pull = copy.binary(Op.MUL, copy.variable(sites + 2 * size + i), gap);
      copy.addTerm(copy.binary(Op.SUB, pull, copy.binary(Op.MUL, copy.constant(0.5), squared)));
    }
    return Program.of(copy, IntStream.range(0, sites + 3 * size).toArray(), size, new int[0]);
  }

  private int[] priorRoots() {
    return Arrays.stream(prior).map(k -> terms.roots[k]).toArray();
  }

  private int[] needed() {
    IntStream seen = block.stream().map(c -> effects[c]).filter(node -> node >= 0);
    return graph.under(IntStream.concat(Arrays.stream(priorRoots()), seen).toArray());
  }

  private boolean isPrior(int root) {
    return within.degree(root) == 2 && inside.isFixed(root) && widths[root] <= WIDEST;
  }

  private int width(int node) {
    if (within.isFixed(node) || terms.coordinate(node) >= 0) {
      return within.degree(node);
    }
    boolean separate = within.degree(node) > 1 && within.passesOn(node);
    int width = 0;
    for (int k = 0, last = -1; k < graph.operandCount(node) && width <= WIDEST; k++) {
      int operand = graph.operand(node, k);
      int more = operand == last ? 0 : widths[operand];
      width = separate ? Math.max(width, more) : width + more;
      last = operand;
    }
    return width;
  }

  /** Follows each coordinate for as long as it has one reader, which only shifts or scales it. */
  private int[] findEffects() {
    int several = -1;
    int[] reader = new int[terms.size];
    int[] others = Arrays.stream(terms.roots).filter(root -> !isPrior(root)).toArray();
    int[] seen = graph.under(others);
    for (int node : seen) {
      for (int k = 0; k < graph.operandCount(node); k++) {
        int operand = graph.operand(node, k);
        reader[operand] = reader[operand] == 0 || reader[operand] == node ? node : several;
      }
    }
    int[] found = new int[terms.dimension()];
    Arrays.fill(found, -1);
    for (int variable : seen) {
      if (terms.coordinate(variable) >= 0 && block.get(terms.coordinate(variable))) {
        int node = variable;
        for (int next; (next = reader[node]) > 0 && isEffect(next); ) {
          node = next;
        }
        found[terms.coordinate(variable)] = node;
      }
    }
    return found;
  }

  private boolean isEffect(int node) {
    return within.degree(node) == 1 && widths[node] == 1 && inside.isFixed(node);
  }
}

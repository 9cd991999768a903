package dev.curvet.structure;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds the states that a variable drives as their innovations, as in x[t] = φ x[t − 1] + σ z[t].
 *
 * <p>The innovations are ranked in time. A node is <em>fresh</em> if its newest innovation reaches
 * it along one path, which only shifts and scales. An innovation's state is its last fresh node
 * that a newer innovation builds on and that something else reads too. So each state holds no newer
 * innovation than its own, which can be solved for.
 *
 * <p>A checkpoint's positions hold these states, so a change of the rule needs a migration.
 */
final class Recursion {
  /** A shorter recursion has a small dense Hessian, which costs little. */
  static final int LONG = 16;

  private static final int NONE = -1;
  private static final int SEVERAL = -2;

  final TermGraph terms;

  /** The variable's coordinates, from the oldest to the newest. */
  final int[] innovations;

  /** By rank: the node of the state, or -1. */
  final int[] states;

  private final Graph graph;

  // By node: the rank of its newest innovation, and the operand through which it is fresh.
  private final int[] newest;
  private final int[] via;

  Recursion(TermGraph terms, BitSet variable) {
    this.terms = terms;
    graph = terms.graph;
    innovations = inTime(variable);
    states = filled(innovations.length);
    newest = filled(graph.size());
    via = filled(terms.size);
    rankNodes();
    if (findStates(new Dependence(terms, variable)) < LONG) {
      Arrays.fill(states, NONE);
    } else {
      dropWhatCannotBeSolved();
    }
  }

  /** Returns whether any variable might drive one. It is quick, and rules out most models. */
  static boolean isPossible(TermGraph terms) {
    Graph graph = terms.graph;
    BitSet shared = shared(terms);
    byte[] depths = new byte[terms.size];
    for (int node : terms.nodes) {
      int depth = 0;
      for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
        depth = Math.max(depth, depths[graph.operand(node, k)]);
      }
      depths[node] = (byte) (shared.get(node) ? depth + 1 : depth);
      if (depths[node] >= LONG) {
        return true;
      }
    }
    return false;
  }

  boolean exists() {
    return IntStream.of(states).filter(state -> state >= 0).count() >= LONG;
  }

  /** Returns the rank of the newest innovation that a node holds, or -1. */
  int newest(int node) {
    return newest[node];
  }

  /** Returns which operand of a fresh node leads to its innovation, or -1 for that itself. */
  int via(int node) {
    return via[node];
  }

  /** Orders the coordinates by when each first meets another, whichever way the indices run. */
  private int[] inTime(BitSet variable) {
    int[] met = new int[terms.dimension()];
    Arrays.fill(met, Integer.MAX_VALUE);
    int[] only = filled(terms.size);
    for (int node : terms.nodes) {
      int coordinate = terms.coordinate(node);
      int held = coordinate >= 0 && variable.get(coordinate) ? coordinate : NONE;
      int count = graph.operandCount(node);
      for (int k = 0; k < count; k++) {
        int its = only[graph.operand(node, k)];
        held = its == NONE || its == held ? held : held == NONE ? its : SEVERAL;
      }
      only[node] = held;
      for (int k = 0; k < count && held == SEVERAL; k++) {
        int its = only[graph.operand(node, k)];
        if (its >= 0) {
          met[its] = Math.min(met[its], node);
        }
      }
    }
    return variable.stream()
        .boxed()
        .sorted(Comparator.comparingInt(c -> met[c]))
        .mapToInt(c -> c)
        .toArray();
  }

  private void rankNodes() {
    int[] rank = filled(terms.dimension());
    for (int r = 0; r < innovations.length; r++) {
      rank[innovations[r]] = r;
    }
    for (int node = 0; node < newest.length; node++) {
      int coordinate = terms.coordinate(node);
      int most = coordinate < 0 ? NONE : rank[coordinate];
      for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
        most = Math.max(most, newest[graph.operand(node, k)]);
      }
      newest[node] = most;
    }
  }

  /** Returns the most states that build on each other in turn, and that something else reads. */
  private int findStates(Dependence dependence) {
    BitSet shared = shared(terms);
    var fresh = new BitSet();
    // By fresh node: the last on its path that is shared, and the last that adds older innovations.
    int[] lastShared = filled(terms.size);
    int[] lastJoin = filled(terms.size);
    // By rank: a stand-in for a state that has no other reader, or that ends its series.
    int[] spares = filled(states.length);
    int[] depths = new int[states.length];
    for (int node : terms.nodes) {
      if (dependence.degree(node) != 1 || graph.op(node) == Op.WHERE) {
        continue;
      }
      int rank = newest[node];
      int paths = 0;
      boolean joins = false;
      for (int k = 0, count = graph.operandCount(node); k < count; k++) {
        int operand = graph.operand(node, k);
        int older = newest[operand];
        if (older == rank) {
          paths++;
          via[node] = k;
        } else if (older >= 0) {
          joins = true;
          int state = lastShared[operand];
          states[older] = Math.max(states[older], state);
          spares[older] = Math.max(spares[older], lastJoin[operand]);
          int step = state >= 0 && lastJoin[state] >= 0 ? 1 : 0;
          depths[rank] = Math.max(depths[rank], depths[older] + step);
        }
      }
      int from = paths == 1 ? graph.operand(node, via[node]) : node;
      if (paths == 0 || (fresh.get(from) && graph.op(node) != Op.POW)) {
        fresh.set(node);
        lastShared[node] = shared.get(node) ? node : lastShared[from];
        lastJoin[node] = joins ? node : lastJoin[from];
        if (spares[rank] < 0 && shared.get(node) && lastJoin[node] >= 0) {
          spares[rank] = node;
        }
      }
    }
    for (int rank = 0; rank < states.length; rank++) {
      boolean joined = states[rank] >= 0 && lastJoin[states[rank]] >= 0;
      states[rank] = joined || spares[rank] < 0 ? states[rank] : spares[rank];
    }
    return IntStream.of(depths).max().orElse(0);
  }

  /** Returns the nodes that several others read. */
  private static BitSet shared(TermGraph terms) {
    Graph graph = terms.graph;
    int[] reader = filled(terms.size);
    var shared = new BitSet();
    for (int node : terms.nodes) {
      for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
        int operand = graph.operand(node, k);
        if (reader[operand] >= 0 && reader[operand] != node) {
          shared.set(operand);
        }
        reader[operand] = node;
      }
    }
    return shared;
  }

  /**
   * Where a scale is zero the states pinch together, and no chain could cross to its other sign.
   */
  private void dropWhatCannotBeSolved() {
    var zeros = new Zeros(terms);
    for (int rank = 0; rank < states.length; rank++) {
      for (int node = states[rank]; node >= 0 && via[node] >= 0; ) {
        int k = via[node];
        boolean solvable =
            graph.isLinear(node)
                ? graph.slope(node, k) != 0
                : graph.op(node) == Op.DIV || zeros.isNever(graph.operand(node, 1 - k));
        states[rank] = solvable ? states[rank] : NONE;
        node = graph.operand(node, k);
      }
    }
  }

  private static int[] filled(int length) {
    int[] array = new int[length];
    Arrays.fill(array, NONE);
    return array;
  }
}

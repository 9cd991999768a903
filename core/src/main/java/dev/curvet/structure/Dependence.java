package dev.curvet.structure;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;
import java.util.BitSet;

/** Each node's degree as a polynomial in some chosen coordinates, with the others held fixed. */
final class Dependence {
  /** Stands for any degree above 2, and for what is no polynomial. */
  static final int HIGHER = 3;

  final TermGraph terms;
  private final Graph graph;
  private final byte[] degrees;

  Dependence(TermGraph terms, BitSet chosen) {
    this.terms = terms;
    graph = terms.graph;
    degrees = new byte[terms.size];
    for (int node : terms.nodes) {
      int coordinate = terms.coordinate(node);
      int degree = coordinate < 0 ? fromOperands(node) : chosen.get(coordinate) ? 1 : 0;
      degrees[node] = (byte) Math.min(degree, HIGHER);
    }
  }

  int degree(int node) {
    return degrees[node];
  }

  boolean isFixed(int node) {
    return degrees[node] == 0;
  }

  boolean isQuadratic() {
    for (int root : terms.roots) {
      if (degrees[root] == HIGHER) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a node only adds, scales or chooses among its operands that vary. */
  boolean passesOn(int node) {
    return switch (graph.op(node)) {
      case MUL -> isFixed(graph.operand(node, 0)) || isFixed(graph.operand(node, 1));
      case DIV -> isFixed(graph.operand(node, 1));
      case WHERE -> true;
      default -> graph.isLinear(node);
    };
  }

  /** Returns the outermost nodes that bend: the log density is a fixed combination of them. */
  BitSet atoms() {
    var reached = new BitSet();
    for (int root : terms.roots) {
      reached.set(root);
    }
    for (int node = terms.size; (node = reached.previousSetBit(node - 1)) >= 0; ) {
      if (degrees[node] <= 1) {
        reached.clear(node);
      } else if (passesOn(node)) {
        reached.clear(node);
        for (int k = graph.op(node) == Op.WHERE ? 2 : 0; k < graph.operandCount(node); k++) {
          reached.set(graph.operand(node, k));
        }
      }
    }
    return reached;
  }

  private int fromOperands(int node) {
    int most = 0;
    for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
      most = Math.max(most, degrees[graph.operand(node, k)]);
    }
    if (most == 0 || graph.isLinear(node)) {
      return most;
    }
    return switch (graph.op(node)) {
      case MUL -> of(node, 0) + of(node, 1);
      case DIV -> of(node, 1) == 0 ? most : HIGHER;
      case WHERE -> of(node, 0) + of(node, 1) == 0 ? most : HIGHER;
      case POW -> {
        int exponent = graph.operand(node, 1);
        yield terms.is(exponent, 1) ? most : terms.is(exponent, 2) ? 2 * most : HIGHER;
      }
      default -> HIGHER;
    };
  }

  private int of(int node, int k) {
    return degrees[graph.operand(node, k)];
  }
}

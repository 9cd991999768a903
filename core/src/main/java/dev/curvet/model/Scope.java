package dev.curvet.model;

import dev.curvet.compile.graph.Graph;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the reals of one definition share. */
final class Scope {
  final Graph graph = new Graph();
  final Names columns = new Names();

  /** By node; only for looking up. */
  final Map<Integer, Combination> combinations = new HashMap<>();

  private boolean closed;

  /** Returns the scope of the first operand that is not a constant, or null if all are. */
  static @Nullable Scope of(Real... operands) {
    for (Real operand : operands) {
      if (operand.scope != null) {
        return operand.scope;
      }
    }
    return null;
  }

  /** Returns the graph's node for a value, which must be a constant or belong here. */
  int node(Real real) {
    if (real.scope == null) {
      return graph.constant(real.value);
    }
    if (real.scope.closed) {
      throw Checks.bad("%s belongs to another model, which is already defined", real);
    }
    if (!real.scope.equals(this)) {
      throw Checks.bad("%s belongs to another model", real);
    }
    return real.node;
  }

  /** Returns the operands' nodes. */
  int[] nodes(Real... operands) {
    // Where models are mixed, the finished one is at fault, whichever operand comes first.
    for (Real operand : operands) {
      if (operand.scope != null && operand.scope.closed) {
        node(operand);
      }
    }
    int[] nodes = new int[operands.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = node(operands[i]);
    }
    return nodes;
  }

  /** Wraps a node that was computed from the operands. */
  Real wrap(int node, Real.@Nullable Form form, Real... operands) {
    // An element of an array places an error better than a scalar does.
    int mention = -1;
    for (Real operand : operands) {
      if (operand.scope != null) {
        int column = operand.mention < 0 ? ~operand.mention : operand.mention;
        if (mention < 0 || (columns.isScalar(mention) && !columns.isScalar(column))) {
          mention = column;
        }
      }
    }
    return new Real(this, node, ~mention, form);
  }

  void close() {
    closed = true;
    combinations.clear();
  }

  void requireOpen() {
    if (closed) {
      throw new IllegalStateException("this model is already defined, and cannot be changed");
    }
  }
}

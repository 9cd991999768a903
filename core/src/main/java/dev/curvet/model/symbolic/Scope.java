package dev.curvet.model.symbolic;

import dev.curvet.compile.graph.Graph;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the reals of one definition share. */
public final class Scope {
  public final Graph graph = new Graph();
  public final Names columns = new Names();

  /** By node; only for looking up. */
  final Map<Integer, Combination> combinations = new HashMap<>();

  private boolean closed;

  /** Returns the scope of the first operand that is not a constant, or null if all are. */
  public static @Nullable Scope of(Scalar... operands) {
    for (Scalar operand : operands) {
      if (operand.scope != null) {
        return operand.scope;
      }
    }
    return null;
  }

  /** Returns the graph's node for a value, which must be a constant or belong here. */
  public int node(Scalar real) {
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
  public int[] nodes(Scalar... operands) {
    // Where models are mixed, the finished one is at fault, whichever operand comes first.
    for (Scalar operand : operands) {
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

  Scalar withForm(int node, Scalar.@Nullable Form form, Scalar... operands) {
    // An element of an array places an error better than a scalar does.
    int mention = -1;
    for (Scalar operand : operands) {
      if (operand.scope != null) {
        int column = operand.mention < 0 ? ~operand.mention : operand.mention;
        if (mention < 0 || (columns.isScalar(mention) && !columns.isScalar(column))) {
          mention = column;
        }
      }
    }
    return new Scalar(this, node, ~mention, form);
  }

  public void close() {
    closed = true;
    combinations.clear();
  }

  public void requireOpen() {
    if (closed) {
      throw new IllegalStateException("this model is already defined, and cannot be changed");
    }
  }

  /** Returns the graph's variable with this id, which errors will name after a column. */
  public Scalar variable(int id, int column) {
    return new Scalar(this, graph.variable(id), column, null);
  }

  /** Returns the same value, which errors will name after a column. */
  public Scalar named(Scalar value, int column) {
    return value.isConstant() || value.mention == column
        ? value
        : new Scalar(this, node(value), column, value.form);
  }

  /** Wraps a node that was computed from the operands. */
  public Scalar wrap(int node, Scalar... operands) {
    return withForm(node, null, operands);
  }
}

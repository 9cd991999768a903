package dev.curvet.model.symbolic;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the reals of one definition share. */
public final class Scope {
  public final Graph graph = new Graph();
  public final Names columns = new Names();

  /** By node; only for looking up. */
  final Map<Integer, Combination> combinations = new HashMap<>();

  /** A log density that is −∞ unless a declared element lies in a range, by their nodes. */
  public record Confinement(int logDensity, int value, Range range) {}

  public final List<Confinement> confinements = new ArrayList<>();

  private boolean closed;

  /** The model's scope, if this is that of its random quantities. */
  private final @Nullable Scope lender;

  /** For each variable's id here, the lender's node that it stands for, or -1. */
  private final Ints borrowed = new Ints();

  private final Map<Integer, Integer> nodeOfBorrowed = new HashMap<>();

  public Scope() {
    this(null);
  }

  private Scope(@Nullable Scope lender) {
    this.lender = lender;
  }

  /** Returns a scope for what is computed after a draw, which may use this one's values. */
  public Scope afterwards() {
    return new Scope(this);
  }

  /** Returns the scope in which a function of the operands lies, or null if all are constants. */
  public static @Nullable Scope of(Scalar... operands) {
    Scope found = null;
    for (Scalar operand : operands) {
      if (found == null || (operand.scope != null && found.equals(operand.scope.lender))) {
        found = operand.scope;
      }
    }
    return found;
  }

  public boolean owns(Scalar scalar) {
    return equals(scalar.scope);
  }

  /** Returns a new variable of a scope {@link #afterwards}. */
  public Scalar newVariable(int column) {
    borrowed.add(-1);
    return variable(borrowed.size() - 1, column);
  }

  /** Returns, for each variable's id, the model's node that it stands for, or -1. */
  public int[] borrowed() {
    return borrowed.toArray();
  }

  /** Returns the graph's node for a value, which must be a constant or belong here. */
  public int node(Scalar real) {
    if (real.scope == null) {
      return graph.constant(real.value);
    }
    if (real.scope.closed) {
      throw Checks.bad("%s belongs to another model, which is already defined", real);
    }
    if (real.scope.equals(lender)) {
      return nodeOfBorrowed.computeIfAbsent(
          real.node,
          node -> {
            borrowed.add(node);
            return graph.variable(borrowed.size() - 1);
          });
    }
    if (equals(real.scope.lender)) {
      throw Checks.bad("%s is drawn after sampling, so the log density cannot depend on it", real);
    }
    if (!owns(real)) {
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
      if (owns(operand)) {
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

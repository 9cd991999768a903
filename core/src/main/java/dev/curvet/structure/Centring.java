package dev.curvet.structure;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Interpreter;
import dev.curvet.compile.graph.Op;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Copies a model with each innovation of a {@link Recursion} replaced by its state. An innovation
 * moves all later states, so its Hessian is dense, whereas a state meets only its neighbours.
 */
final class Centring {
  /** The copy, which has the same variables. Its density includes the Jacobian. */
  final Graph graph = new Graph();

  /** The nodes of the copy that a draw records. */
  final int[] outputs;

  private final Recursion recursion;
  private final Graph source;
  private final int[] copies;
  private final Substitution toStates;
  private final Substitution toInnovations;

  Centring(Recursion recursion, int[] sourceOutputs) {
    this.recursion = recursion;
    source = recursion.terms.graph;
    copies = new int[source.size()];
    Arrays.fill(copies, -1);
    int[] roots = IntStream.range(0, source.termCount()).map(source::term).toArray();
    int[] needed =
        source.under(IntStream.concat(IntStream.of(roots), IntStream.of(sourceOutputs)).toArray());
    // By the newest innovation, so that all which is needed to solve for one has been copied.
    long[] order = new long[needed.length];
    Arrays.setAll(order, k -> (long) recursion.newest(needed[k]) << Integer.SIZE | needed[k]);
    Arrays.sort(order);
    for (long key : order) {
      int node = (int) key;
      int rank = recursion.newest(node);
      if (rank >= 0 && recursion.states[rank] >= 0 && copies[recursion.states[rank]] < 0) {
        solve(recursion.states[rank]);
      }
      copies[node] = copies[node] < 0 ? copy(node) : copies[node];
    }
    Arrays.stream(roots).forEach(root -> graph.addTerm(copies[root]));
    outputs = Arrays.stream(sourceOutputs).map(node -> copies[node]).toArray();

    int[] states = IntStream.of(recursion.states).filter(state -> state >= 0).toArray();
    int[] variables = IntStream.of(states).map(this::innovationOf).toArray();
    int[] coordinates = IntStream.of(variables).map(recursion.terms::coordinate).toArray();
    int[] solved = IntStream.of(variables).map(node -> copies[node]).toArray();
    toStates = new Substitution(source, states, coordinates, recursion.terms.coordinateOfId);
    toInnovations = new Substitution(graph, solved, coordinates, recursion.terms.coordinateOfId);
  }

  void toStates(double[] x) {
    toStates.apply(x);
  }

  void toInnovations(double[] x) {
    toInnovations.apply(x);
  }

  private int innovationOf(int state) {
    int node = state;
    while (recursion.via(node) >= 0) {
      node = source.operand(node, recursion.via(node));
    }
    return node;
  }

  /** Makes a state the variable, and undoes each operation on the way back to its innovation. */
  private void solve(int state) {
    copies[state] = graph.variable(source.variableId(innovationOf(state)));
    for (int node = state, k; (k = recursion.via(node)) >= 0; node = source.operand(node, k)) {
      copies[source.operand(node, k)] = undo(node, k);
    }
  }

  private int undo(int node, int k) {
    int value = copies[node];
    Op op = source.op(node);
    if (op == Op.NEG) {
      return graph.unary(Op.NEG, value);
    }
    if (op == Op.DOT) {
      double slope = source.slope(node, k);
      double[] weights = new double[source.operandCount(node)];
      int[] operands = new int[weights.length];
      Arrays.setAll(weights, j -> (j == k ? 1 : -source.slope(node, j)) / slope);
      Arrays.setAll(operands, j -> j == k ? value : copies[source.operand(node, j)]);
      addLogSize(Op.SUB, graph.constant(slope));
      return graph.dot(weights, operands);
    }
    int other = copies[source.operand(node, 1 - k)];
    return switch (op) {
      case ADD -> graph.binary(Op.SUB, value, other);
      case SUB -> k == 0 ? graph.binary(Op.ADD, value, other) : graph.binary(Op.SUB, other, value);
      case MUL -> {
        addLogSize(Op.SUB, other);
        yield graph.binary(Op.DIV, value, other);
      }
      case DIV -> {
        addLogSize(Op.ADD, other);
        yield graph.binary(Op.MUL, value, other);
      }
      default -> throw new IllegalStateException(op + " does more than shift and scale");
    };
  }

  /** Adds or subtracts log |factor|, whose sign may be unknown. */
  private void addLogSize(Op sign, int factor) {
    int log =
        graph.op(factor) == Op.EXP
            ? graph.operand(factor, 0)
            : graph.binary(
                Op.MUL,
                graph.constant(0.5),
                graph.unary(Op.LOG, graph.binary(Op.MUL, factor, factor)));
    graph.addTerm(sign == Op.ADD ? log : graph.unary(Op.NEG, log));
  }

  private int copy(int node) {
    int[] operands = new int[source.operandCount(node)];
    Arrays.setAll(operands, k -> copies[source.operand(node, k)]);
    return graph.copy(source, node, operands);
  }

  /** Replaces some coordinates of a point by the values of nodes. It serves any thread. */
  private static final class Substitution {
    private final Graph graph = new Graph();
    private final int[] nodes;
    private final int[] coordinates;

    Substitution(Graph source, int[] values, int[] coordinates, int[] coordinateOfId) {
      this.coordinates = coordinates;
      int[] copies = new int[source.size()];
      for (int node : source.under(values)) {
        int[] operands = new int[source.operandCount(node)];
        Arrays.setAll(operands, k -> copies[source.operand(node, k)]);
        copies[node] =
            source.op(node) == Op.VARIABLE
                ? graph.variable(coordinateOfId[source.variableId(node)])
                : graph.copy(source, node, operands);
      }
      graph.trim();
      nodes = IntStream.of(values).map(node -> copies[node]).toArray();
    }

    void apply(double[] x) {
      var interpreter = new Interpreter(graph, x.clone());
      for (int k = 0; k < nodes.length; k++) {
        x[coordinates[k]] = interpreter.value(nodes[k]);
      }
    }
  }
}

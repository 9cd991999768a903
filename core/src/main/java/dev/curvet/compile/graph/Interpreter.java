package dev.curvet.compile.graph;

import dev.curvet.compile.special.JetFormula;
import dev.curvet.compile.special.Special;
import dev.curvet.target.internal.Breakdown;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a graph at one point without compiling it. The graph may grow between calls, and each
 * node is computed once.
 */
public final class Interpreter {
  private final Graph graph;
  private final double[] variables;
  private final Map<Integer, Block.Worker> workers = new HashMap<>();
  private double[] values = new double[0];
  private int done;
  private @Nullable Breakdown breakdown;

  /** The variables' values, by id, are read when first needed. */
  public Interpreter(Graph graph, double[] variables) {
    this.graph = graph;
    this.variables = variables;
  }

  /** Returns the values of some nodes. The cost is that of the expressions under them. */
  static double[] evaluate(Graph graph, int[] nodes, double[] variables) {
    var interpreter = new Interpreter(graph, variables);
    int[] order = graph.under(nodes);
    double[] values = new double[order.length];
    IntToDoubleFunction known = node -> values[Arrays.binarySearch(order, node)];
    for (int i = 0; i < order.length; i++) {
      values[i] = interpreter.compute(order[i], known);
    }
    return Arrays.stream(nodes).mapToDouble(known).toArray();
  }

  /** Returns a node's value, after computing every node before it. */
  public double value(int node) {
    if (node >= values.length) {
      values = Arrays.copyOf(values, Math.max(graph.size(), 2 * values.length));
    }
    IntToDoubleFunction known = operand -> values[operand];
    for (; done <= node; done++) {
      values[done] = compute(done, known);
    }
    return values[node];
  }

  /** Returns the first breakdown among the nodes computed so far, if any. */
  public @Nullable Breakdown breakdown() {
    return breakdown;
  }

  /** Returns the sum of the terms, and overwrites its derivative by each variable's id. */
  public double gradient(double[] byVariable) {
    double[] adjoints = new double[graph.size()];
    double total = 0;
    for (int t = 0; t < graph.termCount(); t++) {
      total += value(graph.term(t));
      adjoints[graph.term(t)]++;
    }
    Arrays.fill(byVariable, 0);
    for (int node = done - 1; node >= 0; node--) {
      // A zero adjoint goes no further, so a branch not taken adds no NaN.
      if (adjoints[node] != 0 && graph.op(node) == Op.VARIABLE) {
        byVariable[graph.variableId(node)] = adjoints[node];
      } else if (adjoints[node] != 0) {
        pullBack(node, adjoints);
      }
    }
    return total;
  }

  private double compute(int node, IntToDoubleFunction known) {
    Op op = graph.op(node);
    double result =
        switch (op) {
          case CONSTANT -> graph.value(node);
          case VARIABLE -> variables[graph.variableId(node)];
          case WHERE -> known.applyAsDouble(chosen(node, known));
          case DOT -> {
            double total = 0;
            for (int k = 0, count = graph.operandCount(node); k < count; k++) {
              total += graph.slope(node, k) * known.applyAsDouble(graph.operand(node, k));
            }
            yield total;
          }
          case BLOCK -> run(node, known);
          case RESULT -> worker(graph.operand(node, 0)).out[graph.resultIndex(node)];
          default -> {
            if (op.isFormula()) {
              yield op.partial(k -> known.applyAsDouble(graph.operand(node, k)), 0);
            }
            double a = known.applyAsDouble(graph.operand(node, 0));
            yield op.arity == 1
                ? op.apply(a)
                : op.apply(a, known.applyAsDouble(graph.operand(node, 1)));
          }
        };
    if (result <= 0 && breakdown == null && graph.isPivot(node)) {
      breakdown = Breakdown.NOT_POSITIVE_DEFINITE;
    }
    return result;
  }

  private double run(int node, IntToDoubleFunction known) {
    Block.Worker worker = graph.block(node).newWorker();
    Arrays.setAll(worker.in, k -> known.applyAsDouble(graph.operand(node, k)));
    workers.put(node, worker);
    Breakdown own = worker.run();
    breakdown = breakdown == null ? own : breakdown;
    return 0;
  }

  private void pullBack(int node, double[] adjoints) {
    double bar = adjoints[node];
    switch (graph.op(node)) {
      case WHERE -> adjoints[chosen(node, operand -> values[operand])] += bar;
      case RESULT -> {
        int block = graph.operand(node, 0);
        if (adjoints[block] == 0) {
          Arrays.fill(worker(block).outDelta, 0);
          adjoints[block] = 1;
        }
        worker(block).outDelta[graph.resultIndex(node)] = bar;
      }
      case BLOCK -> {
        Block.Worker worker = worker(node);
        if (worker.isDefined()) {
          worker.pullBack();
        } else {
          Arrays.fill(worker.inDelta, Double.NaN);
        }
        for (int k = 0; k < worker.inDelta.length; k++) {
          adjoints[graph.operand(node, k)] += worker.inDelta[k];
        }
      }
      default -> {
        for (int k = 0, count = graph.operandCount(node); k < count; k++) {
          int operand = graph.operand(node, k);
          adjoints[operand] += graph.isConstant(operand) ? 0 : bar * partial(node, k);
        }
      }
    }
  }

  private double partial(int node, int k) {
    if (graph.isLinear(node)) {
      return graph.slope(node, k);
    }
    Op op = graph.op(node);
    double a = values[graph.operand(node, 0)];
    if (op.arity == 1) {
      return op.derivative(a, 1);
    }
    if (op.isFormula()) {
      return op.partial(j -> values[graph.operand(node, j)], JetFormula.by(k));
    }
    double b = values[graph.operand(node, 1)];
    double result = values[node];
    return switch (op) {
      case MUL -> k == 0 ? b : a;
      case DIV -> (k == 0 ? 1 : -result) / b;
      case POW -> k == 0 ? Special.power(a, b, 1) : a == 0 ? 0 : result * Math.log(a);
      case LOG_SUM_EXP -> a == b ? 0.5 : Math.exp((k == 0 ? a : b) - result);
      default -> throw new IllegalStateException(op + " has no derivative");
    };
  }

  private int chosen(int node, IntToDoubleFunction known) {
    boolean less =
        known.applyAsDouble(graph.operand(node, 0)) < known.applyAsDouble(graph.operand(node, 1));
    return graph.operand(node, less ? 2 : 3);
  }

  private Block.Worker worker(int node) {
    return Objects.requireNonNull(workers.get(node));
  }
}

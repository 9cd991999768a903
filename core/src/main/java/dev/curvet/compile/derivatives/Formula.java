package dev.curvet.compile.derivatives;

import dev.curvet.compile.graph.Block;
import dev.curvet.compile.graph.Doubles;
import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Ints;
import dev.curvet.compile.graph.Op;
import dev.curvet.target.internal.Breakdown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A function that was traced into a graph on stand-ins for its arguments, and lifted out again for
 * a block to compile. What it reads of the rest of the graph is <em>captured</em>.
 */
public final class Formula {
  // A step is an Op's code and the positions of its operands, or one of these and a number.
  private static final int ARGUMENT = -1;
  private static final int CAPTURED = -2;
  private static final int CONSTANT = -3;
  private static final int HALVES = -4;
  private static final int RESULT = -5;

  /** Whole and half numbers up to this size are part of the code, so that powers simplify. */
  private static final int LARGEST_LITERAL = 64;

  /** Equal for formulas that differ only in their constants and in what they capture. */
  public final Ints code = new Ints();

  private final Ints captured = new Ints();
  private final Doubles constants = new Doubles();
  private int steps;

  /** Returns new nodes to trace a function on. Outside its formula they are NaN. */
  public static int[] arguments(Graph graph, int count) {
    return graph.apply(new StandIns(count), new int[0]);
  }

  /**
   * Lifts what was traced since {@link #arguments} returned these, of which there must be some.
   *
   * @throws IllegalArgumentException if an argument reaches a block
   */
  public Formula(Graph graph, int[] arguments, int[] results) {
    int start = arguments[0];
    var moving = new BitSet();
    moving.set(0, arguments.length);
    for (int node = start + arguments.length; node < graph.size(); node++) {
      for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
        int operand = graph.operand(node, k) - start;
        if (operand >= 0 && moving.get(operand)) {
          moving.set(node - start);
        }
      }
    }
    var needed = new BitSet();
    Arrays.stream(results).filter(node -> node >= start).forEach(node -> needed.set(node - start));
    for (int i = needed.length(); (i = needed.previousSetBit(i - 1)) >= arguments.length; ) {
      for (int k = moving.get(i) ? graph.operandCount(start + i) : 0; k > 0; k--) {
        if (graph.operand(start + i, k - 1) >= start) {
          needed.set(graph.operand(start + i, k - 1) - start);
        }
      }
    }
    needed.and(moving);
    var positions = new HashMap<Integer, Integer>();
    for (int i : needed.stream().toArray()) {
      int position = i < arguments.length ? step(ARGUMENT, i) : lift(graph, start + i, positions);
      positions.put(start + i, position);
    }
    for (int result : results) {
      step(RESULT, position(graph, result, positions));
    }
  }

  /** Returns the nodes that the formula reads besides its arguments. None is a constant. */
  public int[] captured() {
    return captured.toArray();
  }

  public double[] constants() {
    return constants.toArray();
  }

  /** Returns the number of operations. */
  public int size() {
    return steps;
  }

  /** Returns the results, given the expression for each argument, captured node and constant. */
  public List<Expr> express(
      Simplifier simplifier,
      IntFunction<Expr> argument,
      IntFunction<Expr> capturedNode,
      IntFunction<Expr> constant) {
    var results = new ArrayList<Expr>();
    Expr[] values = new Expr[steps];
    for (int i = 0, at = 0; i < steps; i++) {
      int kind = code.get(at++);
      if (kind >= 0) {
        Op op = Op.of(kind);
        Expr[] in = new Expr[op == Op.WHERE ? 4 : op.arity];
        for (int k = 0; k < in.length; k++) {
          in[k] = values[code.get(at++)];
        }
        values[i] =
            op == Op.WHERE
                ? simplifier.where(in[0], in[1], in[2], in[3])
                : simplifier.apply(op, in);
        continue;
      }
      int number = code.get(at++);
      switch (kind) {
        case ARGUMENT -> values[i] = argument.apply(number);
        case CAPTURED -> values[i] = capturedNode.apply(number);
        case CONSTANT -> values[i] = constant.apply(number);
        case HALVES -> values[i] = simplifier.literal(number / 2.0);
        default -> results.add(values[number]);
      }
    }
    return results;
  }

  private int lift(Graph graph, int node, Map<Integer, Integer> positions) {
    Op op = graph.op(node);
    if (op == Op.BLOCK) {
      throw new IllegalArgumentException(
          "the function's arguments reach a matrix factorization or a solver, which cannot be"
              + " compiled into it");
    }
    int[] operands = new int[graph.operandCount(node)];
    Arrays.setAll(operands, k -> position(graph, graph.operand(node, k), positions));
    if (op != Op.DOT) {
      return step(op.code(), operands);
    }
    int sum = constant(0);
    for (int k = 0; k < operands.length; k++) {
      sum =
          step(
              Op.ADD.code(), sum, step(Op.MUL.code(), operands[k], constant(graph.slope(node, k))));
    }
    return sum;
  }

  /** Equal constants are not merged: that is chance, and would change the code. */
  private int position(Graph graph, int node, Map<Integer, Integer> positions) {
    if (graph.isConstant(node)) {
      return constant(graph.value(node));
    }
    return positions.computeIfAbsent(
        node,
        _ -> {
          captured.add(node);
          return step(CAPTURED, captured.size() - 1);
        });
  }

  private int constant(double value) {
    if (Math.abs(value) <= LARGEST_LITERAL && 2 * value == Math.rint(2 * value)) {
      return step(HALVES, (int) (2 * value));
    }
    constants.add(value);
    return step(CONSTANT, constants.size() - 1);
  }

  private int step(int kind, int... numbers) {
    code.add(kind);
    for (int number : numbers) {
      code.add(number);
    }
    return steps++;
  }

  /** Equal to no other block, so that its results are new nodes. */
  private static final class StandIns implements Block {
    private final int count;

    StandIns(int count) {
      this.count = count;
    }

    @Override
    public int inputCount() {
      return 0;
    }

    @Override
    public int outputCount() {
      return count;
    }

    @Override
    public double cost() {
      return 0;
    }

    @Override
    public Worker newWorker() {
      return new Worker(this) {
        @Override
        protected @Nullable Breakdown evaluate() {
          Arrays.fill(out, Double.NaN);
          return null;
        }

        @Override
        public void pullBack() {}
      };
    }
  }
}

package dev.curvet.compile.tape;

import dev.curvet.compile.graph.Block;
import dev.curvet.compile.graph.Doubles;
import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Ints;
import dev.curvet.compile.graph.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Writes the nodes under some roots on a {@link Tape}, with each linear stretch as one row. */
final class TapeBuilder {
  /** A sum with several readers is copied into each of their rows only up to this width. */
  private static final int WIDEST_COPIED_SUM = 256;

  /** A sum with this many readers, such as a group's effect, is cheaper to compute once. */
  private static final int MANY_READERS = 4;

  private final Graph graph;
  private final int[] slots;

  /** The nodes that get a slot, and those among them that another operation reads. */
  private final BitSet kept = new BitSet();

  private final BitSet read = new BitSet();

  private final Ints kinds = new Ints();
  private final Ints first = new Ints();
  private final Ints second = new Ints();
  private final Doubles numbers = new Doubles();
  private final Ints operands = new Ints();
  private final Doubles weights = new Doubles();

  private final List<Tape.Placed> blocks = new ArrayList<>();
  private final Ints pending = new Ints();
  private final Doubles pendingWeights = new Doubles();

  final Tape tape;

  /** No operation before this slot depends on a latent. */
  final int firstMoving;

  /** The linear roots that were set apart; their slots follow the tape's. */
  final Predictors predictors;

  /**
   * @param setApart whether the tape is laid out for many sweeps: in the order of a {@link
   *     Schedule}, with the linear roots that nothing else reads in {@link #predictors}
   */
  TapeBuilder(Graph graph, int[] coordinateOfVariable, int[] roots, boolean setApart) {
    this(graph, coordinateOfVariable, 0, roots, setApart);
  }

  /** Puts what depends on a latent after all that does not. */
  TapeBuilder(
      Graph graph, int[] coordinateOfVariable, int latentCount, int[] roots, boolean setApart) {
    this.graph = graph;
    int[] order = graph.under(roots);
    slots = new int[order.length == 0 ? 0 : order[order.length - 1] + 1];
    chooseKept(order, roots);
    int[] coordinates = placeVariables(order, coordinateOfVariable);
    var apart = new Ints();
    var moving = new BitSet();
    var later = new Ints();
    for (int node : order) {
      boolean variable = graph.op(node) == Op.VARIABLE;
      boolean moves = variable && coordinateOfVariable[graph.variableId(node)] < latentCount;
      for (int k = graph.operandCount(node) - 1; k >= 0 && !moves; k--) {
        moves = moving.get(graph.operand(node, k));
      }
      if (moves) {
        moving.set(node);
      }
      if (setApart && graph.isLinear(node) && !read.get(node)) {
        apart.add(node);
      } else if (kept.get(node) && !variable && moves) {
        later.add(node);
      } else if (kept.get(node) && !variable) {
        slots[node] = write(node);
      }
    }
    firstMoving = kinds.size();
    for (int node : later.toArray()) {
      slots[node] = write(node);
    }
    byte[] codes = new byte[kinds.size()];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = (byte) kinds.get(i);
    }
    var written =
        new Tape(
            coordinates,
            codes,
            first.toArray(),
            second.toArray(),
            numbers.toArray(),
            operands.toArray(),
            weights.toArray(),
            blocks);
    if (setApart) {
      var schedule = new Schedule(written, firstMoving);
      for (int node = 0; node < slots.length && codes.length > 0; node++) {
        slots[node] = schedule.places[slots[node]];
      }
      written = schedule.tape;
    }
    tape = written;
    predictors = predictors(apart);
  }

  /** Returns the slot of a root. */
  int slot(int node) {
    return slots[node];
  }

  private void chooseKept(int[] order, int[] roots) {
    byte[] readers = new byte[slots.length];
    for (int root : roots) {
      kept.set(root);
    }
    for (int node : order) {
      boolean linear = graph.isLinear(node);
      if (!linear && !graph.isConstant(node)) {
        kept.set(node);
      }
      for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
        int operand = graph.operand(node, k);
        read.set(operand);
        readers[operand] = (byte) Math.min(readers[operand] + 1, MANY_READERS);
        if (!linear && !(k == 1 && hasConstantExponent(node))) {
          kept.set(operand);
        }
      }
    }
    int[] width = new int[slots.length];
    for (int node : order) {
      long summands = 0;
      for (int k = graph.isLinear(node) ? graph.operandCount(node) : 0; k > 0; k--) {
        summands += width[graph.operand(node, k - 1)];
      }
      boolean shared = readers[node] > 1;
      if (summands > (readers[node] == MANY_READERS ? 1 : WIDEST_COPIED_SUM) && shared) {
        kept.set(node);
      }
      // A step that only scales or shifts counts too: it is walked again for each reader.
      width[node] =
          graph.isConstant(node)
              ? 0
              : kept.get(node) ? 1 : (int) Math.min(summands + (shared ? 1 : 0), 1 << 20);
    }
  }

  private boolean hasConstantExponent(int node) {
    return graph.op(node) == Op.POW && graph.isConstant(graph.operand(node, 1));
  }

  private int[] placeVariables(int[] order, int[] coordinateOfVariable) {
    int[] variables = Arrays.stream(order).filter(node -> graph.op(node) == Op.VARIABLE).toArray();
    int[] coordinates = new int[variables.length];
    Arrays.setAll(coordinates, k -> coordinateOfVariable[graph.variableId(variables[k])]);
    Arrays.sort(coordinates);
    for (int node : variables) {
      slots[node] = Arrays.binarySearch(coordinates, coordinateOfVariable[graph.variableId(node)]);
      emit(Tape.LINEAR, 0, 0, 0);
    }
    return coordinates;
  }

  private int write(int node) {
    if (graph.isConstant(node)) {
      return emit(Tape.LINEAR, 0, 0, graph.value(node));
    }
    int start = operands.size();
    if (graph.isLinear(node)) {
      double offset = expand(node);
      return emit(Tape.LINEAR, start, operands.size(), offset);
    }
    Op op = graph.op(node);
    if (op == Op.RESULT) {
      return slots[graph.operand(node, 0)] + 1 + graph.resultIndex(node);
    }
    if (op == Op.WHERE || op == Op.BLOCK || op.isFormula()) {
      for (int k = 0, count = graph.operandCount(node); k < count; k++) {
        operands.add(slots[graph.operand(node, k)]);
        weights.add(op.isFormula() && !graph.isConstant(graph.operand(node, k)) ? 1 : 0);
      }
      if (op.isFormula()) {
        return emit(Tape.FORMULA, start, operands.size(), op.code());
      }
      return op == Op.WHERE
          ? emit(Tape.WHERE, start, operands.size(), 0)
          : place(graph.block(node), start);
    }
    int a = slots[graph.operand(node, 0)];
    if (hasConstantExponent(node)) {
      double exponent = graph.value(graph.operand(node, 1));
      return emit(exponent == 2 ? Tape.SQUARE : Tape.POWER, a, 0, exponent);
    }
    int b = op.arity == 2 ? slots[graph.operand(node, 1)] : 0;
    return switch (op) {
      case MUL -> emit(a == b ? Tape.SQUARE : Tape.MUL, a, b, 0);
      case DIV -> emit(Tape.MUL, a, emit(Tape.INVERSE, b, 0, 0), 0);
      case POW -> emit(Tape.EXP, emit(Tape.MUL, b, emit(Tape.LOG_OF_BASE, a, 0, 0), 0), 0, 0);
      case LOG_SUM_EXP -> emit(Tape.LOG_SUM_EXP, a, b, 0);
      case EXP -> emit(Tape.EXP, a, 0, 0);
      case SQRT -> emit(Tape.SQRT, a, 0, 0);
      default -> emit(Tape.FUNCTION, a, op.code(), 0);
    };
  }

  private int place(Block block, int start) {
    int slot = emit(Tape.BLOCK, start, operands.size(), 0);
    blocks.add(new Tape.Placed(block, slot));
    for (int k = 0; k < block.outputCount(); k++) {
      emit(Tape.RESULT, slot, 0, 0);
    }
    return slot;
  }

  /** Appends a linear node's operands, down to nodes with slots, and returns its constant. */
  private double expand(int root) {
    double offset = 0;
    pending.add(root);
    pendingWeights.add(1);
    while (pending.size() > 0) {
      int node = pending.pop();
      double weight = pendingWeights.pop();
      if (weight == 0) {
        continue;
      }
      if (graph.isConstant(node)) {
        offset += weight * graph.value(node);
      } else if (node != root && kept.get(node)) {
        operands.add(slots[node]);
        weights.add(weight);
      } else {
        for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
          pending.add(graph.operand(node, k));
          pendingWeights.add(weight * graph.slope(node, k));
        }
      }
    }
    return offset;
  }

  private Predictors predictors(Ints nodes) {
    operands.clear();
    weights.clear();
    double[] offsets = new double[nodes.size()];
    int[] ends = new int[nodes.size()];
    for (int row = 0; row < ends.length; row++) {
      offsets[row] = expand(nodes.get(row));
      ends[row] = operands.size();
      slots[nodes.get(row)] = kinds.size() + row;
    }
    return new Predictors(kinds.size(), offsets, ends, operands, weights);
  }

  private int emit(byte kind, int a, int b, double number) {
    kinds.add(kind);
    first.add(a);
    second.add(b);
    numbers.add(number);
    return kinds.size() - 1;
  }
}

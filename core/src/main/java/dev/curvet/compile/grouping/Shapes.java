package dev.curvet.compile.grouping;

import dev.curvet.compile.graph.Doubles;
import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Ints;
import dev.curvet.compile.graph.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sorts pieces by shape: by what is left once their inputs and constants are taken out. */
public final class Shapes {
  /** A piece with more operations than this goes to the tape whole. */
  private static final int LARGEST_SHAPE = 300;

  private final Graph graph;
  private final Pieces pieces;
  private final Map<Ints, Part> parts = new LinkedHashMap<>();

  private final ShortSum combination;

  // The piece being read.
  private final Ints shape = new Ints();
  private final Ints inputs = new Ints();
  private final Doubles constants = new Doubles();
  private final Ints visited = new Ints();
  private final short[] positionPlusOne;
  private int size;
  private int entered;
  private boolean readsTape;

  /** The nodes of the pieces that are too large for a kernel. */
  public final Ints oversized = new Ints();

  public Shapes(Graph graph, Pieces pieces) {
    this.graph = graph;
    this.pieces = pieces;
    combination = new ShortSum(graph);
    positionPlusOne = new short[graph.size()];
    for (int k = 0; k < pieces.roots.length; k++) {
      read(k);
    }
  }

  public List<Part> parts() {
    return new ArrayList<>(parts.values());
  }

  private void read(int piece) {
    shape.clear();
    inputs.clear();
    constants.clear();
    size = 0;
    entered = 0;
    readsTape = false;
    visit(pieces.roots[piece]);
    while (visited.size() > 0) {
      positionPlusOne[visited.pop()] = 0;
    }
    if (isOversized()) {
      oversized.add(pieces.roots[piece]);
      return;
    }
    constants.add(pieces.weights[piece]);
    Part part = parts.get(shape);
    if (part == null) {
      int[] copy = shape.toArray();
      part = new Part(copy, size, inputs.size(), constants.size(), readsTape);
      parts.put(new Ints(copy), part);
    }
    part.addLane(pieces.roots[piece], inputs, constants);
  }

  private boolean isOversized() {
    return Math.max(entered, size) > LARGEST_SHAPE;
  }

  /** Returns a node's position in the shape. Equal constants are not merged: that is chance. */
  private int visit(int node) {
    if (graph.isConstant(node)) {
      return constant(graph.value(node));
    }
    if (positionPlusOne[node] == 0) {
      entered++;
      if (isOversized()) {
        return 0;
      }
      positionPlusOne[node] = (short) (expand(node) + 1);
      visited.add(node);
    }
    return positionPlusOne[node] - 1;
  }

  private int expand(int node) {
    Op op = graph.op(node);
    if (op == Op.VARIABLE || pieces.isCut(node)) {
      inputs.add(node);
      readsTape |= op != Op.VARIABLE;
      shape.add(op == Op.VARIABLE ? op.code() : Part.SHARED);
      return size++;
    }
    if ((op == Op.ADD || op == Op.SUB || op == Op.DOT) && combination.read(node)) {
      return emitCombination();
    }
    int a = visit(graph.operand(node, 0));
    if (op == Op.DOT) {
      int sum = emit(Op.MUL, a, constant(graph.slope(node, 0)));
      for (int k = 1; k < graph.operandCount(node) && !isOversized(); k++) {
        sum =
            emit(
                Op.ADD,
                sum,
                emit(Op.MUL, visit(graph.operand(node, k)), constant(graph.slope(node, k))));
      }
      return sum;
    }
    if (op.arity == 1) {
      return emit(op, a);
    }
    if (op.isFormula()) {
      int[] operands = new int[op.arity];
      Arrays.setAll(operands, k -> k == 0 ? a : visit(graph.operand(node, k)));
      return emit(op, operands);
    }
    int second = graph.operand(node, 1);
    if (op == Op.WHERE) {
      return emit(
          op, a, visit(second), visit(graph.operand(node, 2)), visit(graph.operand(node, 3)));
    }
    if (op == Op.DIV && graph.isLinear(node)) {
      return emit(Op.MUL, a, constant(graph.slope(node, 0)));
    }
    if (op == Op.POW && graph.isConstant(second) && graph.value(second) == 2) {
      return emit(Op.MUL, a, a);
    }
    return emit(op, a, visit(second));
  }

  private int emitCombination() {
    int sum = constant(combination.offset);
    for (int k = 0; k < combination.count; k++) {
      int variable = visit(combination.variables[k]);
      sum = emit(Op.ADD, sum, emit(Op.MUL, variable, constant(combination.weights[k])));
    }
    return sum;
  }

  private int constant(double value) {
    constants.add(value);
    return emit(Op.CONSTANT);
  }

  private int emit(Op op, int... operands) {
    shape.add(op.code());
    for (int operand : operands) {
      shape.add(operand);
    }
    return size++;
  }
}

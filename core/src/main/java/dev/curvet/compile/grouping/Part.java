package dev.curvet.compile.grouping;

import dev.curvet.compile.derivatives.Expr;
import dev.curvet.compile.derivatives.Index;
import dev.curvet.compile.derivatives.Simplifier;
import dev.curvet.compile.graph.Doubles;
import dev.curvet.compile.graph.Ints;
import dev.curvet.compile.graph.Op;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * Pieces of the log density that have one shape, a lane each.
 *
 * <p>The shape lists operations in postfix order: an {@link Op}'s code and then, as indices into
 * that list, its operands. {@link Op#VARIABLE} and {@link #SHARED} read the lane's next input, and
 * {@link Op#CONSTANT} its next constant. The last constant is the piece's weight.
 */
public final class Part {
  /** In a shape: an input that the tape computes. */
  static final int SHARED = -1;

  private final int[] shape;

  /** The number of operations in the shape. */
  final int size;

  public final int inputCount;
  final int constantCount;
  final boolean readsTape;

  private final Ints roots = new Ints();
  private final Ints inputs = new Ints();
  private final Doubles constants = new Doubles();

  Part(int[] shape, int size, int inputCount, int constantCount, boolean readsTape) {
    this.shape = shape;
    this.size = size;
    this.inputCount = inputCount;
    this.constantCount = constantCount;
    this.readsTape = readsTape;
  }

  void addLane(int root, Ints laneInputs, Doubles laneConstants) {
    roots.add(root);
    for (int k = 0; k < inputCount; k++) {
      inputs.add(laneInputs.get(k));
    }
    for (int k = 0; k < constantCount; k++) {
      constants.add(laneConstants.get(k));
    }
  }

  public int lanes() {
    return roots.size();
  }

  /** Returns the graph's node for a lane's piece. */
  public int root(int lane) {
    return roots.get(lane);
  }

  /** Returns the graph's node for one of a lane's inputs. */
  public int input(int lane, int k) {
    return inputs.get(lane * inputCount + k);
  }

  double constant(int lane, int k) {
    return constants.get(lane * constantCount + k);
  }

  double weight(int lane) {
    return constant(lane, constantCount - 1);
  }

  /** Returns a part of {@code count} of these lanes. */
  Part select(int count, IntUnaryOperator lanes) {
    var part = new Part(shape, size, inputCount, constantCount, readsTape);
    for (int i = 0; i < count; i++) {
      int lane = lanes.applyAsInt(i);
      part.roots.add(root(lane));
      for (int k = 0; k < inputCount; k++) {
        part.inputs.add(input(lane, k));
      }
      for (int k = 0; k < constantCount; k++) {
        part.constants.add(constant(lane, k));
      }
    }
    return part;
  }

  Part range(int from, int to) {
    return to - from == lanes() ? this : select(to - from, i -> from + i);
  }

  /** Returns where each input lies, given the place of each of the graph's nodes. */
  Index[] indices(IntUnaryOperator place) {
    Index[] indices = new Index[inputCount];
    Arrays.setAll(indices, k -> Index.of(lanes(), lane -> place.applyAsInt(input(lane, k))));
    return indices;
  }

  /** Returns the shape alone, free of the lanes' memory. */
  Part shapeOnly() {
    return new Part(shape, size, inputCount, constantCount, readsTape);
  }

  /** Returns the weighted piece as an expression. */
  Expr express(Simplifier simplifier, IntFunction<Expr> input, IntFunction<Expr> constant) {
    Expr[] values = new Expr[size];
    int at = 0;
    int inputsRead = 0;
    int constantsRead = 0;
    for (int i = 0; i < size; i++) {
      int code = shape[at++];
      Op op = code == SHARED ? Op.VARIABLE : Op.of(code);
      values[i] =
          switch (op) {
            case VARIABLE -> input.apply(inputsRead++);
            case CONSTANT -> constant.apply(constantsRead++);
            case WHERE ->
                simplifier.where(
                    values[shape[at]],
                    values[shape[at + 1]],
                    values[shape[at + 2]],
                    values[shape[at + 3]]);
            default ->
                simplifier.apply(
                    op,
                    Arrays.stream(shape, at, at + op.arity)
                        .mapToObj(k -> values[k])
                        .toArray(Expr[]::new));
          };
      at += op == Op.WHERE ? 4 : op.arity;
    }
    return simplifier.multiply(constant.apply(constantsRead), values[size - 1]);
  }
}

package dev.curvet.dense;

import dev.curvet.compile.graph.Block;
import dev.curvet.compile.graph.Op;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Scope;
import java.util.Arrays;

/** Applies blocks to scalars. */
public final class Blocks {
  private Blocks() {}

  /**
   * Returns a block's outputs, which are constants if its inputs are.
   *
   * @param place starts the error if constant inputs have no result
   */
  public static Scalar[] apply(Block block, Object place, Scalar[]... inputs) {
    Scalar[] all = Arrays.stream(inputs).flatMap(Arrays::stream).toArray(Scalar[]::new);
    Scope scope = Scope.of(all);
    if (scope != null) {
      return wrap(scope, scope.graph.apply(block, scope.nodes(all)), all);
    }
    try {
      double[] values = block.at(Arrays.stream(all).mapToDouble(Scalar::value).toArray());
      return Arrays.stream(values).mapToObj(Scalar::of).toArray(Scalar[]::new);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("in " + place + ", " + e.getMessage(), e);
    }
  }

  /** Returns the scalars of some nodes, which errors will name after one of the operands. */
  public static Scalar[] wrap(Scope scope, int[] nodes, Scalar... operands) {
    var results = new Scalar[nodes.length];
    Scalar namesake = nodes.length == 0 ? Scalar.ZERO : scope.wrap(nodes[0], operands);
    Arrays.setAll(
        results,
        k ->
            scope.graph.isConstant(nodes[k])
                ? Scalar.of(scope.graph.value(nodes[k]))
                : scope.wrap(nodes[k], namesake));
    return results;
  }

  /** Returns whether a value depends on some block, and so has only a first derivative. */
  public static boolean lieUnder(Scalar value) {
    Scope scope = Scope.of(value);
    return scope != null
        && Arrays.stream(scope.graph.under(scope.nodes(value)))
            .anyMatch(node -> scope.graph.op(node) == Op.BLOCK);
  }
}

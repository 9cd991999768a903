package dev.curvet.model.definition;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.tape.Outputs;
import dev.curvet.model.symbolic.Operand;
import dev.curvet.model.symbolic.Scalar;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Computes some nodes of a model's graph at a draw. */
final class NodeValues {
  private final int[] nodes;
  private final Outputs outputs;

  NodeValues(Graph graph, int[] coordinateOfId, IntStream wanted) {
    nodes = wanted.filter(node -> node >= 0).sorted().distinct().toArray();
    outputs = new Outputs(graph, coordinateOfId, nodes);
  }

  /** Returns the nodes of the scalars in some operands, with -1 for each constant. */
  static IntStream nodesOf(Stream<? extends Operand> operands) {
    return operands.<Scalar>mapMulti(Operand::forEach).mapToInt(Scalar::node);
  }

  /** The values at one position after another, for one thread. */
  final class Reading implements ToDoubleFunction<Scalar> {
    private final BiConsumer<double[], double[]> writer = outputs.newWriter();
    private final double[] values = new double[nodes.length];

    void moveTo(double[] x) {
      writer.accept(x, values);
    }

    double of(int node) {
      return values[Arrays.binarySearch(nodes, node)];
    }

    @Override
    public double applyAsDouble(Scalar scalar) {
      return scalar.isConstant() ? scalar.value() : of(scalar.node());
    }
  }
}

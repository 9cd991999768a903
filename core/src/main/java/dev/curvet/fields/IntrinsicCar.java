package dev.curvet.fields;

import dev.curvet.areas.AreaGraph;
import dev.curvet.model.symbolic.Combination;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Differences between neighbours are normal(0, sd), and so is an area that has none. */
public record IntrinsicCar(AreaGraph graph, Scalar sd) implements Field {
  @Override
  public int size() {
    return graph.size();
  }

  @Override
  public void residuals(Tensor x, BiConsumer<Scalar, Scalar> sink) {
    Scalar curvature = FieldLaw.curvature(sd);
    graph.forEachEdge((i, j) -> sink.accept(Combination.difference(x.get(i), x.get(j)), curvature));
    islands().forEach(i -> sink.accept(x.get(i), curvature));
  }

  @Override
  public int rank(int length) {
    int components = Arrays.stream(graph.components()).max().orElse(-1) + 1;
    return length - components + (int) islands().count();
  }

  @Override
  public Scalar logRootDeterminant(int length) {
    return Maths.log(sd).times(-rank(length));
  }

  private IntStream islands() {
    return IntStream.range(0, size()).filter(i -> graph.degree(i) == 0);
  }
}

package dev.curvet.fields;

import dev.curvet.areas.AreaGraph;
import dev.curvet.compile.graph.Ints;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import dev.curvet.sparse.Pattern;
import java.util.function.BiConsumer;

/**
 * Q = (D − ρ W) / sd², where W is the adjacency and D holds the degrees, with 1 for a lone area.
 *
 * <p>Each edge adds a² − 2ρab + b², which is ½ (1 + ρ) (a − b)² + ½ (1 − ρ) (a + b)².
 */
public record ProperCar(AreaGraph graph, Scalar rho, Scalar sd) implements Field {
  @Override
  public int size() {
    return graph.size();
  }

  @Override
  public void residuals(Tensor x, BiConsumer<Scalar, Scalar> sink) {
    Scalar curvature = FieldLaw.curvature(sd);
    // Through their roots, so that the density is zero unless both weights are positive.
    Scalar apart = Maths.square(Maths.sqrt(rho.plus(1))).times(curvature).times(0.5);
    Scalar together = Maths.square(Maths.sqrt(Maths.oneMinus(rho))).times(curvature).times(0.5);
    graph.forEachEdge(
        (i, j) -> {
          sink.accept(x.get(i).minus(x.get(j)), apart);
          sink.accept(x.get(i).plus(x.get(j)), together);
        });
    for (int i = 0; i < size(); i++) {
      if (graph.degree(i) == 0) {
        sink.accept(x.get(i), curvature);
      }
    }
  }

  @Override
  public int rank(int length) {
    return length;
  }

  @Override
  public Scalar logRootDeterminant(int length) {
    var rows = new Ints();
    var columns = new Ints();
    for (int i = 0; i < length; i++) {
      rows.add(i);
      columns.add(i);
    }
    graph.forEachEdge(
        (i, j) -> {
          rows.add(j);
          columns.add(i);
        });
    Scalar link = rho.negate();
    Tensor entries =
        Tensor.vector(
            rows.size(), k -> k < length ? Scalar.of(Math.max(1, graph.degree(k))) : link);
    Pattern pattern = Pattern.of(length, rows.toArray(), columns.toArray());
    return SparseLogDeterminant.of(pattern, entries).times(0.5).minus(Maths.log(sd).times(length));
  }
}

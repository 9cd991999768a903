package dev.curvet.areas;

import dev.curvet.sparse.Backend;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.internal.LdlFactor;
import dev.curvet.sparse.internal.Plan;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Constants that a prior takes from its sparse precision matrix. */
public final class Precision {
  private Precision() {}

  /** Returns, for each area, the geometric mean of its component's centred ICAR variances. */
  public static double[] scalingFactors(AreaGraph graph) {
    int n = graph.size();
    int[] component = graph.components();
    // With G the grounded inverse and C the centring of a component, the covariance is C G C.
    LdlFactor factor = groundedLaplacian(graph, component);
    double[] diagonal = new double[n];
    factor.inverseDiagonal(diagonal);
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    double[] rowSums = new double[n];
    factor.solve(ones, rowSums);

    double[] size = new double[n];
    double[] total = new double[n];
    for (int i = 0; i < n; i++) {
      size[component[i]]++;
      total[component[i]] += rowSums[i];
    }
    double[] meanLog = new double[n];
    for (int i = 0; i < n; i++) {
      int c = component[i];
      double variance = diagonal[i] - 2 * rowSums[i] / size[c] + total[c] / (size[c] * size[c]);
      meanLog[c] += size[c] == 1 ? 0 : StrictMath.log(variance) / size[c];
    }
    return Arrays.stream(component).mapToDouble(c -> StrictMath.exp(meanLog[c])).toArray();
  }

  /** Factors the Laplacian, made definite by adding 1 at each component's first area. */
  private static LdlFactor groundedLaplacian(AreaGraph graph, int[] component) {
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder columns = IntStream.builder();
    double[] values = new double[graph.size() + graph.indices.length / 2];
    Arrays.fill(values, -1);
    for (int i = 0, grounded = 0; i < graph.size(); i++) {
      rows.add(i);
      columns.add(i);
      values[i] = graph.degree(i);
      if (component[i] == grounded) {
        values[i]++;
        grounded++;
      }
    }
    graph.forEachEdge(
        (i, j) -> {
          rows.add(j);
          columns.add(i);
        });
    return factor(
        Pattern.of(graph.size(), rows.build().toArray(), columns.build().toArray()), values);
  }

  /** Always on the Java back end, so that a model's constants are the same on every machine. */
  private static LdlFactor factor(Pattern pattern, double[] values) {
    LdlFactor factor = Plan.of(pattern, pattern.size(), new int[0], Backend.JAVA).newFactor();
    int failed = factor.factor(values, new double[0]);
    if (failed >= 0) {
      throw new IllegalArgumentException(
          "the precision is not positive definite: see its row " + (failed + 1));
    }
    return factor;
  }
}

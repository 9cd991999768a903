package dev.curvet.fields;

import dev.curvet.model.symbolic.Algebra;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The Matérn field of smoothness 1 on a surface, after Lindgren, Rue and Lindström (2011): Q = K
 * C⁻¹ K / noise², where K = κ² C + G, κ = √8 / range and noise = √(4π) κ sd.
 */
public final class Matern implements Field {
  private final Laplacian laplacian;
  private final Scalar kappaSquared;
  private final Scalar noise;

  public Matern(Laplacian laplacian, Scalar range, Scalar sd) {
    this.laplacian = laplacian;
    kappaSquared = Logs.inverseSquare(range).times(8);

    noise = positive(sd).times(Logs.inverse(positive(range))).times(Math.sqrt(32 * Math.PI));
  }

  @Override
  public int size() {
    return laplacian.size();
  }

  @Override
  public void residuals(Tensor x, BiConsumer<Scalar, Scalar> sink) {
    Scalar curvature = FieldLaw.curvature(noise);
    for (int i = 0; i < size(); i++) {
      SortedMap<Integer, Double> row = laplacian.stiffness.get(i);
      double root = Math.sqrt(laplacian.mass[i]);
      // With the node itself first, all nodes of one degree have one shape.
      int own = i;
      int[] nodes =
          IntStream.concat(
                  IntStream.of(i), row.keySet().stream().mapToInt(j -> j).filter(j -> j != own))
              .toArray();
      Scalar bending =
          Algebra.dot(
              Arrays.stream(nodes).mapToDouble(j -> row.getOrDefault(j, 0.0) / root).toArray(),
              Arrays.stream(nodes).mapToObj(x::get).toArray(Scalar[]::new));
      sink.accept(kappaSquared.times(x.get(i).times(root)).plus(bending), curvature);
    }
  }

  @Override
  public int rank(int length) {
    return length;
  }

  @Override
  public Scalar logRootDeterminant(int length) {
    double masses = Arrays.stream(laplacian.mass).map(StrictMath::log).sum();
    return laplacian
        .logDeterminant(kappaSquared)
        .minus(Maths.log(noise).times(length))
        .plus(masses / 2);
  }

  /** Is NaN below 0, so that two negative arguments do not pass for positive ones. */
  private static Scalar positive(Scalar x) {
    return x.isPositive() ? x : Maths.exp(Maths.log(x));
  }
}

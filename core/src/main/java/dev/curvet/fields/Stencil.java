package dev.curvet.fields;

import dev.curvet.model.symbolic.Algebra;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;
import java.util.function.BiConsumer;

/** An intrinsic series in which a weighted sum over each window is normal(0, sd). */
public final class Stencil implements Field {
  private final double[] weights;
  private final Scalar sd;

  public Stencil(Scalar sd, double... weights) {
    this.weights = weights;
    this.sd = sd;
  }

  @Override
  public int size() {
    return -1;
  }

  @Override
  public void residuals(Tensor x, BiConsumer<Scalar, Scalar> sink) {
    Scalar curvature = FieldLaw.curvature(sd);
    for (int end = weights.length; end <= x.size(); end++) {
      Scalar[] window = Arrays.copyOfRange(x.elements(), end - weights.length, end);
      sink.accept(Algebra.dot(weights, window), curvature);
    }
  }

  @Override
  public int rank(int length) {
    return Math.max(0, length - weights.length + 1);
  }

  @Override
  public Scalar logRootDeterminant(int length) {
    return rank(length) == 0 ? Scalar.ZERO : Maths.log(sd).times(-rank(length));
  }
}

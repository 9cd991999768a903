package dev.curvet.fields;

import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * The field whose precision is the Kronecker product of two others': the inner field's residuals in
 * each slice follow the outer field from slice to slice. The inner index runs fastest.
 */
public record Separable(Field inner, int innerSize, Field outer, int slices) implements Field {
  @Override
  public int size() {
    return Math.multiplyExact(innerSize, slices);
  }

  @Override
  public void residuals(Tensor x, BiConsumer<Scalar, Scalar> sink) {
    var residuals = new ArrayList<Scalar>();
    var curvatures = new ArrayList<Scalar>();
    for (int at = 0; at < x.size(); at += innerSize) {
      inner.residuals(
          Tensor.vector(Arrays.copyOfRange(x.elements(), at, at + innerSize)),
          (residual, curvature) -> {
            residuals.add(residual);
            curvatures.add(curvature);
          });
    }
    int count = residuals.size() / slices;
    for (int r = 0; r < count; r++) {
      int row = r;
      Scalar precision = curvatures.get(r).times(-2);
      outer.residuals(
          Tensor.vector(slices, t -> residuals.get(t * count + row)),
          (residual, curvature) -> sink.accept(residual, curvature.times(precision)));
    }
  }

  @Override
  public int rank(int length) {
    return inner.rank(innerSize) * outer.rank(slices);
  }

  // |A ⊗ B| = |A|^rank(B) |B|^rank(A)
  @Override
  public Scalar logRootDeterminant(int length) {
    return inner
        .logRootDeterminant(innerSize)
        .times(outer.rank(slices))
        .plus(outer.logRootDeterminant(slices).times(inner.rank(innerSize)));
  }
}

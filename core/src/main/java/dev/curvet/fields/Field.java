package dev.curvet.fields;

import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.function.BiConsumer;

/**
 * A Gaussian field whose −½ xᵀ Q x is a sum of squared residuals, each linear in a few elements and
 * times a negative curvature. In that form it is plainly log-concave, loses no digits, and combines
 * with another field into their product.
 */
public interface Field {
  /** Returns the number of elements, or −1 if any number will do. */
  int size();

  /** Hands on each residual with its curvature, in an order that depends on the length alone. */
  void residuals(Tensor x, BiConsumer<Scalar, Scalar> sink);

  /** Returns the rank of Q at this length. */
  int rank(int length);

  /** Returns ½ log |Q|. For an intrinsic field it may lack a constant. */
  Scalar logRootDeterminant(int length);

  /** Returns whether the residuals vanish at x = 0. */
  default boolean isCentred() {
    return true;
  }
}

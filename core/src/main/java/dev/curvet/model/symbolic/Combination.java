package dev.curvet.model.symbolic;

import java.util.Arrays;

/**
 * A weighted sum of distinct reals.
 *
 * <p>The compiler makes one loop for each shape of term. Two sums that share operands can overlap
 * in many ways, each a shape of its own; merged into one sum, they differ only in length.
 */
public final class Combination {
  private final Scalar[] operands;
  private final double[] weights;

  public Combination(Scalar[] operands, double[] weights) {
    this.operands = operands;
    this.weights = weights;
  }

  /** Returns the sum that made x, if it was remembered, or else x alone. */
  public static Combination of(Scalar x) {
    Combination known = x.scope == null ? null : x.scope.combinations.get(x.node);
    return known != null ? known : new Combination(new Scalar[] {x}, new double[] {1});
  }

  /** Returns a − b, as one sum if either is a remembered one. */
  public static Scalar difference(Scalar a, Scalar b) {
    Combination first = of(a);
    Combination second = of(b);
    if (first.isJust(a) && second.isJust(b)) {
      return a.minus(b);
    }
    int size = first.operands.length;
    Scalar[] operands = Arrays.copyOf(first.operands, size + second.operands.length);
    double[] weights = Arrays.copyOf(first.weights, operands.length);
    for (int k = 0; k < second.operands.length; k++) {
      int place = 0;
      while (place < size && !operands[place].equals(second.operands[k])) {
        place++;
      }
      operands[place] = second.operands[k];
      weights[place] -= second.weights[k];
      size = Math.max(size, place + 1);
    }
    return Algebra.dot(Arrays.copyOf(weights, size), Arrays.copyOf(operands, size));
  }

  /** Returns the sum, and remembers how it was made. */
  public Scalar remember() {
    Scalar sum = Algebra.dot(weights, operands);
    if (sum.scope != null) {
      sum.scope.combinations.put(sum.node, this);
    }
    return sum;
  }

  private boolean isJust(Scalar x) {
    return operands.length == 1 && operands[0].equals(x);
  }
}

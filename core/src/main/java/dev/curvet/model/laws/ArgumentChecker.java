package dev.curvet.model.laws;

import static dev.curvet.model.symbolic.Maths.sum;

import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Comparison;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.List;
import java.util.stream.Stream;

/**
 * Checks the arguments and the values of one distribution. A constant out of range is an error at
 * once. An expression that may leave its range makes the density zero there.
 */
public class ArgumentChecker {
  final String name;
  private Scalar guard = Scalar.ZERO;
  private List<Scalar> unguardedScales = List.of();

  public ArgumentChecker(String name) {
    this.name = name;
  }

  public final Scalar finite(String role, Scalar x) {
    require(!x.isConstant() || Double.isFinite(x.value()), role, x, "finite");
    return x;
  }

  /** For a positive argument whose log is always a term, and so is its own guard. */
  public final Scalar scale(String role, Scalar x) {
    require(!(finite(role, x).value() <= 0), role, x, "positive");
    if (!x.isPositive()) {
      unguardedScales = Stream.concat(unguardedScales.stream(), Stream.of(x)).toList();
    }
    return x;
  }

  public final Scalar positive(String role, Scalar x) {
    require(!(finite(role, x).value() <= 0), role, x, "positive");
    if (!x.isPositive()) {
      guard(x.greaterThan(0));
    }
    return x;
  }

  public final Scalar nonNegative(String role, Scalar x) {
    require(!(finite(role, x).value() < 0), role, x, "zero or more");
    if (!x.isPositive()) {
      guard(x.atLeast(0));
    }
    return x;
  }

  public final Scalar probability(String role, Scalar x) {
    require(!(nonNegative(role, x).value() > 1), role, x, "at most 1");
    if (!Logs.isProbability(x)) {
      guard(x.atMost(1));
    }
    return x;
  }

  /** The sum can be checked only for constants. */
  public final Tensor simplex(String role, Tensor x) {
    for (Scalar share : x.elements()) {
      nonNegative(role, share);
    }
    if (x.isConstant() && !Checks.isSimplex(x.values())) {
      throw Checks.bad("each %s of %s is a share, but they sum to %s", role, name, sum(x));
    }
    return x;
  }

  public final int count(String role, Scalar x) {
    if (!x.isConstant()) {
      throw Checks.bad("the %s of %s must be data, not %s", role, name, x);
    }
    double count = x.value();
    boolean valid = count >= 0 && count <= Integer.MAX_VALUE && count == Math.rint(count);
    require(valid, role, x, "a whole number, zero or more");
    return (int) count;
  }

  /** As {@link #count}, but it may be negative. */
  public final int whole(String role, Scalar x) {
    return x.value() < 0 && x.value() % 1 == 0 ? -count(role, x.negate()) : count(role, x);
  }

  public final Tensor squareMatrix(Tensor matrix) {
    if (matrix.rows() != matrix.columns()) {
      throw Checks.bad("%s needs a square matrix, not %s", name, matrix);
    }
    return matrix;
  }

  /** Symmetry can be checked only for constants. */
  public final Tensor symmetric(String role, Tensor matrix) {
    for (int i = 0; i < squareMatrix(matrix).rows(); i++) {
      for (int j = 0; j < i; j++) {
        double a = matrix.get(i, j).value();
        double b = matrix.get(j, i).value();
        if (Math.abs(a - b) > 1e-8 * (Math.abs(a) + Math.abs(b))) {
          throw Checks.bad(
              "the %s, %s, is not symmetric in row %d, column %d", role, matrix, i + 1, j + 1);
        }
      }
    }
    return matrix;
  }

  public final Tensor lowerTriangle(Tensor factor) {
    for (int i = 0; i < squareMatrix(factor).rows(); i++) {
      for (int j = i; j < factor.rows(); j++) {
        if (j == i ? factor.get(i, i).value() <= 0 : !factor.get(i, j).is(0)) {
          throw Checks.bad(
              "%s needs a lower triangle with a positive diagonal, but %s has %s in row %d,"
                  + " column %d",
              name, factor, factor.get(i, j), i + 1, j + 1);
        }
      }
    }
    return factor;
  }

  public final Tensor matching(String role, Tensor vector, Tensor matrix) {
    if (vector.size() != matrix.rows()) {
      throw Checks.bad("the %s of %s, %s, does not match %s", role, name, vector, matrix);
    }
    return vector;
  }

  /** Makes the density zero where the condition fails. */
  public final void guard(Comparison condition) {
    guard = guard.plus(condition.logIndicator());
  }

  /** Returns the sum of the guards: zero if every argument is known to be in range. */
  public final Scalar guards() {
    return guard;
  }

  /** As {@link #guards}, for a formula that need not take the log of each {@link #scale}. */
  final Scalar allGuards() {
    Scalar all = guard;
    for (Scalar scale : unguardedScales) {
      all = all.plus(scale.greaterThan(0).logIndicator());
    }
    return all;
  }

  public final void require(boolean valid, String role, Scalar x, String wanted) {
    if (!valid) {
      throw Checks.bad("the %s of %s is %s, but must be %s", role, name, x, wanted);
    }
  }
}

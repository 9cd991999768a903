package dev.curvet.dynamics;

import dev.curvet.sampling.Rejection;
import dev.curvet.target.Evaluator;
import dev.curvet.target.internal.Kernels;
import org.jspecify.annotations.Nullable;

/** The causes of a position that has no density. */
public final class ZeroDensity {
  private ZeroDensity() {}

  /** Returns why the density is zero at {@code x}, as far as the model can tell. */
  public static Rejection causeAt(Evaluator evaluator, double[] x) {
    return switch (evaluator instanceof Kernels kernels ? kernels.breakdown(x) : null) {
      case NOT_POSITIVE_DEFINITE -> Rejection.NOT_POSITIVE_DEFINITE;
      case SINGULAR_MATRIX -> Rejection.SINGULAR_MATRIX;
      case SOLVER_FAILED -> Rejection.SOLVER_FAILED;
      case null -> Rejection.OUTSIDE_SUPPORT;
    };
  }

  /** Returns whether a rejection is one of these. */
  public static boolean explains(@Nullable Rejection rejection) {
    return rejection == Rejection.OUTSIDE_SUPPORT
        || rejection == Rejection.NOT_POSITIVE_DEFINITE
        || rejection == Rejection.SINGULAR_MATRIX
        || rejection == Rejection.SOLVER_FAILED;
  }
}

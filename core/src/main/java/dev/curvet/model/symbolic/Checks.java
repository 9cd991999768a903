package dev.curvet.model.symbolic;

import java.util.Arrays;
import java.util.Locale;

/** The wording of errors in a model's definition. */
public final class Checks {
  /** How far an equality may be missed by values that were rounded for a file. */
  public static final double TOLERANCE = 1e-4;

  private Checks() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among core's dependencies.
  public static IllegalArgumentException bad(String format, Object... arguments) {
    return new IllegalArgumentException(String.format(Locale.ROOT, format, arguments));
  }

  /** Writes a whole number without its ".0". */
  public static String show(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** Returns whether the values are shares of a whole. */
  public static boolean isSimplex(double[] x) {
    return Arrays.stream(x).allMatch(v -> v >= 0)
        && Math.abs(Arrays.stream(x).sum() - 1) <= TOLERANCE;
  }
}

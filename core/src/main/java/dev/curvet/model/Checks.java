package dev.curvet.model;

import java.util.Locale;

/** The wording of errors in a model's definition. */
final class Checks {
  /** How far an equality may be missed by values that were rounded for a file. */
  static final double TOLERANCE = 1e-4;

  private Checks() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among core's dependencies.
  static IllegalArgumentException bad(String format, Object... arguments) {
    return new IllegalArgumentException(String.format(Locale.ROOT, format, arguments));
  }

  /** Writes a whole number without its ".0". */
  static String show(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}

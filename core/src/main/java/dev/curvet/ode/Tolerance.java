package dev.curvet.ode;

/**
 * Each step's error in a state y is held near {@code absolute + relative |y|}.
 *
 * @param mostSteps how many steps may be tried between two output times
 */
public record Tolerance(double relative, double absolute, long mostSteps) {
  /** The absolute part is small, so that a state in small units is still solved accurately. */
  public static final Tolerance DEFAULT = new Tolerance(1e-8, 1e-14, 100_000);

  public Tolerance {
    if (!(relative > 0 && relative < 1 && absolute > 0 && Double.isFinite(absolute))) {
      throw new IllegalArgumentException(
          "an ODE's relative tolerance must lie between 0 and 1, and its absolute one be positive,"
              + " but they are "
              + relative
              + " and "
              + absolute);
    }
    if (mostSteps <= 0) {
      throw new IllegalArgumentException("an ODE's limit on steps is not positive: " + mostSteps);
    }
  }
}

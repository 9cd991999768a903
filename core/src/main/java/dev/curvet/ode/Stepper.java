package dev.curvet.ode;

/** A one-step method with an estimate of its error. */
interface Stepper {
  /** Starts from a point. */
  void begin(double t, double[] point);

  /** Writes the point after a step, and returns its error over the tolerance: NaN if it failed. */
  double attempt(double t, double step, double[] point, double[] next);

  /** Moves on to the result of the last attempt. */
  void accept(double t, double[] point);

  /** Returns the power of the step that the error's estimate follows. */
  int order();
}

package dev.curvet.tuning;

import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Point;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One method's dynamics, built from its {@link Geometry} for one round of warm-up or for sampling.
 * It learns by changing that geometry, which takes effect in the next scheme.
 */
public interface Scheme {

  Integrator integrator();

  /**
   * Places a point at x.
   *
   * @throws UnsuitedMethodException if no step can start there
   */
  default void enter(double[] x, Point point) {
    if (integrator().enter(x, point) != null) {
      throw new UnsuitedMethodException("the metric is not finite at the start");
    }
  }

  /** Returns the counted nanoseconds of so many steps, which took so many solver iterations. */
  double work(long steps, long iterations);

  /** Returns the name of the metric. */
  String metric();

  /** Returns the flags that reproduce the geometry, each after a space. */
  default String flags() {
    return "";
  }

  /** Returns the figure, at most one, that the step size is tuned by. */
  default double stepSizeScore(Draw draw) {
    return draw.acceptance();
  }

  /** Returns the shortest duration that the next round may have, given how this one mixed. */
  default double leastTime(Tuning tuning) {
    return Tuning.QUARTER_TURN;
  }

  /** Adds a draw of warm-up to what {@link #learn} will use. */
  void observe(Point point, Draw draw, UniformRandomProvider random);

  /** Updates the geometry from the draws that it observed. */
  void learn();
}

package dev.curvet.warmup;

import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Point;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The geometry of one method, built from its {@link Tuning} for one round of warm-up or for
 * sampling. It learns by changing the tuning, which takes effect in the next scheme.
 */
interface Scheme {
  Integrator integrator();

  /** Returns the counted nanoseconds of so many steps, which took so many solver iterations. */
  double work(long steps, long iterations);

  /** Returns the name of the metric. */
  String metric();

  /** Returns the flags that reproduce the geometry, each after a space. */
  default String flags() {
    return "";
  }

  /** Returns the figure, at most one, that the step size is tuned by. */
  default double comfort(Draw draw) {
    return draw.acceptance();
  }

  /** Adds a draw of warm-up to what {@link #learn} will use. */
  void observe(Point point, Draw draw, UniformRandomProvider random);

  /** Updates the tuning from the draws that it observed. */
  void learn();

  /**
   * Tests the method's assumptions after a draw, and records in the tuning what it finds. Returns a
   * sentence that says what was wrong, or an empty one.
   */
  default String audit(Point point, Draw draw, boolean warmingUp, UniformRandomProvider random) {
    return "";
  }
}

package dev.curvet.ode;

import dev.curvet.compile.graph.Lazy;

/**
 * Carries a point through time with error control. It starts on the explicit method, and changes to
 * the implicit one for good once the equation proves stiff.
 */
final class Trajectory {
  /** Steps that are limited by accuracy stay well below this, and by stability well above. */
  private static final double STIFF = 1.5;

  /** By how many the stiff steps must outnumber the others. */
  private static final int STIFF_LEAD = 10;

  /** Past this many explicit steps between two outputs, the implicit method is tried regardless. */
  private static final int MOST_EXPLICIT_STEPS = 2000;

  /** The shortest step, in units of the last place of the time. */
  private static final int SHORTEST = 16;

  /** Shortest steps between two outputs that may miss the tolerance, to cross jumps in f. */
  private static final int MOST_FORCED = 100;

  private static final double SAFETY = 0.9;
  private static final double MOST_GROWTH = 8;
  private static final double MOST_SHRINKAGE = 0.2;

  /** The first step, as a share of the first stretch. */
  private static final double FIRST_STEP = 1e-3;

  private final Tolerance tolerance;
  private final DormandPrince explicit;
  private final Lazy<Radau> implicit;
  private final double[] next;
  final double[] point;
  private Stepper stepper;
  private double time;
  private double step;
  private int stiffLead;

  Trajectory(SensitivitySystem system, Tolerance tolerance) {
    this.tolerance = tolerance;
    explicit = new DormandPrince(system, tolerance);
    implicit = new Lazy<>(() -> new Radau(system, tolerance));
    stepper = explicit;
    point = new double[system.size];
    next = new double[system.size];
  }

  /** Starts from what {@link #point} holds, and forgets all else. */
  void begin(double t) {
    time = t;
    step = 0;
    stiffLead = 0;
    stepper = explicit;
    stepper.begin(time, point);
  }

  double time() {
    return time;
  }

  /** Moves the point to a time that is no earlier, and returns whether it got there. */
  boolean advance(double end) {
    step = step > 0 ? step : FIRST_STEP * (end - time);
    int forced = 0;
    boolean rejected = false;
    for (long steps = 0; time < end; steps++) {
      if (steps == tolerance.mostSteps() || forced > MOST_FORCED) {
        return false;
      }
      if (stepper instanceof DormandPrince
          && (stiffLead >= STIFF_LEAD || steps == MOST_EXPLICIT_STEPS)) {
        stepper = implicit.get();
        stepper.begin(time, point);
      }
      double shortest = SHORTEST * Math.max(Math.ulp(time), Double.MIN_NORMAL);
      boolean last = time + 1.01 * Math.max(step, shortest) >= end;
      double reached = last ? end : time + Math.max(step, shortest);
      double size = reached - time;
      double error = stepper.attempt(time, size, point, next);
      boolean force = !(error <= 1) && step <= shortest;
      forced += force ? 1 : 0;
      double factor = Math.min(factor(error), rejected ? 1 : MOST_GROWTH);
      rejected = !(error <= 1 || (force && Double.isFinite(error)));
      if (!rejected) {
        time = reached;
        System.arraycopy(next, 0, point, 0, point.length);
        stepper.accept(time, point);
        stiffLead = explicit.stiffness() > STIFF ? stiffLead + 1 : Math.max(0, stiffLead - 1);
      }
      // A step that an output cut short says nothing against the longer one.
      step = last && error <= 1 ? Math.max(step, size * factor) : size * factor;
    }
    return true;
  }

  private double factor(double error) {
    return error >= 0
        ? Math.max(MOST_SHRINKAGE, SAFETY * Math.exp(-Math.log(error) / stepper.order()))
        : MOST_SHRINKAGE;
  }
}

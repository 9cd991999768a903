package dev.curvet.chain;

import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.FixedLength;
import dev.curvet.dynamics.Nuts;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Retrying;
import dev.curvet.dynamics.Transition;
import dev.curvet.dynamics.Vectors;
import dev.curvet.dynamics.WatchedIntegrator;
import dev.curvet.problem.ChainContext;
import dev.curvet.tuning.Flags;
import dev.curvet.tuning.Round;
import dev.curvet.tuning.Scheme;
import dev.curvet.tuning.Tuning;
import dev.curvet.tuning.UnsuitedMethodException;
import dev.curvet.tuning.WarmupSchedule;
import org.apache.commons.rng.UniformRandomProvider;

/** The sampler that warm-up ended with, in one mode. Nothing in it adapts. */
final class TunedSampler {
  private final Tuning tuning;
  private final WarmupSchedule.Steps steps;
  private final Scheme scheme;
  private final Transition transition;
  private final Point point;
  private final long stepsBetweenPolls;
  private long stepsOfDraw;
  private Runnable poll = () -> {};

  TunedSampler(ChainContext context, Tuning tuning) {
    if (tuning.objection != null) {
      throw new IllegalStateException("cannot sample: " + tuning.objection);
    }
    this.tuning = tuning;
    steps = tuning.schedule(context.settings()).steps(tuning.time, tuning.stepSize);
    scheme = tuning.geometry().newScheme(context, tuning);
    stepsBetweenPolls = (long) Math.ceil(Round.POLL_INTERVAL / scheme.work(1, 1));
    var integrator = new WatchedIntegrator(scheme.integrator(), this::beforeStep);
    point = integrator.newPoint();
    var retrying = new Retrying(integrator, context.settings().tunesStepSize());
    transition =
        retrying.around(
            tuning.method.endsAtUTurn()
                ? new Nuts(retrying)
                : new FixedLength(retrying, steps.min(), steps.max(), null));
    try {
      scheme.enter(tuning.position, point);
    } catch (UnsuitedMethodException e) {
      throw new IllegalStateException("cannot sample: " + e.getMessage(), e);
    }
  }

  /** Moves to x, and returns whether a step can start there. */
  boolean enter(double[] x) {
    return scheme.integrator().enter(x, point) == null;
  }

  /** Moves to a saved point, in the integrator's own coordinates so that no bit changes. */
  void resume(double[] q) {
    if (q.length != point.q.length) {
      throw new IllegalArgumentException("the saved chain belongs to a model of another dimension");
    }
    Vectors.copy(q, point.q);
    if (scheme.integrator().place(point) != null) {
      throw new IllegalArgumentException("the saved chain stands where this model has no density");
    }
  }

  /** Makes a draw. A long one polls as it goes, which may throw to cancel. */
  Draw advance(UniformRandomProvider random, Runnable poll) {
    this.poll = poll;
    stepsOfDraw = 0;
    return transition.advance(point, tuning.stepSize, random);
  }

  private void beforeStep() {
    if (++stepsOfDraw % stepsBetweenPolls == 0) {
      poll.run();
    }
  }

  Tuning tuning() {
    return tuning;
  }

  String metric() {
    return scheme.metric();
  }

  Point point() {
    return point;
  }

  String flags() {
    return Flags.of(tuning, scheme, steps);
  }
}

package dev.curvet.chain;

import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.FixedLength;
import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Nuts;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Transition;
import dev.curvet.dynamics.Vectors;
import dev.curvet.problem.ChainContext;
import dev.curvet.tuning.Flags;
import dev.curvet.tuning.Scheme;
import dev.curvet.tuning.Tuning;
import dev.curvet.tuning.UnsuitedMethodException;
import dev.curvet.tuning.WarmupSchedule;
import org.apache.commons.rng.UniformRandomProvider;

/** The sampler that warm-up ended with. Nothing in it adapts. */
final class TunedSampler {
  private final Tuning tuning;
  private final WarmupSchedule.Steps steps;
  private final Scheme scheme;
  private final Transition transition;
  private final Point point;

  TunedSampler(ChainContext context, Tuning tuning, WarmupSchedule.Steps steps) {
    this.tuning = tuning;
    this.steps = steps;
    scheme = tuning.geometry().newScheme(context, tuning);
    Integrator integrator = scheme.integrator();
    point = integrator.newPoint();
    transition =
        tuning.method.endsAtUTurn()
            ? new Nuts(integrator)
            : new FixedLength(integrator, steps.min(), steps.max(), null);
  }

  /** Starts where warm-up ended. */
  void enter() {
    try {
      scheme.enter(tuning.position, point);
    } catch (UnsuitedMethodException e) {
      throw new IllegalStateException("cannot sample: " + e.getMessage(), e);
    }
  }

  /** Starts at a saved point, in the integrator's own coordinates so that no bit changes. */
  void resume(double[] q, double[] anchor) {
    if (q.length != point.q.length || anchor.length != point.anchor.length) {
      throw new IllegalArgumentException("the saved chain belongs to a model of another dimension");
    }
    Vectors.copy(q, point.q);
    Vectors.copy(anchor, point.anchor);
    if (scheme.integrator().place(point) != null) {
      throw new IllegalArgumentException("the saved chain stands where this model has no density");
    }
  }

  Draw advance(UniformRandomProvider random) {
    return transition.advance(point, tuning.stepSize, random);
  }

  Tuning tuning() {
    return tuning;
  }

  WarmupSchedule.Steps steps() {
    return steps;
  }

  Scheme scheme() {
    return scheme;
  }

  Point point() {
    return point;
  }

  String flags() {
    return Flags.of(tuning, scheme, steps);
  }
}

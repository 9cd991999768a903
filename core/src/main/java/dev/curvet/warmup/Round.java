package dev.curvet.warmup;

import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.Failure;
import dev.curvet.dynamics.FixedLength;
import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Nuts;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/** One round of one method's warm-up: a run under fixed geometry, and what is learned from it. */
final class Round {
  /**
   * Trajectories are followed for this many times their duration, to see if longer ones would pay.
   */
  private static final double HORIZON = 1.7;

  private final Context context;
  private final Tuning tuning;
  private final Origin origin;
  private final Schedule schedule;
  private final UniformRandomProvider random;
  private final Scheme scheme;
  private final Integrator integrator;
  private final Point point;
  private int iterations;
  private long steps;
  private double accepted;
  private int failures;

  Round(
      Context context,
      Tuning tuning,
      Origin origin,
      Schedule schedule,
      UniformRandomProvider random) {
    this.context = context;
    this.tuning = tuning;
    this.origin = origin;
    this.schedule = schedule;
    this.random = random;
    scheme = context.scheme(tuning);
    integrator = scheme.integrator();
    point = integrator.newPoint();
  }

  int iterations() {
    return iterations;
  }

  long steps() {
    return steps;
  }

  /**
   * Places a point where the tuning says that the chain stands. Returns an objection, or nothing.
   */
  static String enter(Integrator integrator, Tuning tuning, Point point) {
    Vectors.copy(tuning.anchor, point.anchor);
    Failure failure = integrator.enter(tuning.position, point);
    if (failure == null) {
      return "";
    }
    return tuning.algorithm == Algorithm.TRANSPORT
        ? "no mode of the latents was found"
        : "the metric is not finite at the start";
  }

  /** Runs the round. It stops early once the method's work exceeds the budget. */
  void run(Monitor monitor, double budget) {
    String objection = enter(integrator, tuning, point);
    if (!objection.isEmpty()) {
      tuning.ruleOut(objection);
      return;
    }
    Settings settings = context.settings();
    int first = schedule.before(tuning.round);
    int count = schedule.before(tuning.round + 1) - first;
    boolean last = tuning.round == Schedule.ROUNDS - 1;
    boolean nuts = tuning.algorithm == Algorithm.NUTS;
    DualAveraging stepSize = stepSizeTuner(count > 0 && !last);
    int[] watched = Watchlist.of(context.problem());
    boolean learnsLength = settings.tunesLength() && !nuts && !last && count >= 10;
    var lengths = new LengthLearner(watched, HORIZON * tuning.time, 2 * schedule.maxSteps());
    var fixed = new FixedLength(integrator, 1, 1, learnsLength ? lengths : null);
    var transition = nuts ? new Nuts(integrator) : fixed;
    var mixing = new Mixing(watched);
    double workBefore = tuning.work;
    while (iterations < count && tuning.work <= budget) {
      double size = settings.tunesStepSize() ? stepSize.current() : settings.stepSize();
      Schedule.Steps range = schedule.steps(tuning.time, size);
      fixed.steps(range.min(), range.max());
      Draw draw = transition.advance(point, size, random);
      tally(draw);
      tuning.work = workBefore + scheme.work(steps, integrator.iterations());
      if (nuts || !hitAWall(draw)) {
        stepSize.update(scheme.comfort(draw));
      }
      mixing.add(point.x);
      monitor.iteration(tuning.algorithm.flag(), first + iterations, schedule.iterations());
      boolean faulty = !scheme.audit(point, draw, true, random).isEmpty();
      if (faulty && tuning.algorithm == Algorithm.MCRMHMC) {
        tuning.round = Math.min(tuning.round, Schedule.RETUNE); // the metric has changed
        return;
      }
      if (!last) {
        scheme.observe(point, draw, random);
      }
    }
    conclude(mixing, tuning.work - workBefore);
    if (settings.tunesStepSize()) {
      tuning.stepSize = stepSize.average();
    }
    if (learnsLength && iterations == count) {
      learnLength(lengths);
    }
    if (last && !nuts) {
      tuning.stepSize = schedule.fit(tuning.time, tuning.stepSize);
    }
    tuning.round++;
  }

  /** A new mass matrix can change the right step size by any factor, so it is sought afresh. */
  private DualAveraging stepSizeTuner(boolean learning) {
    boolean euclidean = tuning.algorithm == Algorithm.NUTS || tuning.algorithm == Algorithm.HMC;
    if (context.settings().tunesStepSize() && (tuning.round == 0 || (euclidean && learning))) {
      tuning.stepSize = workableStepSize(euclidean);
    }
    return new DualAveraging(
        tuning.stepSize,
        schedule.maxStepSize(),
        schedule.acceptance(),
        schedule.gain(tuning.round));
  }

  private void tally(Draw draw) {
    iterations++;
    steps += draw.steps();
    accepted += draw.acceptance();
    failures += draw.failure() == null ? 0 : 1;
  }

  /** A fine trajectory that leaves the support has met a true edge, which no step size avoids. */
  private boolean hitAWall(Draw draw) {
    return draw.failure() == Failure.OUTSIDE_SUPPORT
        && draw.stepSize() < 0.3 * Math.pow(point.q.length, -0.25);
  }

  private void conclude(Mixing mixing, double work) {
    tuning.position = point.x.clone();
    tuning.anchor = point.anchor.clone();
    if (iterations > 0) {
      double efficiency = mixing.efficiency(context.problem().latents(), origin.frame());
      tuning.workPerEffectiveDraw = work / iterations / efficiency;
      tuning.failureRate = (double) failures / iterations;
      scheme.learn();
    }
  }

  private void learnLength(LengthLearner lengths) {
    double best = lengths.best(Math.max(accepted / iterations, 0.7), tuning.stepSize, tuning.time);
    // The estimate is noisy, so go halfway, unless it lies beyond what could be seen.
    double time = best > HORIZON * tuning.time ? best : (best + tuning.time) / 2;
    // A coordinate that the metric suits perfectly needs a quarter turn, and none needs less.
    tuning.time = Math.max(time, Math.PI / 2);
  }

  /**
   * Halves the step size until single steps are mostly accepted, after doubling it while they are.
   */
  private double workableStepSize(boolean mayGrow) {
    double size = tuning.stepSize;
    while (mayGrow && size < 1e6 && gentle(2 * size)) {
      size *= 2;
    }
    while (size > 1e-14 && !gentle(size)) {
      size /= 2;
    }
    return size;
  }

  private boolean gentle(double size) {
    Point trial = integrator.newPoint();
    for (int repeat = 0; repeat < 2; repeat++) {
      integrator.refresh(point, random);
      trial.copyFrom(point);
      steps++;
      if (integrator.step(trial, size) != null
          || !(Math.abs(trial.energy() - point.energy()) < 0.5)) {
        return false;
      }
    }
    return true;
  }
}

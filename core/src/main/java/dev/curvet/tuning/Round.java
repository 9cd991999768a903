package dev.curvet.tuning;

import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.FixedLength;
import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Nuts;
import dev.curvet.dynamics.Point;
import dev.curvet.laplace.StartingPoint;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Monitor;
import dev.curvet.problem.Settings;
import dev.curvet.sampling.Rejection;
import org.apache.commons.rng.UniformRandomProvider;

/** One round of one method's warm-up: a run under fixed geometry, and what is learned from it. */
public final class Round {
  /**
   * Trajectories are followed for this many times their duration, to see if longer ones would pay.
   */
  private static final double HORIZON = 1.7;

  /** Fewer trajectories than this tell nothing of the correlations along them. */
  private static final int FEWEST_FOR_LENGTH = 10;

  /** A step below this multiple of d^(−1/4) is far inside the limit of stability. */
  private static final double FINE_STEP = 0.3;

  /** Early rounds reject more than the tuned sampler will, so the length assumes at least this. */
  private static final double LEAST_ACCEPTANCE = 0.7;

  private final ChainContext context;
  private final Tuning tuning;
  private final StartingPoint origin;
  private final WarmupSchedule schedule;
  private final UniformRandomProvider random;
  private final Scheme scheme;
  private final Integrator integrator;
  private final Point point;
  private int iterations;
  private long steps;
  private double accepted;
  private int failures;

  public Round(
      ChainContext context,
      Tuning tuning,
      StartingPoint origin,
      WarmupSchedule schedule,
      UniformRandomProvider random) {
    this.context = context;
    this.tuning = tuning;
    this.origin = origin;
    this.schedule = schedule;
    this.random = random;
    scheme = tuning.geometry().newScheme(context, tuning);
    integrator = scheme.integrator();
    point = integrator.newPoint();
  }

  public int iterations() {
    return iterations;
  }

  public long steps() {
    return steps;
  }

  /** Runs the round. It stops early once the method's work exceeds the budget. */
  public void run(Monitor monitor, double budget) {
    try {
      scheme.enter(tuning.position, point);
    } catch (UnsuitedMethodException e) {
      tuning.ruleOut(e);
      return;
    }
    Settings settings = context.settings();
    int first = schedule.before(tuning.round);
    int count = schedule.before(tuning.round + 1) - first;
    boolean last = tuning.round == WarmupSchedule.ROUNDS - 1;
    boolean nuts = tuning.method.endsAtUTurn();
    DualAveraging stepSize = stepSizeTuner(count > 0 && !last);
    int[] watched = Watchlist.of(context.problem());
    boolean learnsLength = settings.tunesLength() && !nuts && !last && count >= FEWEST_FOR_LENGTH;
    var lengths = new LengthLearner(watched, HORIZON * tuning.time, 2 * schedule.maxSteps());
    var fixed = new FixedLength(integrator, 1, 1, learnsLength ? lengths : null);
    var transition = nuts ? new Nuts(integrator) : fixed;
    var mixing = new JumpEfficiency(watched);
    double workBefore = tuning.work;
    while (iterations < count && tuning.work <= budget) {
      double size = settings.tunesStepSize() ? stepSize.current() : settings.stepSize();
      WarmupSchedule.Steps range = schedule.steps(tuning.time, size);
      fixed.steps(range.min(), range.max());
      Draw draw = transition.advance(point, size, random);
      tally(draw);
      tuning.work = workBefore + scheme.work(steps, integrator.iterations());
      if (nuts || !hitAWall(draw)) {
        stepSize.update(scheme.stepSizeScore(draw));
      }
      mixing.add(point.x);
      monitor.iteration(tuning.method.word(), first + iterations, schedule.iterations());
      if (scheme
          .audit(point, draw, true, random)
          .filter(Scheme.BrokenAssumption::mended)
          .isPresent()) {
        tuning.round = Math.min(tuning.round, WarmupSchedule.RETUNE); // the metric has changed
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

  private DualAveraging stepSizeTuner(boolean learning) {
    if (context.settings().tunesStepSize()
        && (tuning.round == 0 || (schedule.rescales() && learning))) {
      var search = new FirstStepSize(integrator, point, random);
      tuning.stepSize = search.find(tuning.stepSize, schedule.rescales());
      steps += search.steps();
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
    return draw.failure() == Rejection.OUTSIDE_SUPPORT
        && draw.stepSize() < FINE_STEP * Math.pow(point.q.length, -0.25);
  }

  private void conclude(JumpEfficiency mixing, double work) {
    tuning.position = point.x.clone();
    scheme.leave(point);
    if (iterations > 0) {
      double efficiency = mixing.efficiency(context.problem().latents(), origin.frame());
      tuning.workPerEffectiveDraw = work / iterations / efficiency;
      tuning.failureRate = (double) failures / iterations;
      scheme.learn();
    }
  }

  private void learnLength(LengthLearner lengths) {
    double best =
        lengths.best(
            Math.max(accepted / iterations, LEAST_ACCEPTANCE), tuning.stepSize, tuning.time);
    // The estimate is noisy, so go halfway, unless it lies beyond what could be seen.
    double time = best > HORIZON * tuning.time ? best : (best + tuning.time) / 2;
    tuning.time = Math.max(time, Tuning.QUARTER_TURN);
  }
}

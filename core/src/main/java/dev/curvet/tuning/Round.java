package dev.curvet.tuning;

import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.FixedLength;
import dev.curvet.dynamics.Nuts;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Retrying;
import dev.curvet.dynamics.WatchedIntegrator;
import dev.curvet.dynamics.ZeroDensity;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Monitor;
import dev.curvet.problem.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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

  /** Before this round the step size is too wild, and the chain too far out, for retries to pay. */
  private static final int SETTLED = 3;

  /**
   * Under first guesses of the scales, trajectories of over 2 to this power steps teach no more
   * than short ones. Each round adds one.
   */
  private static final int FIRST_DEPTH = 6;

  /** The counted nanoseconds between two calls of the monitor inside a trajectory. */
  public static final double POLL_INTERVAL = 5e6;

  private final ChainContext context;
  private final Tuning tuning;
  private final Watchlist watchlist;
  private final WarmupSchedule schedule;
  private final UniformRandomProvider random;
  private final Monitor monitor;
  private final double budget;
  private final double workBefore;
  private final Scheme scheme;
  private final WatchedIntegrator integrator;
  private final Point point;
  private final List<double[]> draws = new ArrayList<>();
  private double lastPoll;
  private double accepted;
  private int failures;
  private int walls;

  /** The steps that served only to measure, and that a draw will not pay for. */
  private double measuringSteps;

  private static final class OverBudget extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /**
   * Prepares a round that ends, even within a trajectory, once the method's work passes the budget.
   */
  public Round(
      ChainContext context,
      Tuning tuning,
      Watchlist watchlist,
      UniformRandomProvider random,
      Monitor monitor,
      double budget) {
    this.context = context;
    this.tuning = tuning;
    this.watchlist = watchlist;
    this.random = random;
    this.monitor = monitor;
    this.budget = budget;
    schedule = tuning.schedule(context.settings());
    workBefore = tuning.work;
    lastPoll = workBefore;
    scheme = tuning.geometry().newScheme(context, tuning);
    integrator = new WatchedIntegrator(scheme.integrator(), this::account);
    point = integrator.newPoint();
  }

  public int iterations() {
    return draws.size();
  }

  public long steps() {
    return integrator.steps();
  }

  /** Runs the round. One that runs out of budget teaches the tuning only what its draws cost. */
  public void run() {
    try {
      scheme.enter(tuning.position, point);
      iterate();
    } catch (UnsuitedMethodException e) {
      tuning.ruleOut(e);
    } catch (OverBudget _) {
      tuning.workPerDraw =
          Math.max(tuning.workPerDraw, (tuning.work - workBefore) / (draws.size() + 1) / HORIZON);
    }
  }

  private void iterate() {
    Settings settings = context.settings();
    int count = schedule.during(tuning.round);
    boolean last = tuning.round == WarmupSchedule.ROUNDS - 1;
    boolean nuts = tuning.method.endsAtUTurn();
    double duration = tuning.time;
    report();
    DualAveraging stepSize = stepSizeTuner(count > 0 && !last);
    boolean learnsLength = settings.tunesLength() && !nuts && !last && count >= FEWEST_FOR_LENGTH;
    int[] watched =
        IntStream.concat(
                IntStream.of(watchlist.coordinates()), IntStream.of(tuning.geometry().laggards()))
            .toArray();
    int depth = Math.min(Nuts.MAX_DEPTH, FIRST_DEPTH + tuning.round);
    boolean guessing = schedule.rescales() && settings.tunesLength() && !last;
    int longest = Math.min(guessing ? 1 << depth : Integer.MAX_VALUE, 2 * schedule.maxSteps());
    var lengths = new LengthLearner(watched, HORIZON * tuning.time, longest);
    var retrying = new Retrying(integrator, settings.tunesStepSize() && tuning.round >= SETTLED);
    var fixed = new FixedLength(retrying, 1, 1, learnsLength ? lengths : null);
    var transition = retrying.around(nuts ? new Nuts(retrying, depth) : fixed);
    while (draws.size() < count) {
      double size = settings.tunesStepSize() ? stepSize.current() : settings.stepSize();
      WarmupSchedule.Steps range =
          schedule.steps(
              guessing ? Math.min(tuning.time, size * longest / HORIZON) : tuning.time, size);
      fixed.steps(range.min(), range.max());
      Draw draw = transition.advance(point, size, random);
      if (learnsLength) {
        double needed = (range.min() + range.max()) / 2.0;
        int followed = Math.min(draw.steps(), lengths.horizon(draw.stepSize()));
        measuringSteps += draw.steps() * Math.max(0, 1 - needed / Math.max(1, followed));
      }
      accepted += draw.acceptance();
      failures += draw.failure() == null ? 0 : 1;
      draws.add(watchlist.read(point.x));
      walls += hitAWall(draw) ? 1 : 0;
      if (nuts || !hitAWall(draw)) {
        stepSize.update(scheme.stepSizeScore(draw));
      }
      report();
      if (!last) {
        scheme.observe(point, draw, random);
      }
    }
    conclude();
    if (settings.tunesStepSize()) {
      tuning.stepSize = stepSize.average();
    }
    if (learnsLength) {
      learnLength(lengths);
    }
    if (guessing && tuning.stepSize * longest < HORIZON * duration) {
      // Trajectories that were cut short cannot show that shorter ones would do.
      tuning.time = Math.max(tuning.time, duration);
    }
    if (walls > 0) {
      // A trajectory that meets an edge is lost whole, so none should last longer than that takes.
      double hits = -Math.log1p(-walls / (count + 1.0));
      tuning.time = Math.min(tuning.time, duration / hits);
    }
    if (last && !nuts) {
      tuning.stepSize = schedule.fit(tuning.time, tuning.stepSize);
    }
    tuning.round++;
  }

  private void account() {
    tuning.work = workBefore + scheme.work(integrator.steps(), integrator.iterations());
    if (tuning.work > budget) {
      throw new OverBudget();
    }
    if (tuning.work - lastPoll > POLL_INTERVAL) {
      report();
    }
  }

  private void report() {
    lastPoll = tuning.work;
    int done = schedule.before(tuning.round) + draws.size();
    monitor.iteration(tuning.method.word(), done, schedule.iterations());
  }

  private DualAveraging stepSizeTuner(boolean learning) {
    if (context.settings().tunesStepSize()
        && (tuning.round == 0 || (schedule.rescales() && learning))) {
      tuning.stepSize =
          new FirstStepSize(integrator, point, random).find(tuning.stepSize, schedule.rescales());
      measuringSteps += integrator.steps();
    }
    return new DualAveraging(
        tuning.stepSize,
        schedule.maxStepSize(),
        schedule.acceptance(),
        schedule.gain(tuning.round));
  }

  /** A fine trajectory that leaves the support has met a true edge, which no step size avoids. */
  private boolean hitAWall(Draw draw) {
    return ZeroDensity.explains(draw.failure())
        && draw.stepSize() < FINE_STEP * Math.pow(point.q.length, -0.25);
  }

  private void conclude() {
    tuning.position = point.x.clone();

    if (!draws.isEmpty()) {
      double work = scheme.work(integrator.steps(), integrator.iterations());
      tuning.workPerDraw = work * (1 - measuringSteps / integrator.steps()) / draws.size();
      tuning.efficiency = JumpEfficiency.of(draws);
      tuning.failureRate = (double) failures / draws.size();
      scheme.learn();
    }
  }

  private void learnLength(LengthLearner lengths) {
    double best =
        lengths.best(
            Math.max(accepted / draws.size(), LEAST_ACCEPTANCE),
            tuning.stepSize,
            context.drawCost() * integrator.steps() / (tuning.work - workBefore),
            tuning.time);
    // The estimate is noisy, so go halfway, unless it lies beyond what could be seen.
    double time = best > HORIZON * tuning.time ? best : (best + tuning.time) / 2;
    tuning.time = Math.max(time, scheme.leastTime(tuning));
  }
}

package dev.curvet.tuning;

import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Settings;
import dev.curvet.problem.Snapshot;
import dev.curvet.sampling.Method;
import dev.curvet.start.StartingPoint;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** One method's warm-up so far: what it has learned, what that cost, and where its chain stands. */
public final class Tuning {
  /** A coordinate that the metric suits perfectly needs a quarter turn, and none needs less. */
  public static final double QUARTER_TURN = Math.PI / 2;

  public final SamplingMethod method;

  /** Null if the method was ruled out before it began, or if only its scores are kept. */
  private final @Nullable Geometry geometry;

  /** The number of rounds of warm-up that are over. */
  public int round;

  public double[] position;
  public double stepSize;

  /** The mean duration of a trajectory, from which the number of steps follows. */
  public double time = QUARTER_TURN;

  /** Counted nanoseconds: in all, and for a draw in the latest round. */
  public double work;

  public double workPerDraw;

  /** How the latest round mixed. */
  public JumpEfficiency efficiency = JumpEfficiency.UNKNOWN;

  /** Whether it began from a Laplace approximation, which shortens warm-up. */
  public boolean approximated;

  /** The share of the latest round's trajectories that were abandoned. */
  public double failureRate;

  /** Why the method cannot take a step on this target, if it cannot. */
  public @Nullable String objection;

  public Tuning(
      SamplingMethod method, @Nullable Geometry geometry, double[] position, double stepSize) {
    this.method = method;
    this.geometry = geometry;
    this.position = position.clone();
    this.stepSize = stepSize;
  }

  /** Returns a method's first tuning, with an objection if it cannot run. */
  public static Tuning begin(
      SamplingMethod method,
      ChainContext context,
      StartingPoint start,
      UniformRandomProvider random) {
    try {
      Tuning tuning = method.begin(context, start, random);
      tuning.approximated = start.frame() != null;
      if (!context.settings().tunesStepSize()) {
        tuning.stepSize = context.settings().stepSize();
      }
      return tuning;
    } catch (UnsuitedMethodException e) {
      var tuning = new Tuning(method, null, new double[0], 0);
      tuning.ruleOut(e);
      return tuning;
    }
  }

  public WarmupSchedule schedule(Settings settings) {
    return method.schedule(settings, approximated);
  }

  /** Returns a copy that can still be compared with others, but not run. */
  public Tuning scores() {
    var copy = new Tuning(method, null, new double[0], stepSize);
    copy.round = round;
    copy.work = work;
    copy.workPerDraw = workPerDraw;
    copy.efficiency = efficiency;
    copy.approximated = approximated;
    copy.failureRate = failureRate;
    copy.objection = objection;
    return copy;
  }

  public boolean isScoresOnly() {
    return geometry == null;
  }

  public Geometry geometry() {
    return Objects.requireNonNull(geometry, objection);
  }

  /** Records that the method cannot take a step. */
  void ruleOut(UnsuitedMethodException cause) {
    objection = cause.getMessage();
  }

  public void save(Snapshot saved) {
    saved.putText("algorithm", method.id().name());
    saved.put("round", round);
    saved.put("position", position);
    saved.put("stepSize", stepSize);
    saved.put("time", time);
    saved.put("work", work);
    saved.put("workPerDraw", workPerDraw);
    saved.put("jumps", efficiency.jumps());
    saved.put("variances", efficiency.variances());
    saved.putFlag("approximated", approximated);
    saved.put("failureRate", failureRate);
    saved.putText("objection", Objects.requireNonNullElse(objection, ""));
    saved.putFlag("runnable", geometry != null);
    if (geometry != null) {
      geometry.save(saved);
    }
  }

  public static Tuning restore(Snapshot saved, Function<Method, SamplingMethod> methods) {
    SamplingMethod method = methods.apply(Method.valueOf(saved.text("algorithm")));
    boolean runnable = saved.flag("runnable");
    Geometry geometry = runnable ? method.restore(saved) : null;
    var tuning = new Tuning(method, geometry, saved.array("position"), saved.number("stepSize"));
    tuning.round = (int) saved.number("round");
    tuning.time = saved.number("time");
    tuning.work = saved.number("work");
    tuning.approximated = saved.flag("approximated");
    if (saved.has("workPerDraw")) {
      tuning.workPerDraw = saved.number("workPerDraw");
      tuning.efficiency = new JumpEfficiency(saved.array("jumps"), saved.array("variances"));
    }
    tuning.failureRate = saved.number("failureRate");
    tuning.objection = saved.text("objection").isEmpty() ? null : saved.text("objection");

    return tuning;
  }
}

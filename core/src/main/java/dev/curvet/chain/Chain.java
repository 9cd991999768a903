package dev.curvet.chain;

import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.Point;
import dev.curvet.laplace.StartingPoint;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Monitor;
import dev.curvet.problem.Settings;
import dev.curvet.problem.Snapshot;
import dev.curvet.problem.Streams;
import dev.curvet.sampling.Method;
import dev.curvet.sampling.Rejection;
import dev.curvet.tuning.Round;
import dev.curvet.tuning.SamplingMethod;
import dev.curvet.tuning.Tuning;
import dev.curvet.tuning.WarmupSchedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * One Markov chain, from nothing through warm-up to its draws. It depends on the seed and its id
 * alone, and can be saved between any two calls.
 */
public final class Chain {
  private static final String ENTRANT = "entrant.";

  private final ChainContext context;
  private final int id;
  private final Contest contest;
  private final List<String> restarts = new ArrayList<>();
  private final Map<Rejection, Long> failures = new EnumMap<>(Rejection.class);
  private @Nullable StartingPoint origin;
  private @Nullable TunedSampler frozen;

  /** The number of random streams used: one for each round and each draw. */
  private long streams;

  private long warmupIterations;
  private long warmupSteps;

  /** Says that the draws so far are void, and that the chain is warming up again. */
  public static final class Restart extends RuntimeException {
    private static final long serialVersionUID = 1;

    Restart(String message) {
      super(message);
    }
  }

  public Chain(AnalysedTarget problem, Settings settings, int id) {
    context = new ChainContext(problem, settings, problem.newKernels());
    this.id = id;
    contest = new Contest(context, Methods.ALL);
  }

  public boolean warmingUp() {
    return frozen == null;
  }

  /** Runs one round of warm-up. */
  public void warmUp(Monitor monitor) {
    UniformRandomProvider random = nextStream();
    if (origin == null) {
      origin = StartingPoint.find(context, random, monitor);
      return;
    }
    Optional<Tuning> running = contest.running();
    if (running.isPresent()) {
      Tuning tuning = running.get();
      var round = new Round(context, tuning, origin, schedule(tuning), random);
      round.run(monitor, contest.budget());
      warmupIterations += round.iterations();
      warmupSteps += round.steps();
      return;
    }
    Optional<SamplingMethod> next = contest.next();
    if (next.isPresent()) {
      contest.entrants().add(Tuning.begin(next.get(), context, origin, random));
      return;
    }
    Tuning chosen =
        contest
            .leader()
            .orElseThrow(() -> new IllegalStateException("cannot sample: " + contest.reason()));
    frozen =
        new TunedSampler(context, chosen, schedule(chosen).steps(chosen.time, chosen.stepSize));
    frozen.enter();
  }

  private WarmupSchedule schedule(Tuning tuning) {
    return tuning.method.schedule(context.settings(), origin != null && origin.frame() != null);
  }

  private UniformRandomProvider nextStream() {
    return Streams.of(context.settings().seed(), id, streams++);
  }

  /**
   * Makes one draw.
   *
   * @throws Restart if it showed that the method's assumptions do not hold
   */
  public Draw draw() {
    TunedSampler sampler = sampler();
    UniformRandomProvider random = nextStream();
    Draw draw = sampler.advance(random);
    Tuning tuning = sampler.tuning();
    var broken = sampler.scheme().audit(sampler.point(), draw, false, random);
    if (broken.isPresent()) {
      String finding = broken.get().description();
      if (broken.get().mended()) {
        tuning.round = WarmupSchedule.RETUNE;
        throw restart(finding + ": the chain restarted with a smaller K");
      }
      if (!contest.decided()) {
        throw restart(finding + ": the chain restarted with another method");
      }
      draw = draw.with(Rejection.MODE_NOT_UNIQUE);
    }
    Rejection failure = draw.failure();
    if (failure != null) {
      failures.merge(failure, 1L, Long::sum);
    }
    return draw;
  }

  private Restart restart(String message) {
    frozen = null;
    failures.clear();
    restarts.add(message);
    return new Restart(message);
  }

  private TunedSampler sampler() {
    if (frozen == null) {
      throw new IllegalStateException("the chain is still warming up");
    }
    return frozen;
  }

  /** Writes the latest draw in the user's variables. */
  public void record(double[] row) {
    context.kernels().record(sampler().point().x, row);
  }

  /** Returns where the chain stands; empty before it has found a start. */
  public double[] position() {
    if (frozen != null) {
      return frozen.point().x.clone();
    }
    return origin == null ? new double[0] : origin.position().clone();
  }

  /**
   * Returns the elimination order of the factor in use, which may cover only the latents, or none.
   */
  public int[] order() {
    return frozen == null ? new int[0] : frozen.tuning().geometry().order().clone();
  }

  /** Returns how the chain was tuned; during warm-up, only how much work that has been so far. */
  public Outcome outcome() {
    var counts = new EnumMap<>(failures);
    if (frozen == null) {
      Method asked = context.settings().method();
      String reason = "warm-up has not ended";
      return new Outcome(
          asked, reason, "", "", Double.NaN, warmupIterations, warmupSteps, counts, List.of());
    }
    Tuning tuning = frozen.tuning();
    var warnings = new ArrayList<String>();
    if (tuning.objection != null) {
      warnings.add(
          "The draws may be biased, because "
              + tuning.objection
              + ". Use the method auto or mcrmhmc.");
    }
    return new Outcome(
        tuning.method.id(),
        contest.reason()
            + restarts.stream().map(text -> "; after warm-up, " + text).reduce("", String::concat),
        frozen.flags(),
        frozen.scheme().metric(),
        tuning.stepSize,
        warmupIterations,
        warmupSteps,
        counts,
        warnings);
  }

  public Snapshot snapshot() {
    var snapshot = new Snapshot();
    snapshot.put("streams", (double) streams);
    snapshot.put("warmup", (double) warmupIterations, (double) warmupSteps);
    snapshot.put(
        "failures",
        Arrays.stream(Rejection.values())
            .mapToDouble(cause -> (double) failures.getOrDefault(cause, 0L))
            .toArray());
    snapshot.putText("restarts", String.join("\n", restarts));
    if (origin != null) {
      origin.save(snapshot);
    }
    List<Tuning> entrants = contest.entrants();
    for (int k = 0; k < entrants.size(); k++) {
      entrants.get(k).save(snapshot.section(ENTRANT + k));
    }
    if (frozen != null) {
      Point point = frozen.point();
      snapshot.put("chosen", entrants.indexOf(frozen.tuning()));
      snapshot.put("steps", frozen.steps().min(), frozen.steps().max());
      snapshot.put("q", point.q);
      snapshot.put("anchor", point.anchor);
    }
    return snapshot;
  }

  /** Returns the chain as it was when the snapshot was taken. */
  public static Chain restore(
      AnalysedTarget problem, Settings settings, int id, Snapshot snapshot) {
    var chain = new Chain(problem, settings, id);
    chain.streams = (long) snapshot.number("streams");
    chain.warmupIterations = (long) snapshot.array("warmup")[0];
    chain.warmupSteps = (long) snapshot.array("warmup")[1];
    double[] counts = snapshot.array("failures");
    int index = 0;
    for (Rejection cause : Rejection.values()) {
      if (index < counts.length && counts[index] > 0) {
        chain.failures.put(cause, (long) counts[index]);
      }
      index++;
    }
    chain.restarts.addAll(snapshot.text("restarts").lines().toList());
    if (snapshot.has("origin.position")) {
      chain.origin = StartingPoint.restore(snapshot);
    }
    List<Tuning> entrants = chain.contest.entrants();
    while (snapshot.has(ENTRANT + entrants.size() + ".algorithm")) {
      entrants.add(Tuning.restore(snapshot.section(ENTRANT + entrants.size()), Methods::of));
    }
    if (snapshot.has("chosen")) {
      int[] steps = snapshot.ints("steps");
      Tuning chosen = entrants.get((int) snapshot.number("chosen"));
      chain.frozen =
          new TunedSampler(chain.context, chosen, new WarmupSchedule.Steps(steps[0], steps[1]));
      chain.frozen.resume(snapshot.array("q"), snapshot.array("anchor"));
    }
    return chain;
  }
}

package dev.curvet.chain;

import dev.curvet.draws.Finding;
import dev.curvet.dynamics.Draw;
import dev.curvet.dynamics.Point;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Monitor;
import dev.curvet.problem.Settings;
import dev.curvet.problem.Snapshot;
import dev.curvet.start.Survey;
import dev.curvet.start.Symmetries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * One Markov chain, from nothing through warm-up to its draws. It depends on the seed and its id
 * alone, and can be saved between any two calls.
 */
public final class Chain {
  private final ChainContext context;
  private final Pilot pilot;
  private final int id;
  private final Resolution resolution;
  private Warmup warmup;

  /** One for each mode; none during warm-up. */
  private List<TunedSampler> samplers = List.of();

  private @Nullable ModeJumps jumps;
  private Crossings crossings = new Crossings(Survey.NONE);
  private int mode;
  private @Nullable Finding mirror;

  public Chain(AnalysedTarget problem, Settings settings, Pilot pilot, int id) {
    context = new ChainContext(problem, settings, problem.newKernels());
    this.pilot = pilot;
    this.id = id;
    warmup = new Warmup(context);
    resolution = new Resolution(context);
  }

  public boolean warmingUp() {
    return samplers.isEmpty();
  }

  /** Runs one round of warm-up. */
  public void warmUp(Monitor monitor) {
    if (warmup.isShared() && warmup.isAtFork()) {
      warmup.fork(id);
    } else if (warmup.isShared()) {
      warmup = pilot.advance(warmup, context, monitor);
    } else if (warmup.isOver()) {
      freeze();
    } else {
      warmup.advance(monitor);
    }
  }

  private void freeze() {
    samplers = warmup.tuned().stream().map(tuning -> new TunedSampler(context, tuning)).toList();
    jumps = samplers.size() > 1 ? new ModeJumps(context, warmup.survey()) : null;
    crossings = new Crossings(warmup.survey());
    if (warmup.survey().modes().isEmpty() && warmup.iterations() > 0) {
      mirror = Symmetries.find(context, warmup.tuned().getFirst().position).orElse(null);
    }
  }

  /** Makes one draw. A long one polls as it goes; if that throws, the chain cannot go on. */
  public Draw draw(Runnable poll) {
    UniformRandomProvider random = warmup.nextStream();
    if (jumps != null) {
      jump(jumps, random);
    }
    TunedSampler sampler = samplers.get(mode);
    Point point = sampler.point();
    crossings.depart(point.x);
    Draw draw = jumps == null ? sampler.advance(random, poll) : advanceWithin(jumps, random, poll);
    crossings.land(point.x);
    resolution.watch(point.x, warmup.streams());
    return draw;
  }

  private void jump(ModeJumps among, UniformRandomProvider random) {
    double[] x = position();
    int next = among.jump(x, random);
    if (next != mode && samplers.get(next).enter(x)) {
      mode = next;
      crossings.arriveIn(mode);
    } else if (next == mode && !Arrays.equals(x, samplers.get(mode).point().x)) {
      double[] q = samplers.get(mode).point().q.clone();
      if (!samplers.get(mode).enter(x)) {
        samplers.get(mode).resume(q);
      }
    }
  }

  /** Takes a trajectory, and keeps its end in proportion to the label's probability there. */
  private Draw advanceWithin(ModeJumps among, UniformRandomProvider random, Runnable poll) {
    TunedSampler sampler = samplers.get(mode);
    Point point = sampler.point();
    double[] q = point.q.clone();
    double before = among.labels(point.x)[mode];
    Draw draw = sampler.advance(random, poll);
    if (random.nextDouble() * before < among.labels(point.x)[mode]) {
      return draw;
    }
    sampler.resume(q);
    return draw.at(point.logDensity);
  }

  /** Writes the latest draw in the user's variables. */
  public void record(double[] row) {
    context.kernels().record(samplers.get(mode).point().x, row);
  }

  /** Returns where the chain stands; empty before it has found a start. */
  public double[] position() {
    return warmingUp() ? warmup.position() : samplers.get(mode).point().x.clone();
  }

  /**
   * Returns the elimination order of the factor in use, which may cover only the latents, or none.
   */
  public int[] order() {
    return samplers.getFirst().tuning().geometry().order().clone();
  }

  /** Returns how the chain was tuned, in its first mode, once warm-up is over. */
  public Outcome outcome() {
    TunedSampler first = samplers.getFirst();
    List<Finding> findings = new ArrayList<>(warmup.survey().findings());
    findings.addAll(crossings.findings(context.problem()));
    resolution.finding().ifPresent(findings::add);
    if (mirror != null) {
      findings.add(mirror);
    }
    return new Outcome(
        first.tuning().method.id(),
        warmup.contest().reason(),
        first.flags(),
        first.metric(),
        first.tuning().stepSize,
        warmup.iterations(),
        warmup.steps(),
        findings);
  }

  public Snapshot snapshot() {
    var snapshot = new Snapshot();
    warmup.save(snapshot);
    if (!warmingUp()) {
      snapshot.put("mode", mode);
      snapshot.put("q", samplers.get(mode).point().q);
      crossings.save(snapshot);
      resolution.save(snapshot);
    }
    return snapshot;
  }

  /** Puts the chain back as it was when the snapshot was taken. */
  public void restore(Snapshot saved) {
    Snapshot snapshot = saved.has("shared") ? saved : FormatOne.upgrade(saved).orElse(null);
    if (snapshot == null) {
      return;
    }
    warmup = Warmup.restore(context, id, snapshot);
    if (snapshot.has("q")) {
      freeze();
      mode = (int) snapshot.number("mode");
      samplers.get(mode).resume(snapshot.array("q"));
      crossings.restore(snapshot);
      resolution.restore(snapshot);
    }
  }
}

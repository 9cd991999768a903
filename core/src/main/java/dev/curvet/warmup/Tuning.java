package dev.curvet.warmup;

import dev.curvet.dynamics.Frame;
import dev.curvet.dynamics.Warp;

/**
 * All that one method has learned, and where its chain stands. Every round of warm-up builds its
 * integrator from this alone, so a saved chain continues bit for bit. Unused arrays are empty.
 */
final class Tuning {
  final Algorithm algorithm;

  /** The number of rounds of warm-up that are over. */
  int round;

  double[] position = {};
  double stepSize;

  /** The mean duration of a trajectory, from which the number of steps follows. */
  double time;

  /** The elimination order of the factor in use. */
  int[] order = {};

  /** MCRMHMC: the regularised variables in their order, and u for each. */
  int[] regularised = {};

  double[] u = {};

  /** MCRMHMC: the least u that failed solves have called for. */
  double[] uFloor = {};

  /** MCRMHMC: whether a trusted pivot has failed, after which no more are trusted. */
  boolean demoted;

  /** Transport: where the search for the latents' mode begins. */
  double[] anchor = {};

  /** Transport: the parameters' Gaussian approximation. Dense mass: that of all variables. */
  Frame frame = new Frame(new double[0], new double[0]);

  /** Transport: the map from the frame's variables to the parameters. */
  Warp warp = Warp.IDENTITY;

  Mass mass = Mass.AUTO;

  /** Diagonal mass: standard deviations. Sparse mass: the matrix's entries. */
  double[] massValues = {};

  /** Counted nanoseconds: in all, and for each effective draw in the latest round. */
  double work;

  double workPerEffectiveDraw = Double.POSITIVE_INFINITY;

  /** The share of the latest round's trajectories that were abandoned. */
  double failureRate;

  /** Why the method cannot be trusted on this target; empty if nothing is known against it. */
  String objection = "";

  /** False if the objection is that the method cannot take a step. */
  boolean runnable = true;

  Tuning(Algorithm algorithm) {
    this.algorithm = algorithm;
  }

  /** Records why the method cannot take a step. */
  void ruleOut(String reason) {
    objection = reason;
    runnable = false;
  }

  void save(Snapshot snapshot, String prefix) {
    snapshot.putText(prefix + "algorithm", algorithm.name());
    snapshot.put(prefix + "round", round);
    snapshot.put(prefix + "position", position);
    snapshot.put(prefix + "stepSize", stepSize);
    snapshot.put(prefix + "time", time);
    snapshot.putInts(prefix + "order", order);
    snapshot.putInts(prefix + "regularised", regularised);
    snapshot.put(prefix + "u", u);
    snapshot.put(prefix + "uFloor", uFloor);
    snapshot.put(prefix + "demoted", demoted ? 1 : 0);
    snapshot.put(prefix + "anchor", anchor);
    snapshot.put(prefix + "centre", frame.centre());
    snapshot.put(prefix + "root", frame.root());
    snapshot.put(prefix + "warp", warp.table());
    snapshot.putText(prefix + "mass", mass.name());
    snapshot.put(prefix + "massValues", massValues);
    snapshot.put(prefix + "work", work);
    snapshot.put(prefix + "workPerEffectiveDraw", workPerEffectiveDraw);
    snapshot.put(prefix + "failureRate", failureRate);
    snapshot.putText(prefix + "objection", objection);
    snapshot.put(prefix + "runnable", runnable ? 1 : 0);
  }

  static Tuning restore(Snapshot snapshot, String prefix) {
    var tuning = new Tuning(Algorithm.valueOf(snapshot.text(prefix + "algorithm")));
    tuning.round = (int) snapshot.number(prefix + "round");
    tuning.position = snapshot.array(prefix + "position");
    tuning.stepSize = snapshot.number(prefix + "stepSize");
    tuning.time = snapshot.number(prefix + "time");
    tuning.order = snapshot.ints(prefix + "order");
    tuning.regularised = snapshot.ints(prefix + "regularised");
    tuning.u = snapshot.array(prefix + "u");
    tuning.uFloor =
        snapshot.has(prefix + "uFloor")
            ? snapshot.array(prefix + "uFloor")
            : new double[tuning.u.length];
    tuning.demoted = snapshot.number(prefix + "demoted") != 0;
    tuning.anchor = snapshot.array(prefix + "anchor");
    tuning.frame = new Frame(snapshot.array(prefix + "centre"), snapshot.array(prefix + "root"));
    if (snapshot.has(prefix + "warp")) {
      tuning.warp = new Warp(snapshot.array(prefix + "warp"));
    }
    tuning.mass = Mass.valueOf(snapshot.text(prefix + "mass"));
    tuning.massValues = snapshot.array(prefix + "massValues");
    tuning.work = snapshot.number(prefix + "work");
    tuning.workPerEffectiveDraw = snapshot.number(prefix + "workPerEffectiveDraw");
    tuning.failureRate = snapshot.number(prefix + "failureRate");
    tuning.objection = snapshot.text(prefix + "objection");
    tuning.runnable = snapshot.number(prefix + "runnable") != 0;
    return tuning;
  }
}

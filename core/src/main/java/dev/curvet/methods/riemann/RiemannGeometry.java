package dev.curvet.methods.riemann;

import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Snapshot;
import dev.curvet.tuning.Geometry;
import dev.curvet.tuning.Scheme;
import dev.curvet.tuning.Tuning;

/** Which variables MCRMHMC regularises, in which order, and with what u. */
final class RiemannGeometry implements Geometry {
  /** The elimination order of all variables. */
  int[] order = {};

  /** The regularised variables in their order, and u for each. */
  int[] regularised = {};

  double[] u = {};

  /** The least u that failed solves have called for. */
  double[] uFloor = {};

  /** Whether the latents lead and are regularised, but stayed so far from zero that u is idle. */
  boolean quiet;

  /** Returns whether only a few parameters feel their u, as in the paper's models. */
  boolean regularisesFew(AnalysedTarget problem) {
    return (quiet ? problem.parameters() : u.length)
        <= Math.min(problem.parameters(), CholeskyMetric.FEW);
  }

  @Override
  public Scheme newScheme(ChainContext context, Tuning tuning) {
    return new RiemannScheme(context, this);
  }

  @Override
  public int[] order() {
    return order;
  }

  @Override
  public void save(Snapshot saved) {
    saved.putInts("order", order);
    saved.putInts("regularised", regularised);
    saved.put("u", u);
    saved.put("uFloor", uFloor);
    saved.putFlag("quiet", quiet);
  }

  static RiemannGeometry restore(Snapshot saved) {
    var geometry = new RiemannGeometry();
    geometry.order = saved.ints("order");
    geometry.regularised = saved.ints("regularised");
    geometry.u = saved.array("u");
    geometry.uFloor = saved.has("uFloor") ? saved.array("uFloor") : new double[geometry.u.length];
    geometry.quiet = saved.flag("quiet");
    return geometry;
  }
}

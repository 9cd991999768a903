package dev.curvet.methods.transport;

import dev.curvet.laplace.ModeFinder;
import dev.curvet.laplace.ParameterMap;
import dev.curvet.laplace.Skew;
import dev.curvet.laplace.SkewFit;
import dev.curvet.laplace.TransportMap;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Snapshot;
import dev.curvet.tuning.Geometry;
import dev.curvet.tuning.Scheme;
import dev.curvet.tuning.Tuning;

/** The learned map of the parameters, and the point from which the latents' mode is predicted. */
final class TransportGeometry implements Geometry {
  ParameterFrame frame;
  Skew skew = Skew.NONE;
  double[] anchor;
  private final int[] order;

  TransportGeometry(ParameterFrame frame, double[] anchor, int[] order) {
    this.frame = frame;
    this.anchor = anchor;
    this.order = order;
  }

  TransportMap newMap(ChainContext context, ParameterMap parameters) {
    AnalysedTarget problem = context.problem();
    var map =
        new TransportMap(
            context.kernels(),
            problem.latentPattern(),
            ModeFinder.of(problem, context.kernels(), order),
            parameters);
    map.skew(skew);
    return map;
  }

  /** Fits the latents' skew at the anchor's parameters, if the latents have a mode there. */
  void fitSkew(ChainContext context) {
    AnalysedTarget problem = context.problem();
    ModeFinder finder = ModeFinder.of(problem, context.kernels(), order);
    if (finder.search(anchor.clone(), TransportMap.PATIENT) == null) {
      skew = SkewFit.at(context.kernels(), problem.latentPattern(), finder);
    }
  }

  @Override
  public Scheme newScheme(ChainContext context, Tuning tuning) {
    return new TransportScheme(context, this, tuning.round);
  }

  @Override
  public int[] order() {
    return order;
  }

  @Override
  public int[] laggards() {
    return frame.laggards();
  }

  @Override
  public void save(Snapshot saved) {
    saved.putInts("order", order);
    saved.put("anchor", anchor);
    frame.save(saved);
    skew.save(saved);
  }

  static TransportGeometry restore(Snapshot saved) {
    var geometry =
        new TransportGeometry(
            ParameterFrame.restore(saved), saved.array("anchor"), saved.ints("order"));
    geometry.skew = Skew.restore(saved);
    return geometry;
  }
}

package dev.curvet.methods.transport;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.laplace.ModeFinder;
import dev.curvet.laplace.Skew;
import dev.curvet.laplace.TransportMap;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Snapshot;
import dev.curvet.tuning.Geometry;
import dev.curvet.tuning.Scheme;
import dev.curvet.tuning.Tuning;

/** The learned map of the parameters, and the point from which the latents' mode is predicted. */
final class TransportGeometry implements Geometry {
  /** The Gaussian approximation of the straightened parameters. */
  AffineMap frame;

  Warp warp = Warp.IDENTITY;
  Skew skew = Skew.NONE;
  double[] anchor;
  private final int[] order;

  TransportGeometry(AffineMap frame, double[] anchor, int[] order) {
    this.frame = frame;
    this.anchor = anchor;
    this.order = order;
  }

  TransportMap newMap(ChainContext context) {
    AnalysedTarget problem = context.problem();
    var map =
        new TransportMap(
            context.kernels(),
            problem.latentPattern(),
            ModeFinder.of(problem, context.kernels(), order),
            new WarpedMap(frame, warp, problem.dimension()));
    map.skew(skew);
    return map;
  }

  @Override
  public Scheme newScheme(ChainContext context, Tuning tuning) {
    return new TransportScheme(context, this);
  }

  @Override
  public int[] order() {
    return order;
  }

  @Override
  public void save(Snapshot saved) {
    saved.putInts("order", order);
    saved.put("anchor", anchor);
    saved.putMap(frame);
    saved.put("warp", warp.table());
    skew.save(saved);
  }

  static TransportGeometry restore(Snapshot saved) {
    var geometry = new TransportGeometry(saved.map(), saved.array("anchor"), saved.ints("order"));
    if (saved.has("warp")) {
      geometry.warp = new Warp(saved.array("warp"));
    }
    geometry.skew = Skew.restore(saved);
    return geometry;
  }
}

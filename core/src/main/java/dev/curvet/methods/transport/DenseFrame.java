package dev.curvet.methods.transport;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.Point;
import dev.curvet.laplace.ParameterMap;
import dev.curvet.laplace.TransportMap;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.Snapshot;
import dev.curvet.tuning.GaussianFit;

/**
 * The frame of a few parameters that have a Laplace approximation.
 *
 * @param gaussian the approximation of the parameters, once the warp has straightened them
 */
record DenseFrame(AffineMap gaussian, Warp warp) implements ParameterFrame {
  @Override
  public Learner newLearner(AnalysedTarget problem) {
    var map = new WarpedMap(gaussian, warp, problem.dimension());
    var fit = new GaussianFit(problem.parameters(), true);
    return new Learner() {
      @Override
      public ParameterMap map() {
        return map;
      }

      @Override
      public double cost() {
        return (double) gaussian.size() * gaussian.size();
      }

      @Override
      public void observe(Point point, TransportMap transport) {
        fit.add(point.q, point.force, problem.latents());
      }

      @Override
      public ParameterFrame learn() {
        return new DenseFrame(fit.refine(gaussian), warp);
      }
    };
  }

  @Override
  public void save(Snapshot saved) {
    saved.putMap(gaussian);
    saved.put("warp", warp.table());
  }

  static DenseFrame restore(Snapshot saved) {
    return new DenseFrame(saved.map(), Warp.restore(saved));
  }
}

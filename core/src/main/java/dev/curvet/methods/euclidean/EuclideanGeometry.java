package dev.curvet.methods.euclidean;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.Shift;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Snapshot;
import dev.curvet.sampling.MassMatrix;
import dev.curvet.sparse.internal.Factor;
import dev.curvet.tuning.Geometry;
import dev.curvet.tuning.Scheme;
import dev.curvet.tuning.Tuning;

/** A constant mass matrix. The arrays that its kind does not use are empty. */
final class EuclideanGeometry implements Geometry {
  final MassMatrix mass;

  /** Diagonal: standard deviations. Sparse: the matrix's entries. */
  double[] massValues = {};

  /** Dense: the Gaussian approximation of all variables. */
  AffineMap frame = AffineMap.EMPTY;

  /** Sparse: the elimination order. */
  int[] order = {};

  EuclideanGeometry(MassMatrix mass) {
    this.mass = mass;
  }

  /** Makes the values the sparse mass matrix, if they are or can be made positive definite. */
  boolean adopt(AnalysedTarget problem, double[] values) {
    Factor factor = problem.plan(problem.dimension(), new int[0], order).newFactor();
    boolean definite =
        factor.factor(values, Shift.NONE) < 0
            || new Shift(problem.pattern(), problem.dimension()).factor(factor, values);
    if (definite) {
      massValues = values;
    }
    return definite;
  }

  @Override
  public Scheme newScheme(ChainContext context, Tuning tuning) {
    return new EuclideanScheme(context, this);
  }

  @Override
  public int[] order() {
    return order;
  }

  @Override
  public void save(Snapshot saved) {
    saved.putText("mass", mass.name());
    saved.put("massValues", massValues);
    saved.putMap(frame);
    saved.putInts("order", order);
  }

  static EuclideanGeometry restore(Snapshot saved) {
    var geometry = new EuclideanGeometry(MassMatrix.valueOf(saved.text("mass")));
    geometry.massValues = saved.array("massValues");
    geometry.frame = saved.map();
    geometry.order = saved.ints("order");
    return geometry;
  }
}

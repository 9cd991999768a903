package dev.curvet.methods.euclidean;

import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Snapshot;
import dev.curvet.tuning.Geometry;
import dev.curvet.tuning.Scheme;
import dev.curvet.tuning.Tuning;

/** The mass matrix in use. */
final class EuclideanGeometry implements Geometry {
  Mass mass;

  EuclideanGeometry(Mass mass) {
    this.mass = mass;
  }

  @Override
  public Scheme newScheme(ChainContext context, Tuning tuning) {
    return new EuclideanScheme(context, this);
  }

  @Override
  public int[] order() {
    return mass.order();
  }

  @Override
  public void save(Snapshot saved) {
    saved.putText("mass", mass.form().name());
    mass.save(saved);
  }
}

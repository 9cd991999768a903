package dev.curvet.methods.euclidean;

import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.dynamics.ZeroDensity;
import dev.curvet.sampling.Rejection;
import dev.curvet.target.Evaluator;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The explicit integrator for a constant metric. */
public final class Leapfrog implements Integrator {
  /** A point whose energy is off by more than this would hardly ever be drawn. */
  private static final double TYPICAL = 2;

  private final Evaluator evaluator;
  private final ConstantMetric mass;
  private final int dimension;
  private @Nullable Window window;
  private double startEnergy;

  public Leapfrog(Evaluator evaluator, ConstantMetric mass, int dimension) {
    this.evaluator = evaluator;
    this.mass = mass;
    this.dimension = dimension;
  }

  /** Offers the window every later point that could be drawn. */
  void recordIn(Window next) {
    window = next;
  }

  @Override
  public Point newPoint() {
    return Point.plain(dimension);
  }

  @Override
  public @Nullable Rejection place(Point point) {
    point.logDensity = evaluator.logDensity(point.q, point.force);
    point.potential = -point.logDensity;
    return Double.isFinite(point.potential) ? null : ZeroDensity.causeAt(evaluator, point.q);
  }

  @Override
  public void refresh(Point point, UniformRandomProvider random) {
    Vectors.normals(random, point.v);
    mass.momentum(point.v, point.p);
    updateVelocity(point);
    startEnergy = point.energy();
  }

  @Override
  public @Nullable Rejection step(Point point, double size) {
    Vectors.add(point.p, size / 2, point.force, point.p);
    mass.velocity(point.p, point.v);
    Vectors.add(point.q, size, point.v, point.q);
    Rejection failure = place(point);
    if (failure != null) {
      return failure;
    }
    Vectors.add(point.p, size / 2, point.force, point.p);
    updateVelocity(point);
    if (window != null && point.energy() - startEnergy < TYPICAL) {
      window.offer(point);
    }
    return Double.isNaN(point.kinetic) ? Rejection.OUTSIDE_SUPPORT : null;
  }

  private void updateVelocity(Point point) {
    mass.velocity(point.p, point.v);
    point.kinetic = Vectors.dot(point.p, point.v) / 2;
  }
}

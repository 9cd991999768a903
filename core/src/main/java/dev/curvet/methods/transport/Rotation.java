package dev.curvet.methods.transport;

import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.laplace.TransportMap;
import dev.curvet.sampling.Rejection;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The integrator for the transport map. The mapped target is close to a standard normal, whose flow
 * is a rotation of (q, p). That part is followed exactly and only the remainder gives kicks, so the
 * step size depends on how good the map is, and not on the dimension.
 */
public final class Rotation implements Integrator {
  private final TransportMap map;

  public Rotation(TransportMap map) {
    this.map = map;
  }

  @Override
  public Point newPoint() {
    return map.newPoint();
  }

  @Override
  public @Nullable Rejection place(Point point) {
    return map.place(point);
  }

  @Override
  public @Nullable Rejection enter(double[] x, Point point) {
    return map.enter(x, point);
  }

  @Override
  public long iterations() {
    return map.finder().iterations();
  }

  @Override
  public void refresh(Point point, UniformRandomProvider random) {
    Vectors.normals(random, point.p);
    point.kinetic = Vectors.dot(point.p, point.p) / 2;
  }

  @Override
  public @Nullable Rejection step(Point point, double size) {
    double[] q = point.q;
    double[] p = point.p;
    double cos = Math.cos(size);
    double sin = Math.sin(size);
    kick(point, size / 2);
    for (int i = 0; i < q.length; i++) {
      double position = q[i];
      q[i] = cos * position + sin * p[i];
      p[i] = cos * p[i] - sin * position;
    }
    Rejection failure = map.follow(point);
    if (failure != null) {
      return failure;
    }
    kick(point, size / 2);
    point.kinetic = Vectors.dot(p, p) / 2;
    return Double.isNaN(point.kinetic) ? Rejection.OUTSIDE_SUPPORT : null;
  }

  private static void kick(Point point, double time) {
    double[] p = point.p;
    double[] q = point.q;
    double[] force = point.force;
    for (int i = 0; i < p.length; i++) {
      p[i] += time * (force[i] + q[i]);
    }
  }
}

package dev.curvet.dynamics;

import dev.curvet.sampling.Rejection;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Calls back before each step, so that a budget or a request to stop holds inside a trajectory. */
public final class WatchedIntegrator implements Integrator {
  private final Integrator inner;
  private final Runnable watcher;
  private long steps;

  /** The watcher may throw, which abandons the transition under way. */
  public WatchedIntegrator(Integrator inner, Runnable watcher) {
    this.inner = inner;
    this.watcher = watcher;
  }

  public long steps() {
    return steps;
  }

  @Override
  public Point newPoint() {
    return inner.newPoint();
  }

  @Override
  public @Nullable Rejection place(Point point) {
    return inner.place(point);
  }

  @Override
  public @Nullable Rejection enter(double[] x, Point point) {
    return inner.enter(x, point);
  }

  @Override
  public void refresh(Point point, UniformRandomProvider random) {
    inner.refresh(point, random);
  }

  @Override
  public @Nullable Rejection step(Point point, double size) {
    watcher.run();
    steps++;
    return inner.step(point, size);
  }

  @Override
  public long iterations() {
    return inner.iterations();
  }
}

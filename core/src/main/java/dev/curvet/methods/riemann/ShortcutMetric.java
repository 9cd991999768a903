package dev.curvet.methods.riemann;

import dev.curvet.dynamics.Point;
import dev.curvet.sampling.Rejection;
import org.jspecify.annotations.Nullable;

/**
 * A metric whose leading pivots are regularised, but seldom feel it. Wherever sabs would change no
 * bit of them, the faster factorization that trusts them gives the same metric.
 */
final class ShortcutMetric implements RiemannMetric {
  private final CholeskyMetric trusting;
  private final CholeskyMetric full;
  private final double[] leadingU;
  private CholeskyMetric active;

  ShortcutMetric(CholeskyMetric trusting, CholeskyMetric full, double[] leadingU) {
    this.trusting = trusting;
    this.full = full;
    this.leadingU = leadingU;
    active = full;
  }

  @Override
  public int dimension() {
    return full.dimension();
  }

  @Override
  public @Nullable Rejection moveTo(double[] x) {
    if (trusting.moveTo(x) == null && trusting.factor().wouldIgnore(leadingU)) {
      active = trusting;
      return null;
    }
    active = full;
    return full.moveTo(x);
  }

  @Override
  public void differentiate(Point point) {
    active.differentiate(point);
  }

  @Override
  public void kineticGradient(double[] x, double[] v, double[] result) {
    active.kineticGradient(x, v, result);
  }

  @Override
  public void velocity(double[] p, double[] v) {
    active.velocity(p, v);
  }

  @Override
  public void momentum(double[] z, double[] p) {
    active.momentum(z, p);
  }

  @Override
  public void whiten(double[] v, double[] result) {
    active.whiten(v, result);
  }
}

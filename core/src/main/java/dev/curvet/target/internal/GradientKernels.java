package dev.curvet.target.internal;

import dev.curvet.target.GradientTarget.Gradient;

/** The kernels of a target that has no derivative beyond the first. */
public class GradientKernels implements Kernels {
  private final Gradient inner;

  public GradientKernels(Gradient inner) {
    this.inner = inner;
  }

  @Override
  public double logDensity(double[] x, double[] gradient) {
    return inner.logDensity(x, gradient);
  }

  @Override
  public void record(double[] x, double[] row) {
    inner.record(x, row);
  }

  @Override
  public double cost(Call call) {
    // Nothing is known of the code, and only the ratios between methods matter.
    return call == Call.GRADIENT ? 1000 : Double.POSITIVE_INFINITY;
  }

  @Override
  public void negativeHessian(double[] x, double[] values) {
    throw unavailable();
  }

  @Override
  public void thirdAlong(double[] x, double[] v, double[] result) {
    throw unavailable();
  }

  @Override
  public void thirdAgainst(double[] x, double[] weights, double[] result) {
    throw unavailable();
  }

  @Override
  public double latentNewton(double[] x, double[] gradient, double[] values) {
    throw unavailable();
  }

  @Override
  public void hessianTimes(double[] x, double[] v, double[] result) {
    throw unavailable();
  }

  @Override
  public void latentThirdAgainst(double[] x, double[] weights, double[] result) {
    throw unavailable();
  }

  private static UnsupportedOperationException unavailable() {
    return new UnsupportedOperationException("this target has only a gradient");
  }
}

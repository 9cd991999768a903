package dev.curvet.structure;

import dev.curvet.compile.graph.Lazy;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.Breakdown;
import dev.curvet.target.internal.Kernels;
import dev.curvet.target.internal.Splitter;
import org.jspecify.annotations.Nullable;

/** A model's own evaluator. A sampler that only asks it for the structure compiles nothing. */
final class DeclaredKernels implements Kernels, Splitter.Source, Annex.Source {
  private final Annex annex;
  private final ModelStructure structure;
  private final Lazy<Kernels> kernels;

  DeclaredKernels(ModelStructure structure, Annex annex) {
    this.annex = annex;
    this.structure = structure;
    kernels = new Lazy<>(() -> structure.declaredProgram().newEvaluator());
  }

  @Override
  public Annex annex() {
    return annex;
  }

  @Override
  public Splitter splitter() {
    return structure;
  }

  @Override
  public double logDensity(double[] x, double[] gradient) {
    return kernels.get().logDensity(x, gradient);
  }

  @Override
  public void negativeHessian(double[] x, double[] values) {
    kernels.get().negativeHessian(x, values);
  }

  @Override
  public void thirdAlong(double[] x, double[] v, double[] result) {
    kernels.get().thirdAlong(x, v, result);
  }

  @Override
  public void thirdAgainst(double[] x, double[] weights, double[] result) {
    kernels.get().thirdAgainst(x, weights, result);
  }

  @Override
  public void record(double[] x, double[] row) {
    kernels.get().record(x, row);
  }

  @Override
  public double latentNewton(double[] x, double[] gradient, double[] values) {
    return kernels.get().latentNewton(x, gradient, values);
  }

  @Override
  public void hessianTimes(double[] x, double[] v, double[] result) {
    kernels.get().hessianTimes(x, v, result);
  }

  @Override
  public void latentThirdAgainst(double[] x, double[] weights, double[] result) {
    kernels.get().latentThirdAgainst(x, weights, result);
  }

  @Override
  public @Nullable Breakdown breakdown(double[] x) {
    return kernels.get().breakdown(x);
  }

  @Override
  public double cost(Call call) {
    return kernels.get().cost(call);
  }
}

package dev.curvet.compile;

import dev.curvet.compile.bytecode.Twin;
import dev.curvet.compile.derivatives.Bank;
import dev.curvet.compile.graph.Lazy;
import dev.curvet.compile.loops.KernelSet;
import dev.curvet.compile.tape.CompositeRunner;
import dev.curvet.target.internal.Breakdown;
import dev.curvet.target.internal.Kernels;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Runs a program's kernels, which overwrite the outputs, and then adds the tape's share. */
final class ProgramEvaluator implements Kernels {
  private final Program program;
  private final Lazy<KernelSet.Runner> direct;
  private final @Nullable CompositeRunner composite;
  private final Lazy<BiConsumer<double[], double[]>> recorder;
  private final Lazy<BiConsumer<double[], double[]>> pivotWriter;
  private final double[] pivots;

  ProgramEvaluator(Program program, Twin twin) {
    this.program = program;
    direct = new Lazy<>(() -> program.direct.new Runner(twin));
    composite = program.composite == null ? null : new CompositeRunner(program.composite, twin);
    recorder = new Lazy<>(program.outputs::newWriter);
    pivotWriter = new Lazy<>(() -> program.pivots.get().newWriter());
    pivots = new double[program.pivotCount];
  }

  @Override
  public double logDensity(double[] x, double[] gradient) {
    double density = program.constant + run(Call.GRADIENT, x, Bank.RESULT, gradient, gradient);
    return composite == null ? density : density + composite.addGradient(x, gradient);
  }

  @Override
  public double latentNewton(double[] x, double[] gradient, double[] values) {
    double density = program.constant + run(Call.LATENT_NEWTON, x, Bank.VALUES, values, gradient);
    if (composite != null) {
      density += composite.addLatentGradient(x, gradient);
      composite.addHessian(Call.LATENT_NEWTON, x, values);
    }
    return density;
  }

  @Override
  public void negativeHessian(double[] x, double[] values) {
    run(Call.HESSIAN, x, Bank.VALUES, values, values);
    if (composite != null) {
      composite.addHessian(Call.HESSIAN, x, values);
    }
  }

  @Override
  public void hessianTimes(double[] x, double[] v, double[] result) {
    run(Call.HESSIAN_TIMES, x, Bank.V, v, result);
    if (composite != null) {
      composite.addHessianTimes(x, v, result);
    }
  }

  @Override
  public void thirdAlong(double[] x, double[] v, double[] result) {
    run(Call.THIRD_ALONG, x, Bank.V, v, result);
    if (composite != null) {
      composite.addThirdAlong(x, v, result);
    }
  }

  @Override
  public void thirdAgainst(double[] x, double[] weights, double[] result) {
    against(Call.THIRD_AGAINST, x, weights, result);
  }

  @Override
  public void latentThirdAgainst(double[] x, double[] weights, double[] result) {
    against(Call.LATENT_THIRD_AGAINST, x, weights, result);
  }

  @Override
  public void record(double[] x, double[] row) {
    recorder.get().accept(x, row);
  }

  @Override
  public double cost(Call call) {
    return program.cost(call);
  }

  @Override
  public @Nullable Breakdown breakdown(double[] x) {
    if (pivots.length > 0) {
      pivotWriter.get().accept(x, pivots);
    }
    for (double pivot : pivots) {
      if (pivot <= 0) {
        return Breakdown.NOT_POSITIVE_DEFINITE;
      }
    }
    return composite == null ? null : composite.breakdown(x);
  }

  private void against(Call call, double[] x, double[] weights, double[] result) {
    run(call, x, Bank.WEIGHTS, weights, result);
    if (composite != null) {
      composite.addThirdAgainst(call, x, weights, result);
    }
  }

  private double run(Call call, double[] x, Bank bank, double[] argument, double[] result) {
    if (!program.offers(call)) {
      throw new UnsupportedOperationException(
          "the model has an operation with only a first derivative, such as an ODE's solution or"
              + " a large matrix's factor");
    }
    KernelSet.Runner runner = direct.get();
    runner.frame.set(bank, argument);
    runner.frame.set(Bank.RESULT, result);
    return runner.run(call, x);
  }
}

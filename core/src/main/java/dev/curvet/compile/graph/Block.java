package dev.curvet.compile.graph;

import dev.curvet.target.internal.Breakdown;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An operation with many inputs and many outputs that brings its own first derivative, such as a
 * factorization or an ODE's solution. It is immutable and shared between threads. Equal blocks on
 * the same inputs are computed once.
 */
public interface Block {
  int inputCount();

  int outputCount();

  /** Returns the rough nanoseconds of one evaluation and one pull back, counted and never timed. */
  double cost();

  Worker newWorker();

  /**
   * Returns the outputs at constant inputs.
   *
   * @throws IllegalArgumentException if there are none, with the reason
   */
  default double[] at(double[] inputs) {
    Worker worker = newWorker();
    System.arraycopy(inputs, 0, worker.in, 0, inputCount());
    if (worker.run() != null) {
      throw new IllegalArgumentException(worker.explain());
    }
    return worker.out;
  }

  /**
   * One thread's workspace for a block. Its results depend on the inputs alone, bit for bit, and
   * repeating a sweep allocates nothing.
   */
  abstract class Worker {
    public final double[] in;
    public final double[] out;

    // Adjoints or changes, as the sweep requires.
    public final double[] inDelta;
    public final double[] outDelta;

    private boolean defined;
    private double @Nullable [] direction;
    private double @Nullable [] change;

    protected Worker(Block block) {
      in = new double[block.inputCount()];
      out = new double[block.outputCount()];
      inDelta = new double[in.length];
      outDelta = new double[out.length];
    }

    /** Writes {@link #out} from {@link #in}, which holds no NaN, or returns why it cannot. */
    protected abstract @Nullable Breakdown evaluate();

    /** Words the last breakdown for a user. */
    protected String explain() {
      return "the operation has no result for these values";
    }

    /**
     * Overwrites inDelta with Jᵀ outDelta, where J is the Jacobian at the last evaluation, which
     * succeeded. It may be called any number of times.
     */
    public abstract void pullBack();

    /** Overwrites outDelta with J inDelta. Unless overridden, it pulls back each output in turn. */
    public void pushForward() {
      if (direction == null || change == null) {
        direction = new double[in.length];
        change = new double[out.length];
      }
      System.arraycopy(inDelta, 0, direction, 0, in.length);
      for (int i = 0; i < out.length; i++) {
        Arrays.fill(outDelta, 0);
        outDelta[i] = 1;
        pullBack();
        change[i] = 0;
        for (int k = 0; k < in.length; k++) {
          change[i] += direction[k] == 0 ? 0 : inDelta[k] * direction[k];
        }
      }
      System.arraycopy(change, 0, outDelta, 0, out.length);
    }

    /** Evaluates. After a breakdown, and where an input is NaN, every output is NaN. */
    public final @Nullable Breakdown run() {
      int numbers = 0;
      while (numbers < in.length && !Double.isNaN(in[numbers])) {
        numbers++;
      }
      defined = numbers == in.length;
      Breakdown breakdown = defined ? evaluate() : null;
      defined &= breakdown == null;
      if (!defined) {
        Arrays.fill(out, Double.NaN);
      }
      return breakdown;
    }

    /** Returns whether the last run had a result, and so a Jacobian. */
    public final boolean isDefined() {
      return defined;
    }
  }
}

package dev.curvet.benchmarks.kernels;

import com.sun.management.ThreadMXBean;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Kernels;
import dev.curvet.target.internal.Kernels.Call;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Makes each kind of call on a model, as the samplers do, and times it. */
final class Calls {
  /** More positions than an evaluator remembers. */
  private static final int POSITIONS = 3;

  private static final long BATCH_NANOS = 300_000;

  /** A round allocates less than this for its own results. Uncompiled vector code takes more. */
  private static final long QUIET_BYTES = 2000;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** On a busy machine the JIT is late, so a measurement may take this many times as long. */
  private static final int MOST_OVERRUN = 6;

  private final Kernels kernels;
  private final double[][] positions = new double[POSITIONS][];
  private final double[] direction;
  private final double[] weights;
  private final double[] result;
  private final double[] values;
  private int next;

  Calls(Target model) {
    kernels = (Kernels) model.newEvaluator();
    var random = new SplittableRandom(1);
    int dimension = model.dimension();
    Arrays.setAll(positions, _ -> random.doubles(dimension, 0.3, 0.9).toArray());
    direction = random.doubles(dimension).toArray();
    weights = random.doubles(model.hessianPattern().entryCount()).toArray();
    result = new double[dimension];
    values = new double[weights.length];
    if (!Double.isFinite(kernels.logDensity(positions[0], result))) {
      throw new IllegalStateException("a timed position lies outside the support");
    }
  }

  /** Returns this thread's processor time, which other programs disturb less than the clock. */
  static long threadNanos() {
    return THREADS.getCurrentThreadCpuTime();
  }

  static long allocatedBytes() {
    return THREADS.getCurrentThreadAllocatedBytes();
  }

  /** Repeats a round for some seconds, and on while vector code is still waiting for the JIT. */
  static void repeat(double seconds, Runnable round) {
    long begun = System.nanoTime();
    int quietRounds = 0;
    for (double spent = 0; spent < seconds * (quietRounds > 1 ? 1 : MOST_OVERRUN); ) {
      long before = allocatedBytes();
      round.run();
      quietRounds = allocatedBytes() - before < QUIET_BYTES ? quietRounds + 1 : 0;
      spent = (System.nanoTime() - begun) / 1e9;
    }
  }

  /** The density and the Hessian move to a new position; the contractions stay at the last one. */
  void make(Call call) {
    boolean moves = call == Call.GRADIENT || call == Call.HESSIAN || call == Call.LATENT_NEWTON;
    next = moves ? (next + 1) % POSITIONS : next;
    double[] x = positions[next];
    switch (call) {
      case GRADIENT -> kernels.logDensity(x, result);
      case HESSIAN -> kernels.negativeHessian(x, values);
      case LATENT_NEWTON -> kernels.latentNewton(x, result, values);
      case HESSIAN_TIMES -> kernels.hessianTimes(x, direction, result);
      case THIRD_ALONG -> kernels.thirdAlong(x, direction, result);
      case THIRD_AGAINST -> kernels.thirdAgainst(x, weights, result);
      case LATENT_THIRD_AGAINST -> kernels.latentThirdAgainst(x, weights, result);
    }
  }

  /** Returns the microseconds of a call in the fastest of many batches. */
  double micros(Call call, double seconds) {
    double best = Double.POSITIVE_INFINITY;
    long begun = System.nanoTime();
    for (int count = 1; System.nanoTime() - begun < seconds * 1e9 || Double.isInfinite(best); ) {
      long start = threadNanos();
      for (int i = 0; i < count; i++) {
        make(call);
      }
      long nanos = threadNanos() - start;
      if (nanos < BATCH_NANOS) {
        count *= 2;
      } else {
        best = Math.min(best, nanos / 1e3 / count);
      }
    }
    return best;
  }
}

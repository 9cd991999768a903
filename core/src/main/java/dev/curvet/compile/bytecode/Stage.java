package dev.curvet.compile.bytecode;

import dev.curvet.compile.bytecode.Step.Action;
import dev.curvet.compile.derivatives.Expr.Kind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One generated method, in a scalar and a vector twin that give the same bits.
 *
 * <p>Vector code is tens of times slower than scalar code until C2 has compiled it. So a stage
 * starts on its scalar twin. Once it has proved hot, it feeds short slices of its real work to the
 * vector twin, and changes over when a slice comes back fast. The clock thus chooses the speed, and
 * never a result.
 */
final class Stage {
  /** Lane i adds to running sum i mod 8, whatever the width of a vector. */
  static final int SUMS = 8;

  /** Lanes of scalar work after which a vector twin is likely to repay its compilation. */
  private static final int HOT_LANES = 1_000_000;

  /** Lanes in a trial. */
  private static final int SLICE = 32;

  /** The JIT counts calls, and drops a queued method that gets none. Empty ones cost nothing. */
  private static final int LANES_PER_EMPTY_CALL = 32;

  /** At most this many lanes lie between trials, so that the JIT's profile has real work in it. */
  private static final int LONGEST_WAIT = 50_000;

  /**
   * Scalar lanes and steps to run for each nanosecond of a failed trial: about ten times as long.
   */
  private static final int WORK_PER_TRIAL_NANO = 40;

  private static final int MOST_TRIALS = 20_000;

  /** A step on one vector takes a fraction of this when compiled, and several times it before. */
  private static final double FAST_NANOS = 3;

  /** The cost of a call itself, in steps. */
  private static final int CALL_STEPS = 8;

  /** What a generated class extends. */
  abstract static class Body {
    /** Runs from lane {@code from}, below lane {@code to}, in the block that starts at a lane. */
    abstract void run(double[][] banks, int from, int to, int block);
  }

  private final List<Step> steps;
  private final boolean interleaved;
  private final boolean vectorisable;
  private final Body scalar;

  // Threads share these without locks: a lost update only moves the change-over a little.
  private @Nullable Body vector;
  private @Nullable Body proven;
  private int untilTrial = HOT_LANES;
  private int trials;

  Stage(List<Step> steps, boolean wide) {
    boolean sums = false;
    boolean scalarOnly = false;
    for (Step step : steps) {
      Kind kind = step.value().kind;
      sums |= step.action() == Action.SUM;
      scalarOnly |= step.action() == Action.COMPUTE && (kind == Kind.SPECIAL || kind == Kind.POWER);
    }
    vectorisable = wide && !scalarOnly;
    interleaved = vectorisable && sums;
    this.steps = vectorisable ? steps : List.of();
    scalar = new ScalarEmitter().define(steps, interleaved ? SUMS : 1);
  }

  /** Runs one block of lanes. */
  void run(Banks banks, int from, int to) {
    int done = from;
    if (vectorisable && banks.twin != Twin.SCALAR) {
      int end = to - to % SUMS;
      Body fast = banks.twin == Twin.VECTOR ? vector() : proven;
      if (fast != null) {
        pass(fast, VectorEmitter.WIDTH, banks.arrays, from, end, from);
        done = end;
      } else if (trials < MOST_TRIALS && end - from >= SLICE) {
        done = practise(banks.arrays, from, end);
      }
    }
    if (done < to) {
      pass(scalar, 1, banks.arrays, done, to, from);
    }
  }

  /** Nudges the vector twin towards C2, and returns the first lane that it leaves undone. */
  private int practise(double[][] banks, int from, int end) {
    untilTrial -= end - from;
    if (untilTrial < 0) {
      trial(banks, from);
      return from + SLICE;
    }
    for (int lane = from; trials > 0 && lane < end; lane += LANES_PER_EMPTY_CALL) {
      vector().run(banks, from, from, from);
    }
    return from;
  }

  /** Times the vector twin on a block's first lanes. */
  private void trial(double[][] banks, int from) {
    Body body = vector();
    int width = VectorEmitter.WIDTH;
    long before = System.nanoTime();
    long start = System.nanoTime();
    pass(body, width, banks, from, from + SLICE, from);
    long nanos = System.nanoTime() - start - Math.min(start - before, 1000);
    if (nanos < FAST_NANOS * (steps.size() + CALL_STEPS) * SLICE / width) {
      proven = body;
      return;
    }
    trials++;
    untilTrial = (int) Math.min(LONGEST_WAIT, nanos * WORK_PER_TRIAL_NANO / steps.size());
  }

  /** A body that sums strides over eight lanes, so that its running sums stay in registers. */
  private void pass(Body body, int width, double[][] banks, int from, int to, int block) {
    int last = interleaved ? Math.min(to, from + SUMS) : from + 1;
    for (int first = from; first < last; first += width) {
      body.run(banks, first, to, block);
    }
  }

  private Body vector() {
    Body body = vector;
    return body != null ? body : defineVector();
  }

  private synchronized Body defineVector() {
    if (vector == null) {
      vector = new VectorEmitter().define(steps, interleaved ? SUMS : VectorEmitter.WIDTH);
    }
    return vector;
  }
}

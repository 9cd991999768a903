package dev.curvet.compile;

import dev.curvet.compile.Expr.Kind;
import dev.curvet.compile.Step.Action;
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

  /** Lanes of scalar work that cost about as much as getting a vector twin compiled. */
  private static final int HOT_LANES = 600_000;

  /** Enough calls on slices of {@link #SLICE} lanes to make the JIT queue a method for C2. */
  private static final int PRACTICE_CALLS = 3200;

  private static final int SLICE = 32;
  private static final int LANES_BETWEEN_TRIALS = 2048;
  private static final int MOST_CALLS = 200_000;

  /** A step on one vector takes a fraction of this when compiled, and several times it before. */
  private static final double FAST_NANOS = 1.5;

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
  private int calls;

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
  void run(Frame frame, int from, int to) {
    int done = from;
    if (vectorisable && frame.code != Program.Code.SCALAR) {
      int end = to - to % SUMS;
      Body fast = frame.code == Program.Code.VECTOR ? vector() : proven;
      if (fast != null) {
        pass(fast, VectorEmitter.WIDTH, frame.banks, from, end, from);
        done = end;
      } else if (calls < MOST_CALLS && end - from >= SLICE && (untilTrial -= end - from) < 0) {
        done = practise(frame.banks, from, end);
      }
    }
    if (done < to) {
      pass(scalar, 1, frame.banks, done, to, from);
    }
  }

  /** Gives the first lanes of a block to the vector twin, and returns where it stopped. */
  private int practise(double[][] banks, int from, int end) {
    Body body = vector();
    int width = VectorEmitter.WIDTH;
    int done = from;
    if (calls < PRACTICE_CALLS) {
      for (; done + SLICE <= end; done += SLICE, calls++) {
        pass(body, width, banks, done, done + SLICE, from);
      }
      untilTrial = 0;
      return done;
    }
    done = Math.min(end, from + 2 * SLICE);
    long before = System.nanoTime();
    long start = System.nanoTime();
    pass(body, width, banks, from, done, from);
    long nanos = System.nanoTime() - start - Math.min(start - before, 1000);
    if (nanos < FAST_NANOS * steps.size() * (done - from) / width) {
      proven = body;
    }
    calls++;
    untilTrial = LANES_BETWEEN_TRIALS;
    return done;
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

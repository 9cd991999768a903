package dev.curvet.compile.tape;

import dev.curvet.compile.graph.Block.Worker;
import dev.curvet.target.internal.Breakdown;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sweeps a whole tape on one thread: its blocks, and the scalar stretches between them. */
final class TapeRunner {
  private final Tape tape;
  private final Worker[] workers;
  private final @Nullable Breakdown[] breakdowns;
  private boolean begun;

  TapeRunner(Tape tape) {
    this.tape = tape;
    workers = tape.blocks.stream().map(placed -> placed.block().newWorker()).toArray(Worker[]::new);
    breakdowns = new Breakdown[workers.length];
  }

  /** Computes every value. A block whose inputs have not moved is not run again. */
  void evaluate(double[] z) {
    int from = tape.coordinates.length;
    for (int b = 0; b < workers.length; b++) {
      int slot = tape.blocks.get(b).slot();
      Worker worker = workers[b];
      tape.evaluate(z, from, slot);
      long moved = begun ? 0 : 1;
      for (int k = 0, at = tape.first[slot]; k < worker.in.length; k++) {
        double input = z[tape.operands[at + k]];
        moved |= Double.doubleToRawLongBits(input) ^ Double.doubleToRawLongBits(worker.in[k]);
        worker.in[k] = input;
      }
      if (moved != 0) {
        breakdowns[b] = worker.run();
      }
      System.arraycopy(worker.out, 0, z, slot + 1, worker.out.length);
      from = slot + 1 + worker.out.length;
    }
    tape.evaluate(z, from, tape.size());
    begun = true;
  }

  /** Returns the first breakdown of the last evaluation, if any. */
  @Nullable Breakdown breakdown() {
    for (Breakdown breakdown : breakdowns) {
      if (breakdown != null) {
        return breakdown;
      }
    }
    return null;
  }

  /** Computes in {@code t} the first-order change of every value, from that of the variables. */
  void pushForward(double[] z, double[] t) {
    int from = tape.coordinates.length;
    for (int b = 0; b < workers.length; b++) {
      int slot = tape.blocks.get(b).slot();
      Worker worker = workers[b];
      tape.pushForward(z, t, from, slot);
      for (int k = 0, at = tape.first[slot]; k < worker.in.length; k++) {
        worker.inDelta[k] = t[tape.operands[at + k]];
      }
      if (isZero(worker.inDelta)) {
        Arrays.fill(worker.outDelta, 0);
      } else if (worker.isDefined()) {
        worker.pushForward();
      } else {
        Arrays.fill(worker.outDelta, Double.NaN);
      }
      System.arraycopy(worker.outDelta, 0, t, slot + 1, worker.out.length);
      from = slot + 1 + worker.out.length;
    }
    tape.pushForward(z, t, from, tape.size());
  }

  /** Adds each slot's adjoint, by the chain rule, to those of its operands. */
  void pullBack(double[] z, double[] adjoint) {
    int to = tape.size();
    for (int b = workers.length - 1; b >= 0; b--) {
      int slot = tape.blocks.get(b).slot();
      Worker worker = workers[b];
      tape.pullBack(z, adjoint, slot + 1 + worker.out.length, to);
      to = slot;
      System.arraycopy(adjoint, slot + 1, worker.outDelta, 0, worker.out.length);
      if (isZero(worker.outDelta)) {
        continue;
      }
      if (worker.isDefined()) {
        worker.pullBack();
      } else {
        Arrays.fill(worker.inDelta, Double.NaN);
      }
      for (int k = 0, at = tape.first[slot]; k < worker.in.length; k++) {
        adjoint[tape.operands[at + k]] += worker.inDelta[k];
      }
    }
    tape.pullBack(z, adjoint, tape.coordinates.length, to);
  }

  private static boolean isZero(double[] values) {
    for (double value : values) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }
}

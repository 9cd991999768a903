package dev.curvet.compile.tape;

import dev.curvet.compile.graph.Block.Worker;
import dev.curvet.compile.graph.Doubles;
import dev.curvet.compile.graph.Ints;
import dev.curvet.target.internal.Breakdown;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sweeps a whole tape on one thread: its blocks, and the scalar stretches between them. */
final class TapeRunner {
  private final Tape tape;
  private final Worker[] workers;
  private final @Nullable Breakdown[] breakdowns;

  /** For each block, pairs of a slot and a count: its inputs, in runs of consecutive slots. */
  private final int[][] runs;

  private boolean begun;

  TapeRunner(Tape tape) {
    this.tape = tape;
    workers = tape.blocks.stream().map(placed -> placed.block().newWorker()).toArray(Worker[]::new);
    breakdowns = new Breakdown[workers.length];
    runs = tape.blocks.stream().map(placed -> findRuns(placed.slot())).toArray(int[][]::new);
  }

  /** Computes every value. A block whose inputs have not moved is not run again. */
  void evaluate(double[] z) {
    int from = tape.coordinates.length;
    for (int b = 0; b < workers.length; b++) {
      int slot = tape.blocks.get(b).slot();
      Worker worker = workers[b];
      tape.runs.evaluate(z, from, slot);
      if (gather(runs[b], z, worker.in) || !begun) {
        breakdowns[b] = worker.run();
      }
      System.arraycopy(worker.out, 0, z, slot + 1, worker.out.length);
      from = slot + 1 + worker.out.length;
    }
    tape.runs.evaluate(z, from, tape.size());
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
      tape.runs.pushForward(z, t, from, slot);
      gather(runs[b], t, worker.inDelta);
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
    tape.runs.pushForward(z, t, from, tape.size());
  }

  /** Adds each slot's adjoint, by the chain rule, to those of its operands. */
  void pullBack(double[] z, double[] adjoint) {
    int to = tape.size();
    for (int b = workers.length - 1; b >= 0; b--) {
      int slot = tape.blocks.get(b).slot();
      Worker worker = workers[b];
      tape.runs.pullBack(z, adjoint, slot + 1 + worker.out.length, to);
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
      for (int r = 0, k = 0; r < runs[b].length; r += 2) {
        Doubles.addTo(worker.inDelta, k, adjoint, runs[b][r], runs[b][r + 1]);
        k += runs[b][r + 1];
      }
    }
    tape.runs.pullBack(z, adjoint, tape.coordinates.length, to);
  }

  private int[] findRuns(int slot) {
    var found = new Ints();
    for (int k = tape.first[slot]; k < tape.second[slot]; k++) {
      if (found.size() > 0 && tape.operands[k] == tape.operands[k - 1] + 1) {
        found.add(found.pop() + 1);
      } else {
        found.add(tape.operands[k]);
        found.add(1);
      }
    }
    return found.toArray();
  }

  /** Copies the inputs out of the slots, and returns whether any has changed. */
  private static boolean gather(int[] runs, double[] slots, double[] inputs) {
    boolean moved = false;
    for (int r = 0, k = 0; r < runs.length; k += runs[r + 1], r += 2) {
      int from = runs[r];
      int count = runs[r + 1];
      moved = moved || !Arrays.equals(slots, from, from + count, inputs, k, k + count);
      if (count == 1) {
        inputs[k] = slots[from];
      } else {
        System.arraycopy(slots, from, inputs, k, count);
      }
    }
    return moved;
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

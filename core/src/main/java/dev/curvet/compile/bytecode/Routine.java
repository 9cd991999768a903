package dev.curvet.compile.bytecode;

import dev.curvet.compile.derivatives.Bank;
import dev.curvet.compile.derivatives.Index;
import java.util.Arrays;

/**
 * One kind of call on one group, compiled. It computes what is uniform, takes the lanes through its
 * stages a block at a time, and then adds the sums over lanes to their places.
 */
public final class Routine {
  /** Lanes in a block: few enough that the buffers stay in the first-level cache. */
  static final int BLOCK = 512;

  /** Moves a block between an irregular index of a bank and a column of the buffer. */
  record Transfer(Bank bank, Index index, int column) {}

  /** {@code bank[place] += scalars[scale]}, times the total of the running sums at {@code sums}. */
  record Finish(Bank bank, int place, int scale, int sums) {}

  /** Lengths of the scratch banks. The running sums lie first among the scalars. */
  record Scratch(int sums, int scalars, int buffer) {}

  private final int lanes;
  private final Stage[] prologue;
  private final Transfer[] gathers;
  private final Stage[] loop;
  private final Transfer[] scatters;
  private final Finish[] finishes;
  private final Scratch scratch;

  Routine(
      int lanes,
      Stage[] prologue,
      Transfer[] gathers,
      Stage[] loop,
      Transfer[] scatters,
      Finish[] finishes,
      Scratch scratch) {
    this.lanes = lanes;
    this.prologue = prologue;
    this.gathers = gathers;
    this.loop = loop;
    this.scatters = scatters;
    this.finishes = finishes;
    this.scratch = scratch;
  }

  public void run(Banks frame) {
    run(frame, 0, lanes);
  }

  /** Runs some of the lanes, from a multiple of eight. The others must have nothing to add. */
  public void run(Banks frame, int first, int end) {
    double[] scalars = frame.scratch(Bank.SCALARS, scratch.scalars());
    double[] buffer = frame.scratch(Bank.BUFFER, scratch.buffer());
    Arrays.fill(scalars, 0, scratch.sums(), 0);
    for (Stage stage : prologue) {
      stage.run(frame, 0, 1);
    }
    for (int from = first; from < end && loop.length > 0; from += BLOCK) {
      int to = Math.min(end, from + BLOCK);
      for (Transfer gather : gathers) {
        gather.index().gather(frame.get(gather.bank()), from, to, buffer, gather.column());
      }
      for (Stage stage : loop) {
        stage.run(frame, from, to);
      }
      for (Transfer scatter : scatters) {
        scatter.index().scatter(frame.get(scatter.bank()), from, to, buffer, scatter.column());
      }
    }
    for (Finish finish : finishes) {
      double sum = finish.sums() < 0 ? 1 : total(scalars, finish.sums());
      frame.get(finish.bank())[finish.place()] += scalars[finish.scale()] * sum;
    }
  }

  private static double total(double[] s, int at) {
    return ((s[at] + s[at + 1]) + (s[at + 2] + s[at + 3]))
        + ((s[at + 4] + s[at + 5]) + (s[at + 6] + s[at + 7]));
  }
}

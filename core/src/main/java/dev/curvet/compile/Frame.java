package dev.curvet.compile;

import java.util.Arrays;

/** One thread's arrays for running {@link Routine}s. */
final class Frame {
  final double[][] banks = new double[Bank.values().length][];
  final Program.Code code;

  Frame(Program.Code code) {
    this.code = code;
    Arrays.fill(banks, new double[0]);
    set(Bank.TOTAL, new double[1]);
  }

  double[] get(Bank bank) {
    return banks[bank.place()];
  }

  void set(Bank bank, double[] array) {
    banks[bank.place()] = array;
  }

  /** Returns a scratch bank, grown if it is too short. */
  double[] scratch(Bank bank, int length) {
    if (get(bank).length < length) {
      set(bank, new double[length]);
    }
    return get(bank);
  }
}

package dev.curvet.compile.bytecode;

import dev.curvet.compile.derivatives.Bank;
import java.util.Arrays;

/** One thread's arrays for running {@link Routine}s. */
public final class Banks {
  final double[][] arrays = new double[Bank.values().length][];
  final Twin twin;

  public Banks(Twin twin) {
    this.twin = twin;
    Arrays.fill(arrays, new double[0]);
    set(Bank.TOTAL, new double[1]);
  }

  public double[] get(Bank bank) {
    return arrays[bank.place()];
  }

  public void set(Bank bank, double[] array) {
    arrays[bank.place()] = array;
  }

  /** Returns a scratch bank, grown if it is too short. */
  public double[] scratch(Bank bank, int length) {
    if (get(bank).length < length) {
      set(bank, new double[length]);
    }
    return get(bank);
  }
}

package dev.curvet.compile.tape;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Reorders a tape by depth and then by kind. Operations that do not wait for each other then lie
 * together, in runs that a sweep takes in tight loops.
 */
final class Schedule {
  /** Each old slot's new one. */
  final int[] places;

  final Tape tape;

  /** No operation crosses a block, or the slot {@code barrier}. */
  Schedule(Tape old, int barrier) {
    int[] order = order(old, barrier);
    places = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      places[order[i]] = i;
    }
    tape = copy(old, order);
  }

  private static int[] order(Tape old, int barrier) {
    int[] depths = new int[old.size()];
    long[] keys = new long[old.size()];
    Arrays.setAll(keys, i -> i);
    int deepest = 0;
    int from = old.coordinates.length;
    for (int i = from; i <= old.size(); i++) {
      boolean fixed = i == old.size() || old.kinds[i] < Tape.LINEAR;
      if (fixed || i == barrier) {
        Arrays.sort(keys, from, i);
        from = fixed ? i + 1 : i;
      }
      if (!fixed) {
        int slot = i;
        forOperands(
            old, slot, operand -> depths[slot] = Math.max(depths[slot], depths[operand] + 1));
        deepest = Math.max(deepest, depths[i]);
        keys[i] = ((long) depths[i] << 4 | old.kinds[i]) << 31 | i;
      }
    }
    // A recursion has no long runs, and in its own order other work fills its waits.
    if (deepest > old.size() / Runs.SHORTEST) {
      Arrays.setAll(keys, i -> i);
    }
    return Arrays.stream(keys).mapToInt(key -> (int) key & Integer.MAX_VALUE).toArray();
  }

  private static void forOperands(Tape tape, int i, IntConsumer action) {
    if (hasList(tape.kinds[i])) {
      for (int k = tape.first[i]; k < tape.second[i]; k++) {
        action.accept(tape.operands[k]);
      }
      return;
    }
    action.accept(tape.first[i]);
    if (isBinary(tape.kinds[i])) {
      action.accept(tape.second[i]);
    }
  }

  private Tape copy(Tape old, int[] order) {
    byte[] kinds = new byte[order.length];
    int[] first = new int[order.length];
    int[] second = new int[order.length];
    double[] numbers = new double[order.length];
    int[] operands = new int[old.operands.length];
    double[] weights = new double[operands.length];
    for (int i = 0, next = 0; i < order.length; i++) {
      int was = order[i];
      kinds[i] = old.kinds[was];
      numbers[i] = old.numbers[was];
      if (hasList(kinds[i])) {
        first[i] = next;
        for (int k = old.first[was]; k < old.second[was]; k++) {
          operands[next] = places[old.operands[k]];
          weights[next++] = old.weights[k];
        }
        second[i] = next;
      } else {
        first[i] = places[old.first[was]];
        second[i] = isBinary(kinds[i]) ? places[old.second[was]] : old.second[was];
      }
    }
    return new Tape(old.coordinates, kinds, first, second, numbers, operands, weights, old.blocks);
  }

  private static boolean hasList(byte kind) {
    return kind == Tape.BLOCK || kind == Tape.LINEAR || kind == Tape.WHERE || kind == Tape.FORMULA;
  }

  private static boolean isBinary(byte kind) {
    return kind == Tape.MUL || kind == Tape.LOG_SUM_EXP;
  }
}

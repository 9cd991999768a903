package dev.curvet.compile.tape;

import dev.curvet.compile.special.JetFormula;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What {@link Curvature} does for a tape's formulas, which curve in all their operands. */
final class FormulaCurvature {
  private final Tape tape;
  private final int[] slots;

  /** By position in `slots`, and then by the code of a second or third partial derivative. */
  private final double[][] partials;

  FormulaCurvature(Tape tape, int from) {
    this.tape = tape;
    slots = IntStream.range(from, tape.size()).filter(i -> tape.kinds[i] == Tape.FORMULA).toArray();
    partials = new double[slots.length][];
    Arrays.setAll(partials, k -> new double[3 * JetFormula.by(arity(slots[k]) - 1) + 1]);
  }

  void moveTo(double[] z) {
    for (int k = 0; k < slots.length; k++) {
      int i = slots[k];
      for (int a = 0; a < arity(i); a++) {
        for (int b = 0; b <= a && tape.moves(i, a); b++) {
          if (tape.moves(i, b)) {
            int code = JetFormula.by(a) + JetFormula.by(b);
            partials[k][code] = tape.partial(i, z, code);
            for (int c = 0; c <= b; c++) {
              int third = code + JetFormula.by(c);
              partials[k][third] = tape.moves(i, c) ? tape.partial(i, z, third) : 0;
            }
          }
        }
      }
    }
  }

  /** Returns the second derivative along {@code u} and {@code v} of the k-th formula. */
  double second(int k, double[] u, double[] v) {
    return along(k, 0, u, v);
  }

  void addSecond(double sign, double[] adjoint, double[] t, double[] result) {
    for (int k = 0; k < slots.length; k++) {
      double bar = sign * adjoint[slots[k]];
      for (int a = 0; a < arity(slots[k]) && bar != 0; a++) {
        result[operand(k, a)] += bar * along(k, JetFormula.by(a), t);
      }
    }
  }

  void addThird(double sign, double[] adjoint, double[] u, double[] v, double[] result) {
    for (int k = 0; k < slots.length; k++) {
      double bar = sign * adjoint[slots[k]];
      for (int a = 0; a < arity(slots[k]) && bar != 0; a++) {
        result[operand(k, a)] += bar * along(k, JetFormula.by(a), u, v);
      }
    }
  }

  private double along(int k, int code, double[] u, double[] v) {
    double sum = 0;
    for (int a = 0; a < arity(slots[k]); a++) {
      sum += Curvature.times(along(k, code + JetFormula.by(a), v), u[operand(k, a)]);
    }
    return sum;
  }

  private double along(int k, int code, double[] t) {
    double sum = 0;
    for (int a = 0; a < arity(slots[k]); a++) {
      sum += Curvature.times(partials[k][code + JetFormula.by(a)], t[operand(k, a)]);
    }
    return sum;
  }

  private int arity(int slot) {
    return tape.second[slot] - tape.first[slot];
  }

  private int operand(int k, int a) {
    return tape.operands[tape.first[slots[k]] + a];
  }
}

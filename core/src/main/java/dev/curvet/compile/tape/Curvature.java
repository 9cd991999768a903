package dev.curvet.compile.tape;

import dev.curvet.compile.graph.Ints;

/**
 * The second and third derivatives of a tape's operations at one position.
 *
 * <p>Every order of adjoint travels back by the same chain rule, {@link Tape#pullBack}. The higher
 * orders differ only in what each operation feeds in, and that is computed here.
 */
final class Curvature {
  private final Tape tape;
  private final int from;

  /** The slots that are not linear. */
  private final int[] slots;

  // By position in `slots`. Log-sum-exp curves only in the difference of its operands.
  private final double[] seconds;
  private final double[] thirds;
  private final FormulaCurvature formulas;

  /** Leaves out the operations before a slot, which no direction may move. */
  Curvature(Tape tape, int from) {
    this.from = from;
    this.tape = tape;
    var curved = new Ints();
    for (int i = from; i < tape.size(); i++) {
      if (tape.kinds[i] > Tape.WHERE && tape.kinds[i] != Tape.FORMULA) {
        curved.add(i);
      }
    }
    slots = curved.toArray();
    seconds = new double[slots.length];
    thirds = new double[slots.length];
    formulas = new FormulaCurvature(tape, from);
  }

  void moveTo(double[] z) {
    formulas.moveTo(z);
    for (int k = 0; k < slots.length; k++) {
      int i = slots[k];
      double a = z[tape.first[i]];
      if (tape.kinds[i] == Tape.LOG_SUM_EXP) {
        double p = Tape.share(a, z[i]);
        double q = Tape.share(z[tape.second[i]], z[i]);
        seconds[k] = p * q;
        thirds[k] = p * q * (q - p);
      } else if (tape.kinds[i] != Tape.MUL) {
        seconds[k] = tape.derivative(i, a, 2);
        thirds[k] = tape.derivative(i, a, 3);
      }
    }
  }

  /** Writes in {@code w} the second derivative of every value along {@code u} and {@code v}. */
  void pushForward(double[] z, double[] u, double[] v, double[] w) {
    int k = 0;
    int formula = 0;
    for (int i = from; i < tape.size(); i++) {
      w[i] = tape.change(i, z, w);
      if (tape.kinds[i] == Tape.MUL) {
        int a = tape.first[i];
        int b = tape.second[i];
        w[i] += u[a] * v[b] + u[b] * v[a];
        k++;
      } else if (tape.kinds[i] == Tape.FORMULA) {
        w[i] += formulas.second(formula++, u, v);
      } else if (tape.kinds[i] > Tape.MUL) {
        w[i] += times(seconds[k++], argument(i, u) * argument(i, v));
      }
    }
  }

  /** Adds, for each operation, {@code sign} times its adjoint times its Hessian times {@code t}. */
  void addSecond(double sign, double[] adjoint, double[] t, double[] result) {
    formulas.addSecond(sign, adjoint, t, result);
    for (int k = 0; k < slots.length; k++) {
      int i = slots[k];
      double bar = sign * adjoint[i];
      if (bar != 0 && tape.kinds[i] == Tape.MUL) {
        result[tape.first[i]] += bar * t[tape.second[i]];
        result[tape.second[i]] += bar * t[tape.first[i]];
      } else if (bar != 0) {
        addToArgument(i, bar * times(seconds[k], argument(i, t)), result);
      }
    }
  }

  /** As {@link #addSecond}, for the third derivative along {@code u} and {@code v}. */
  void addThird(double sign, double[] adjoint, double[] u, double[] v, double[] result) {
    formulas.addThird(sign, adjoint, u, v, result);
    for (int k = 0; k < slots.length; k++) {
      int i = slots[k];
      if (adjoint[i] != 0 && thirds[k] != 0) {
        addToArgument(
            i, sign * adjoint[i] * times(thirds[k], argument(i, u) * argument(i, v)), result);
      }
    }
  }

  /** An operand that does not move adds nothing, even where the derivative is infinite. */
  static double times(double derivative, double change) {
    return change == 0 ? 0 : derivative * change;
  }

  private double argument(int i, double[] t) {
    return t[tape.first[i]] - (tape.kinds[i] == Tape.LOG_SUM_EXP ? t[tape.second[i]] : 0);
  }

  private void addToArgument(int i, double amount, double[] result) {
    result[tape.first[i]] += amount;
    if (tape.kinds[i] == Tape.LOG_SUM_EXP) {
      result[tape.second[i]] -= amount;
    }
  }
}

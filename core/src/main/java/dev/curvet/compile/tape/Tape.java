package dev.curvet.compile.tape;

import dev.curvet.compile.derivatives.Simplifier;
import dev.curvet.compile.graph.Block;
import dev.curvet.compile.graph.Op;
import dev.curvet.compile.special.JetFormula;
import dev.curvet.compile.special.Special;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A list of scalar operations, for what is too deep or too irregular for a kernel. Every sweep over
 * it costs time in proportion to its length.
 *
 * <p>Values live in slots: first the variables, then one for each operation. A sweep backwards
 * skips a slot whose adjoint is zero, so a branch not taken adds no NaN. The sweeps here hold the
 * results of blocks fixed; {@link TapeRunner} goes through them.
 */
final class Tape {
  /** A block's slot. Its results have the next ones. */
  record Placed(Block block, int slot) {}

  /** An output of the block in slot {@code first}. */
  static final byte RESULT = -2;

  /** A block on the operands from {@code first} up to {@code second}. */
  static final byte BLOCK = -1;

  /** {@code number} plus the weighted operands from {@code first} up to {@code second}. */
  static final byte LINEAR = 0;

  /** Chooses by the four operands from {@code first} up to {@code second}. */
  static final byte WHERE = 1;

  static final byte MUL = 2;
  static final byte LOG_SUM_EXP = 3;

  // The rest are functions of the slot in `first`.
  static final byte SQUARE = 4;
  static final byte INVERSE = 5;
  static final byte EXP = 6;
  static final byte SQRT = 7;

  /** To the power {@code number}. */
  static final byte POWER = 8;

  /** The log of a power's base, which may be 0. */
  static final byte LOG_OF_BASE = 9;

  /** The unary {@link Op} whose code is {@code second}. */
  static final byte FUNCTION = 10;

  /**
   * The formula whose code is {@code number}, of the operands from {@code first} up to {@code
   * second}. Those that are constants have weight 0.
   */
  static final byte FORMULA = 11;

  /** The coordinate of each variable's slot, ascending. */
  final int[] coordinates;

  // By slot.
  final byte[] kinds;
  final int[] first;
  final int[] second;
  final double[] numbers;

  final int[] operands;
  final double[] weights;
  final List<Placed> blocks;

  /** The sweeps to use, which leave to those here only what has no loop of its own. */
  final Runs runs;

  Tape(
      int[] coordinates,
      byte[] kinds,
      int[] first,
      int[] second,
      double[] numbers,
      int[] operands,
      double[] weights,
      List<Placed> blocks) {
    this.blocks = blocks;
    this.coordinates = coordinates;
    this.kinds = kinds;
    this.first = first;
    this.second = second;
    this.numbers = numbers;
    this.operands = operands;
    this.weights = weights;
    runs = new Runs(this);
  }

  int size() {
    return kinds.length;
  }

  /**
   * Returns whether the operations from a slot on are linear in the first variables and in each
   * other.
   */
  boolean isLinear(int variables, int from) {
    IntPredicate moves = slot -> slot < variables || slot >= from;
    for (int i = from; i < size(); i++) {
      if (kinds[i] > MUL || (kinds[i] == MUL && moves.test(first[i]) && moves.test(second[i]))) {
        return false;
      }
    }
    return true;
  }

  boolean isLinear() {
    return isLinear(coordinates.length, coordinates.length);
  }

  /** Computes the values of a stretch without blocks, from those before it. */
  void evaluate(double[] z, int from, int to) {
    for (int i = from; i < to; i++) {
      int a = first[i];
      z[i] =
          switch (kinds[i]) {
            case LINEAR -> numbers[i] + row(i, z);
            case WHERE -> z[chosen(i, z)];
            case MUL -> z[a] * z[second[i]];
            case LOG_SUM_EXP -> Op.LOG_SUM_EXP.apply(z[a], z[second[i]]);
            case SQUARE -> z[a] * z[a];
            case INVERSE -> 1 / z[a];
            case EXP -> Math.exp(z[a]);
            case SQRT -> Math.sqrt(z[a]);
            case FORMULA -> partial(i, z, 0);
            default -> derivative(i, z[a], 0);
          };
    }
  }

  /** Computes in {@code t} the first-order change of the values in a stretch. */
  void pushForward(double[] z, double[] t, int from, int to) {
    for (int i = from; i < to; i++) {
      t[i] = change(i, z, t);
    }
  }

  /** Returns the first-order change of one slot, given the changes of its operands. */
  double change(int i, double[] z, double[] t) {
    int a = first[i];
    int b = second[i];
    return switch (kinds[i]) {
      case RESULT, BLOCK -> 0;
      case LINEAR -> row(i, t);
      case WHERE -> t[chosen(i, z)];
      case MUL -> t[a] * z[b] + z[a] * t[b];
      case LOG_SUM_EXP -> share(z[a], z[i]) * t[a] + share(z[b], z[i]) * t[b];
      case FORMULA -> {
        double sum = 0;
        for (int k = a; k < b; k++) {
          sum += t[operands[k]] == 0 ? 0 : partial(i, z, JetFormula.by(k - a)) * t[operands[k]];
        }
        yield sum;
      }
      default -> t[a] == 0 ? 0 : slope(i, z) * t[a];
    };
  }

  /** Adds each slot's adjoint, by the chain rule, to those of its operands. */
  void pullBack(double[] z, double[] adjoint, int from, int to) {
    for (int i = to - 1; i >= from; i--) {
      double bar = adjoint[i];
      if (bar == 0) {
        continue;
      }
      int a = first[i];
      int b = second[i];
      switch (kinds[i]) {
        case RESULT, BLOCK -> {}
        case LINEAR -> pullRow(a, b, bar, adjoint);
        case WHERE -> adjoint[chosen(i, z)] += bar;
        case MUL -> {
          adjoint[a] += bar * z[b];
          adjoint[b] += bar * z[a];
        }
        case LOG_SUM_EXP -> {
          // The smaller share takes an exponential; the larger is the rest, without cancellation.
          boolean less = z[a] < z[b];
          double smaller = share(z[less ? a : b], z[i]);
          adjoint[less ? a : b] += bar * smaller;
          adjoint[less ? b : a] += bar * (1 - smaller);
        }
        case FORMULA -> {
          for (int k = 0; k < b - a; k++) {
            adjoint[operands[a + k]] += moves(i, k) ? bar * partial(i, z, JetFormula.by(k)) : 0;
          }
        }
        default -> adjoint[a] += bar * slope(i, z);
      }
    }
  }

  /** Returns whether a formula's k-th operand depends on a variable. */
  boolean moves(int i, int k) {
    return weights[first[i] + k] != 0;
  }

  /** Returns a partial derivative of a formula. */
  double partial(int i, double[] z, int code) {
    int at = first[i];
    double third = at + 2 < second[i] ? z[operands[at + 2]] : 0;
    double fourth = at + 3 < second[i] ? z[operands[at + 3]] : 0;
    return Op.of((int) numbers[i])
        .partial(z[operands[at]], z[operands[at + 1]], third, fourth, code);
  }

  /** Returns a derivative, of order 0 to 3, of a slot that is a function of one other. */
  double derivative(int i, double x, int order) {
    return switch (kinds[i]) {
      case SQUARE -> order == 0 ? x * x : order == 1 ? 2 * x : order == 2 ? 2 : 0;
      case INVERSE -> order == 3 ? -6 / (x * x * x * x) : Special.log(x, order + 1);
      case EXP -> Math.exp(x);
      case SQRT -> Special.sqrt(x, order);
      case POWER -> Special.power(x, numbers[i], order);
      case LOG_OF_BASE ->
          x != 0 ? Special.log(x, order) : order == 0 ? Simplifier.NEARLY_MINUS_INFINITY : 0;
      default -> Op.of(second[i]).derivative(x, order);
    };
  }

  private double slope(int i, double[] z) {
    return switch (kinds[i]) {
      case SQUARE, INVERSE, EXP, SQRT -> simpleSlope(kinds[i], z[first[i]], z[i]);
      default -> derivative(i, z[first[i]], 1);
    };
  }

  /** Returns the slope of a square, an inverse, an exponential or a root y of x. */
  static double simpleSlope(byte kind, double x, double y) {
    return kind == SQUARE ? 2 * x : kind == INVERSE ? -y * y : kind == EXP ? y : 0.5 / y;
  }

  /** Returns exp(part - whole), where {@code whole} is the log-sum-exp of it and another. */
  static double share(double part, double whole) {
    return whole == Double.NEGATIVE_INFINITY ? 0.5 : Math.exp(part - whole);
  }

  /** Most rows are too short to repay a loop's set-up. */
  double row(int i, double[] values) {
    int k = first[i];
    int end = second[i];
    if (end - k == 1) {
      return weights[k] * values[operands[k]];
    }
    if (end - k == 2) {
      return weights[k] * values[operands[k]] + weights[k + 1] * values[operands[k + 1]];
    }
    double sum = 0;
    for (; k < end; k++) {
      sum += weights[k] * values[operands[k]];
    }
    return sum;
  }

  private void pullRow(int from, int to, double bar, double[] adjoint) {
    if (to - from == 1 || to - from == 2) {
      adjoint[operands[from]] += weights[from] * bar;
      if (to - from == 2) {
        adjoint[operands[from + 1]] += weights[from + 1] * bar;
      }
      return;
    }
    for (int k = from; k < to; k++) {
      adjoint[operands[k]] += weights[k] * bar;
    }
  }

  private int chosen(int i, double[] z) {
    int at = first[i];
    return operands[z[operands[at]] < z[operands[at + 1]] ? at + 2 : at + 3];
  }
}

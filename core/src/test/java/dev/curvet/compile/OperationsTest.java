package dev.curvet.compile;

import dev.curvet.compile.graph.Op;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OperationsTest {
  static Stream<Op> operations() {
    return Arrays.stream(Op.values()).filter(op -> op.arity == 1 || op.isFormula());
  }

  /** The lanes scale the operands, so that they reach each branch of a formula. */
  @ParameterizedTest
  @MethodSource("operations")
  void threeOrdersMatchDifferencesInKernelsAndOnTheTape(Op op) {
    double[] scales = {1, 0.2, 7, 1, 40, 0.2, 3};
    int lanes = 12;
    var s = new Sketch(lanes + 3);
    for (int lane = 0; lane < lanes; lane++) {
      int[] in = new int[op.arity];
      for (int k = 0; k < in.length; k++) {
        in[k] = operand(s, op, k, s.x(lane + k), scales[lane * (k + 1) % scales.length], lane);
      }
      if (op == Op.LOG_NORMAL_MASS) {
        in[1] = s.plus(in[0], s.times(in[1], in[1]));
      }
      int node = op.isFormula() ? s.graph.formula(op, in) : s.of(op, in[0]);
      // Through a bounded function, so that no lane hides the others.
      int term = s.of(Op.ATAN, s.scaled(0.1, node));
      s.add(lane % 4 == 3 ? s.onTape(term) : term);
    }
    Checks.verify(s, lanes / 2);
  }

  private static int operand(Sketch s, Op op, int k, int x, double scale, int lane) {
    int positive = s.scaled(scale, x);
    int signed = s.scaled(lane % 2 == 0 ? scale : -scale, x);
    return switch (op) {
      case ASIN, ACOS, NORMAL_QUANTILE -> x;
      case LAMBERT_WM1 -> s.scaled(-0.3, x);
      case LOG1M_EXP, NORMAL_QUANTILE_OF_LOG -> s.scaled(-scale, x);
      case SQRT, LOG, LOG1P, LGAMMA, STIRLING_ERROR, LAMBERT_W0, LOG_BESSEL_I -> positive;
      case LOG_ABS_GAMMA, DIGAMMA, TRIGAMMA ->
          lane % 2 == 0 ? positive : s.minus(s.scaled(0.7, x), s.number(lane));
      case LOG_GAMMA_CDF, LOG_GAMMA_CCDF -> k == 0 ? positive : s.of(Op.LOG, positive);
      case LOG_BETA_CDF, LOG_STUDENT_CDF -> k < op.arity - 1 ? positive : signed;
      case BETA_QUANTILE_LOG_ODDS -> k < 2 ? positive : x;
      case LOG_VON_MISES_CDF -> k == 0 ? positive : s.scaled(lane % 6 - 2.5, x);
      case HYPERGEOMETRIC -> k < 3 ? s.scaled(3, x) : s.scaled(1 - lane % 3 * 1.5, x);
      case BESSEL_J, BESSEL_Y, BESSEL_K ->
          k == 0 ? s.number(lane % 3) : s.plus(positive, s.number(1));
      default -> signed;
    };
  }
}

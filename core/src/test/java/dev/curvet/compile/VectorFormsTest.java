package dev.curvet.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.compile.bytecode.Twin;
import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;
import dev.curvet.target.internal.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds a function in a loop against its scalar form, which is a different algorithm. */
class VectorFormsTest {
  private static final int LANES = 400;

  @ParameterizedTest
  @EnumSource(
      names = {
        "EXPM1",
        "LOG1M_EXP",
        "TANH",
        "LGAMMA",
        "STIRLING_ERROR",
        "NORMAL_CDF",
        "LOG_NORMAL_CDF"
      })
  void fourOrdersAgreeFromNearZeroToFarInTheTails(Op op) {
    double[] x = new double[LANES];
    for (int k = 0; k < LANES; k++) {
      int step = k / 2;
      double size = step < 100 ? 0.01 + 0.13 * step : Math.pow(10, (step - 150) / 4.0);
      boolean negative =
          op == Op.LOG1M_EXP || (op != Op.LGAMMA && op != Op.STIRLING_ERROR && k % 2 == 0);
      x[k] = negative ? -size : op == Op.EXPM1 ? Math.min(size, 700) : size;
    }
    // With a weight w on each lane, the gradient in w is the value.
    var graph = new Graph();
    for (int k = 0; k < LANES; k++) {
      graph.addTerm(
          graph.binary(Op.MUL, graph.unary(op, graph.variable(k)), graph.variable(LANES + k)));
    }
    Program program = Program.of(graph, IntStream.range(0, 2 * LANES).toArray(), 0, new int[0]);
    double[] at = Arrays.copyOf(x, 2 * LANES);
    Arrays.fill(at, LANES, at.length, 1);
    double[] along = new double[at.length];
    Arrays.fill(along, 0, LANES, 1);
    Kernels kernels = program.newEvaluator(Twin.SCALAR);
    double[] first = new double[at.length];
    double[] third = new double[at.length];
    kernels.logDensity(at, first);
    kernels.thirdAlong(at, along, third);
    for (int k = 0; k < LANES; k++) {
      double[] actual = {first[LANES + k], first[k], -third[LANES + k], -third[k]};
      for (int order = 0; order < 4; order++) {
        double expected = op.derivative(x[k], order);
        // Near a zero of the function, the error is that of its terms.
        boolean crossing = Math.abs(x[k]) < 4 && (order > 1 || op == Op.LGAMMA);
        crossing |= op == Op.STIRLING_ERROR && x[k] < 12;
        double size = Math.abs(expected) + (crossing ? 0.1 : 1e-300);
        assertThat(actual[order])
            .as("order %d at %s", order, x[k])
            .isCloseTo(expected, within((order < 3 ? 3e-13 : 3e-12) * size));
      }
    }
    Checks.assertTwinsAgree(program, at);
  }
}

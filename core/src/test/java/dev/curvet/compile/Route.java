package dev.curvet.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.compile.bytecode.Twin;
import dev.curvet.target.internal.Kernels;
import java.util.Arrays;
import java.util.function.BiFunction;

/** The ways in which the compiler can come to evaluate a function of one variable. */
enum Route {
  STRAIGHT_LINE(1),
  SHORT_LOOP(8),
  SCALAR_LOOP(32),
  VECTOR_LOOP(32),
  TAPE(1);

  private final int lanes;

  Route(int lanes) {
    this.lanes = lanes;
  }

  /** A function of one variable, compiled. */
  interface Curve {
    /** Returns the value and the first three derivatives. */
    double[] at(double x);
  }

  Curve compile(BiFunction<Sketch, Integer, Integer> function) {
    var s = new Sketch(lanes);
    for (int lane = 0; lane < lanes; lane++) {
      int term = function.apply(s, s.x(lane));
      s.add(this == TAPE ? s.onTape(term) : term);
    }
    Program program = s.compile(0);
    assertThat(program.composite != null).isEqualTo(this == TAPE);
    Kernels kernels = program.newEvaluator(this == VECTOR_LOOP ? Twin.VECTOR : Twin.SCALAR);
    return point -> {
      double[] x = new double[lanes];
      double[] ones = new double[lanes];
      Arrays.fill(x, point);
      Arrays.fill(ones, 1);
      double[][] out = new double[3][lanes];
      double value = kernels.logDensity(x, out[0]) / lanes;
      kernels.negativeHessian(x, out[1]);
      kernels.thirdAlong(x, ones, out[2]);
      return new double[] {value, out[0][0], -out[1][0], -out[2][0]};
    };
  }
}

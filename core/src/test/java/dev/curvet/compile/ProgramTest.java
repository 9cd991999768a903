package dev.curvet.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.compile.bytecode.Twin;
import dev.curvet.target.internal.Kernels;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgramTest {
  @Test
  void resultsDoNotDependOnEarlierPositions() {
    for (Sketch sketch : List.of(Models.chain(50), Models.garch(80))) {
      Program program = sketch.compile(2);
      Kernels used = program.newEvaluator();
      double[] x = new double[sketch.dimension];
      for (int seed : new int[] {1, 1, 2, 1, 3, 2, 2, 1}) {
        // One array, changed in place, as the samplers do.
        System.arraycopy(point(sketch, seed), 0, x, 0, x.length);
        assertThat(Checks.everything(program, used, x))
            .isEqualTo(Checks.everything(program, program.newEvaluator(), x));
      }
    }
  }

  @Test
  void resultsDoNotDependOnWhichCallWasCompiledFirst() {
    Program forwards = Models.chain(40).compile(40);
    Program backwards = Models.chain(40).compile(40);
    double[] x = point(Models.chain(40), 1);
    backwards.newEvaluator().thirdAlong(x, x, new double[x.length]);
    backwards.newEvaluator().hessianTimes(x, x, new double[x.length]);
    assertThat(Checks.everything(backwards, backwards.newEvaluator(), x))
        .isEqualTo(Checks.everything(forwards, forwards.newEvaluator(), x));
  }

  @Test
  void threadsSeeTheSameBitsWhileTheKernelsChangeOver() {
    Sketch sketch = Models.chain(3000);
    Program program = sketch.compile(3000);
    double[][] points = {point(sketch, 1), point(sketch, 2), point(sketch, 3)};
    double[][] gradients = new double[3][sketch.dimension];
    Kernels scalar = program.newEvaluator(Twin.SCALAR);
    double[] densities =
        IntStream.range(0, 3)
            .mapToDouble(k -> scalar.logDensity(points[k], gradients[k]))
            .toArray();
    IntStream.range(0, 2)
        .parallel()
        .forEach(
            _ -> {
              Kernels adaptive = program.newEvaluator(Twin.ADAPTIVE);
              double[] gradient = new double[sketch.dimension];
              for (int call = 0; call < 1500; call++) {
                assertThat(adaptive.logDensity(points[call % 3], gradient))
                    .isEqualTo(densities[call % 3]);
                assertThat(gradient).isEqualTo(gradients[call % 3]);
              }
            });
  }

  @Test
  void variablesAreReadAndRecordedAtTheirCoordinates() {
    var s = new Sketch(4);
    s.add(s.times(s.x(0), s.x(3)));
    int[] outputs = {
      s.x(1), s.x(2), s.exp(s.x(0)), s.number(7), s.x(3), s.x(3), s.plus(s.x(0), s.x(1))
    };
    Program program = Program.of(s.graph, new int[] {3, 0, 1, 2}, 0, outputs);
    double[] x = {10, 20, 30, 2};
    double[] gradient = new double[4];
    double[] row = new double[outputs.length];
    Kernels kernels = program.newEvaluator();
    kernels.record(x, row);
    assertThat(kernels.logDensity(x, gradient)).isEqualTo(60);
    assertThat(gradient).containsExactly(0, 0, 2, 30);
    assertThat(row)
        .containsExactly(new double[] {10, 20, Math.exp(2), 7, 30, 30, 12}, within(1e-14));
  }

  @Test
  void badArgumentsAreNamed() {
    var s = new Sketch(2);
    s.add(s.times(s.x(0), s.x(1)));
    int[] none = {};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Program.of(s.graph, new int[] {1, 1}, 0, none))
        .withMessageContaining("coordinate 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Program.of(s.graph, new int[] {0}, 0, none))
        .withMessageContaining("variable 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> s.compile(3))
        .withMessageContaining("3 latents");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> s.exp(99))
        .withMessageContaining("node 99");
  }

  private static double[] point(Sketch sketch, int seed) {
    return new Random(seed).doubles(sketch.dimension, 0.3, 0.9).toArray();
  }
}

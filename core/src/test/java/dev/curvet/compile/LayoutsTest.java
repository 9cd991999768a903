package dev.curvet.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.compile.graph.Op;
import dev.curvet.target.internal.Kernels.Call;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The layouts that the compiler chooses for speed, each against differences of the plain graph. */
class LayoutsTest {
  private final Random random = new Random(1);

  /** With few latents the tape is linear in them, and with all it is not. */
  @ParameterizedTest
  @ValueSource(ints = {0, 20, 41})
  void aWideTapeUnderAPredictorIsRight(int latents) {
    int size = 20;
    var s = new Sketch(2 * size + 1);
    int[] effects = new int[size];
    for (int j = 0; j < size; j++) {
      int local = s.exp(s.x(size + j));
      int square = s.times(local, local);
      int share = s.of(Op.DIV, square, s.plus(square, s.x(2 * size)));
      effects[j] = s.times(s.x(j), s.of(Op.SQRT, share));
    }
    for (int i = 0; i < 37; i++) {
      s.add(s.of(Op.SOFTPLUS, predictor(s, size, j -> effects[j])));
    }
    verify(s, latents);
  }

  @Test
  void predictorsInAProductStayOffTheTapeAndKeepToTheirOwnColumns() {
    int size = 16;
    int rows = 203;
    var s = new Sketch(3 * size);
    int[][] parts = new int[3][rows];
    for (int k = 0; k < 3; k++) {
      int first = k * size;
      for (int i = 0; i < rows; i++) {
        parts[k][i] = predictor(s, size, j -> s.x(first + j));
      }
    }
    for (int i = 0; i < rows; i++) {
      s.add(s.of(Op.SOFTPLUS, s.plus(s.times(parts[0][i], parts[1][i]), parts[2][i])));
    }
    // On the tape, each entry of the two factors would be counted at a nanosecond.
    assertThat(verify(s, size).cost(Call.GRADIENT)).isLessThan(2.0 * rows * size);
  }

  @ParameterizedTest
  @ValueSource(ints = {9, 50, 700})
  void crossedEffectsInLongStretchesAreRight(int inner) {
    int outer = 1500 / inner + 2;
    var s = new Sketch(inner + outer);
    for (int a = 0; a < outer; a++) {
      for (int b = 0; b < inner; b++) {
        if (random.nextInt(60) > 0) {
          int sum = s.plus(s.x(b), s.scaled(random.nextDouble(), s.x(inner + a)));
          s.add(s.of(Op.SOFTPLUS, sum));
        }
      }
    }
    verify(s, inner);
  }

  private int predictor(Sketch s, int size, IntUnaryOperator column) {
    return s.graph.sum(
        IntStream.range(0, size)
            .map(j -> s.scaled(random.nextDouble(-0.5, 0.5), column.applyAsInt(j)))
            .toArray());
  }

  private Program verify(Sketch s, int latents) {
    Program program = Checks.verify(s, latents);
    Checks.assertTwinsAgree(program, random.doubles(s.dimension, 0.3, 0.9).toArray());
    return program;
  }
}

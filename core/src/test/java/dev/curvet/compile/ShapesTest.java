package dev.curvet.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.curvet.compile.graph.Op;
import dev.curvet.sparse.Pattern;
import dev.curvet.target.internal.Kernels;
import dev.curvet.target.internal.Kernels.Call;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapesTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 7, 8, 9, 33, 40, 514, 1100})
  void aChainIsRightAtAwkwardLengths(int n) {
    verifyWithTwins(Models.chain(n), n);
  }

  @Test
  void aChainHasItsDiagonalThenItsBandThenItsDenseRows() {
    int n = 100;
    Program program = Models.chain(n).compile(n);
    Pattern pattern = program.hessianPattern();
    assertThat(program.composite).isNull();
    assertThat(program.direct.groups())
        .extracting(group -> group.lanes)
        .containsExactly(n - 1, 5, 1);
    int at = 0;
    for (int i = 0; i < n + 5; i++, at++) {
      assertThat(new int[] {pattern.row(at), pattern.column(at)}).containsExactly(i, i);
    }
    for (int t = 1; t < n; t++, at++) {
      assertThat(new int[] {pattern.row(at), pattern.column(at)}).containsExactly(t, t - 1);
    }
    // The observations' noise meets no other parameter.
    for (int k = 0; k < 5; k++) {
      for (int column = 0; column < (k == 4 ? n : n + k); column++, at++) {
        assertThat(new int[] {pattern.row(at), pattern.column(at)}).containsExactly(n + k, column);
      }
    }
    assertThat(pattern.entryCount()).isEqualTo(at);
  }

  @Test
  void dataOfZeroAndOneDoNotSplitAGroup() {
    Program program = verifyWithTwins(Models.grouped(700, 20), 20);
    assertThat(program.direct.groups()).extracting(group -> group.lanes).containsExactly(700, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "100, 3, true, false",
    "600, 25, true, false",
    "100, 25, false, false",
    "100, 25, true, true",
    "10, 25, true, false",
    "40, 200, true, false"
  })
  void linearPredictorsAreRightAndKeepTheGroupsApart(
      int rows, int coefficients, boolean asDot, boolean scaled) {
    int groups = 15;
    Program program =
        verifyWithTwins(Models.regression(rows, groups, coefficients, asDot, scaled), groups);
    Pattern pattern = program.hessianPattern();
    assertThat(IntStream.range(0, pattern.entryCount()).filter(k -> pattern.row(k) < groups))
        .hasSize(groups);
  }

  @Test
  void recursionsThroughTimeAreRight() {
    verifyWithTwins(Models.garch(200), 0);
    verifyWithTwins(Models.hiddenMarkov(60), 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 7})
  void mixturesAreRight(int components) {
    verifyWithTwins(Models.mixture(50, components), 2);
  }

  @Test
  void aSharedValueKeepsTheHessianSparseAndTheColoursFew() {
    int n = 300;
    Program program = verifyWithTwins(Models.sharedValue(n), n);
    assertThat(program.hessianPattern().entryCount()).isEqualTo((n + 2) + (n - 1) + 2 * n + 1);
    assertThat(Objects.requireNonNull(program.composite).colouring(Call.HESSIAN).colours)
        .hasSizeLessThanOrEqualTo(5);
  }

  @Test
  void oneTermThatSumsTenThousandPiecesIsSparse() {
    int n = 10_000;
    var s = new Sketch(n);
    int total = s.number(0);
    for (int i = 0; i < n; i++) {
      total = s.minus(total, s.exp(s.scaled(1 + i % 3, s.x(i))));
    }
    assertThat(Checks.verify(s.add(total), n).hessianPattern().entryCount()).isEqualTo(n);
  }

  @Test
  void aFunctionOfTenThousandPiecesIsRight() {
    var s = new Sketch(3);
    int[] pieces =
        IntStream.range(0, 10_000).map(i -> s.of(Op.SIN, s.scaled(1e-4 * i, s.x(i % 3)))).toArray();
    Checks.verify(s.add(s.of(Op.LOG, s.graph.sum(pieces))), 1);
  }

  @Test
  void aRecursionOneHundredThousandDeepIsRight() {
    var s = new Sketch(2);
    int state = s.x(0);
    for (int t = 0; t < 100_000; t++) {
      state = s.of(Op.SQRT, s.plus(s.times(s.x(1), state), s.x(0)));
    }
    Checks.verify(s.add(state), 1);
  }

  @Test
  void aVariableReadThroughTwoIndexArraysHasTheRightDiagonal() {
    var s = new Sketch(6);
    var random = new Random(1);
    for (int i = 0; i < 400; i++) {
      int product = s.times(s.x(random.nextInt(6)), s.x(random.nextInt(6)));
      s.add(s.exp(s.scaled(random.nextDouble(), product)));
    }
    verifyWithTwins(s, 3);
  }

  @Test
  void manyRareShapesMakeFewKernels() {
    var s = new Sketch(8);
    Op[] ops = {Op.SIN, Op.TANH, Op.SOFTPLUS, Op.INV_LOGIT};
    for (int code = 0; code < 1024; code++) {
      for (int lane = 0; lane < 4; lane++) {
        int e = s.plus(s.x(lane), s.x(4 + code % 4));
        for (int digit = 0; digit < 5; digit++) {
          e = s.of(ops[(code >> (2 * digit)) & 3], e);
        }
        s.add(e);
      }
    }
    assertThat(Checks.verify(s, 4).direct.groups()).hasSizeLessThan(50);
  }

  @Test
  void aHessianTooDenseToStoreIsRefusedAndTheGradientStillWorks() {
    int n = 9000;
    var s = new Sketch(n);
    s.add(s.exp(s.graph.sum(IntStream.range(0, n).map(s::x).toArray())));
    Program program = s.compile(n);
    Kernels kernels = program.newEvaluator();
    double[] gradient = new double[n];
    assertThat(kernels.logDensity(new double[n], gradient)).isEqualTo(1);
    assertThat(gradient).containsOnly(1);
    assertThat(kernels.cost(Kernels.Call.GRADIENT)).isFinite();
    assertThat(kernels.cost(Kernels.Call.HESSIAN)).isInfinite();
    assertThatIllegalArgumentException()
        .isThrownBy(program::hessianPattern)
        .withMessageContaining("9000 coordinates");
  }

  private static Program verifyWithTwins(Sketch sketch, int latents) {
    Program program = Checks.verify(sketch, latents);
    Checks.assertTwinsAgree(program, new Random(4).doubles(sketch.dimension, 0.3, 0.9).toArray());
    return program;
  }
}

package dev.curvet.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.curvet.bindings.SuiteSparse;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnalysisTest {
  private static Analysis ordered(Pattern pattern, Ordering ordering) {
    return Analysis.builder(pattern).ordering(ordering).build();
  }

  private static double logDeterminant(Analysis analysis, double[] values) {
    ModifiedLdl ldl = analysis.newFactor();
    ldl.factor(values);
    return ldl.logDeterminant();
  }

  /** A dense first column, which fills the whole factor in the natural order. */
  private static Pattern star(int size) {
    return Pattern.of(size, IntStream.range(0, size).toArray(), new int[size]);
  }

  @Test
  void nestedDissectionIsChosenWhenItSavesWork() {
    assumeTrue(SuiteSparse.load().filter(SuiteSparse::hasNestedDissection).isPresent());
    SymmetricMatrix cube = Shapes.cube(16);
    Analysis chosen = ordered(cube.pattern(), Ordering.AUTO);
    Analysis amd = ordered(cube.pattern(), Ordering.AMD);
    assertThat(chosen.ordering()).isEqualTo(Ordering.NESTED_DISSECTION);
    assertThat(chosen.backend()).isEqualTo(Backend.NATIVE);
    assertThat(chosen.flops()).isLessThan(amd.flops());
    assertThat(logDeterminant(chosen, cube.values()))
        .isCloseTo(logDeterminant(amd, cube.values()), within(1e-9));
  }

  @Test
  void theJavaBackEndHasNoNestedDissection() {
    var builder = Analysis.builder(star(5)).backend(Backend.JAVA);
    assertThat(builder.build().backend()).isEqualTo(Backend.JAVA);
    assertThatIllegalArgumentException()
        .isThrownBy(builder.ordering(Ordering.NESTED_DISSECTION)::build)
        .withMessageContaining("needs the native back end");
  }

  @Test
  void aFactorBeyondAnIntIndexIsRefusedWithItsSize() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ordered(star(70_000), Ordering.NATURAL))
        .withMessageContainingAll("2,450,035,000 entries", "int index");
  }

  @Test
  void aFactorBeyondTheHeapIsRefusedWithItsSize() {
    assumeTrue(Runtime.getRuntime().maxMemory() < 14e9);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ordered(star(60_000), Ordering.NATURAL))
        .withMessageContainingAll("1,800,030,000 entries", "13,733 MB", "-Xmx");
  }

  @Test
  void threadsThatShareAnAnalysisGetTheSameBits() {
    SymmetricMatrix cube = Shapes.cube(6);
    Analysis analysis = Analysis.of(cube.pattern(), 216);
    double[] results =
        IntStream.range(0, 16)
            .parallel()
            .mapToDouble(_ -> logDeterminant(analysis, cube.values()))
            .toArray();
    assertThat(Arrays.stream(results).distinct()).hasSize(1);
  }

  @Test
  void aTrustedCountOutOfRangeIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Analysis.of(star(5), 6))
        .withMessageContaining("from 0 to 5, not 6");
  }
}

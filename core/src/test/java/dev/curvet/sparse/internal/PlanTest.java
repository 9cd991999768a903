package dev.curvet.sparse.internal;

import static dev.curvet.sparse.Numbers.assertClose;
import static dev.curvet.sparse.Numbers.normals;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.curvet.sparse.Backend;
import dev.curvet.sparse.DenseLdl;
import dev.curvet.sparse.Ordering;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.Shapes;
import dev.curvet.sparse.SymmetricMatrix;
import dev.curvet.sparse.kernels.BlockKernels;
import dev.curvet.sparse.symbolic.Permutations;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanTest {
  private static final int[] NONE = {};
  private static final double[] U = {1, 2, 3};

  private static Plan plan(SymmetricMatrix a, int... regularised) {
    return Plan.of(a.pattern(), a.pattern().size(), regularised, Backend.AUTO);
  }

  @Test
  void theStorageFollowsTheStructure() {
    assertThat(plan(Shapes.arrow(50, 5), 52, 53, 54).method())
        .isEqualTo("tridiagonal with 5 dense rows");
    assertThat(plan(Shapes.of(90, (i, _) -> i >= 70)).method()).startsWith("diagonal with");
    assertThat(plan(Shapes.of(90, (i, j) -> i - j <= 2 || i >= 88)).method())
        .isEqualTo("simplicial with 2 dense rows");
    assertThat(plan(Shapes.cube(9)).method()).isEqualTo("supernodal");
  }

  @Test
  void aChainKeepsItsNaturalOrderWhenItsLastRowsAreSparse() {
    Plan plan = plan(Shapes.of(102, (i, j) -> i < 100 ? i == j + 1 : j == 0 || i == 101));
    assertThat(plan.ordering()).isEqualTo(Ordering.NATURAL);
    assertThat(plan.method()).isEqualTo("tridiagonal with 2 dense rows");
  }

  @Test
  void aDenseFirstRowIsMovedOutOfTheWay() {
    assertThat(plan(Shapes.of(100, (_, j) -> j == 0)).factorEntries()).isEqualTo(199);
  }

  @Test
  void regularisedVariablesComeLastInTheOrderGiven() {
    assertThat(plan(Shapes.square(12), 77, 3, 40).order()).endsWith(77, 3, 40);
  }

  @Test
  void anArrowIsSolvedUnderAPermutationThatIsNotItsOwnInverse() {
    Pattern pattern = Pattern.of(3, new int[] {0, 1, 2, 1, 2}, new int[] {0, 1, 2, 0, 0});
    LdlFactor factor = Plan.withOrder(pattern, 3, 0, new int[] {1, 2, 0}).newFactor();
    factor.factor(new double[] {10, 3, 5, 1, 2}, U);
    double[] x = new double[3];
    factor.solve(new double[] {18, 7, 17}, x);
    assertClose(x, new double[] {1, 2, 3}, 1e-15);
  }

  @Test
  void aSavedOrderGivesTheSameBits() {
    for (SymmetricMatrix a : List.of(Shapes.arrow(300, 4), Shapes.square(9), Shapes.cube(8))) {
      int size = a.pattern().size();
      Plan plan = plan(a, size - 1, size - 2);
      Plan restored = Plan.withOrder(a.pattern(), size, 2, plan.order());
      assertThat(gradient(restored, a.values())).isEqualTo(gradient(plan, a.values()));
    }
  }

  private static double[] gradient(Plan plan, double[] values) {
    LdlFactor factor = plan.newFactor();
    assertThat(factor.factor(values, U)).isEqualTo(-1);
    double[] weights = new double[values.length];
    Arrays.fill(weights, 7);
    factor.halfLogDeterminantAdjoint(weights);
    return weights;
  }

  @Test
  void entriesOutsideTheLeadingBlockAreNeitherReadNorWritten() {
    SymmetricMatrix whole = Shapes.arrow(40, 3);
    Pattern pattern = whole.pattern();
    double[] values = whole.values();
    int[] inside = IntStream.range(0, values.length).filter(e -> pattern.row(e) < 40).toArray();
    double[] block = IntStream.of(inside).mapToDouble(e -> values[e]).toArray();
    Arrays.setAll(values, e -> pattern.row(e) < 40 ? values[e] : Double.NaN);
    double[] expected = new double[values.length];
    Arrays.fill(expected, 7);
    double[] ofBlock = gradient(plan(Shapes.arrow(40, 0)), block);
    IntStream.range(0, inside.length).forEach(k -> expected[inside[k]] = ofBlock[k]);
    assertThat(gradient(Plan.of(pattern, 40, NONE, Backend.AUTO), values)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-160, 1e-25, 1e-12, 1, 1e12, 1e25, 1e160, 1e300})
  void aChainIsRightAtAnyScale(double scale) {
    SymmetricMatrix a = Shapes.arrow(300, 2);
    Plan plan = plan(a);
    double expected =
        new DenseLdl(a.pattern(), a.values(), plan.order(), new double[0]).logDeterminant();
    LdlFactor factor = plan.newFactor();
    assertThat(factor.factor(Arrays.stream(a.values()).map(v -> v * scale).toArray(), U))
        .isEqualTo(-1);
    assertThat(factor.logDeterminant()).isCloseTo(expected + 302 * Math.log(scale), within(1e-8));
  }

  @Test
  void theLogDeterminantOfManyPivotsDoesNotOverflow() {
    int[] all = Permutations.identity(50_001);
    double[] values = new Random(1).doubles(all.length, 1, 1000).toArray();
    LdlFactor factor =
        Plan.of(Pattern.of(all.length, all, all), all.length, NONE, Backend.JAVA).newFactor();
    factor.factor(values, U);
    assertThat(factor.logDeterminant())
        .isCloseTo(Arrays.stream(values).map(Math::log).sum(), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, -1})
  void everyStorageNamesTheVariableOfABadPivot(double bad) {
    SymmetricMatrix a = Shapes.arrow(22, 3);
    for (Storage storage : Storage.values()) {
      LdlFactor factor = storage.plan(a.pattern(), 0, Permutations.identity(25)).newFactor();
      for (int i = 0; i < 25; i++) {
        double[] values = a.values();
        values[i] = bad;
        assertThat(factor.factor(values, U)).isEqualTo(i);
      }
    }
  }

  @Test
  void wideBordersAndSplitPanelsSolveAndInvert() {
    for (SymmetricMatrix a :
        List.of(
            Shapes.arrow(301, 11),
            Shapes.arrow(260, 1),
            Shapes.of(250, (_, _) -> true),
            Shapes.cube(11))) {
      int size = a.pattern().size();
      LdlFactor factor = plan(a).newFactor();
      factor.factor(a.values(), U);
      double[] b = normals(new Random(1), size);
      double[] x = new double[size];
      factor.solve(b, x);
      assertClose(Shapes.times(a, x), b, 1e-12);
      // The diagonal of A A⁻¹ is 1, and it needs the inverse only on the pattern.
      double[] products = a.values();
      double[] inverse = new double[products.length];
      factor.halfInverse(inverse);
      for (int e = 0; e < products.length; e++) {
        products[e] *= inverse[e] * (e < size ? 2 : 1);
      }
      double[] ones = new double[size];
      Arrays.fill(ones, 1);
      assertClose(Shapes.times(SymmetricMatrix.of(a.pattern(), products), ones), ones, 1e-12);
    }
  }

  @Test
  void repeatedWorkAllocatesNothing() {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    SymmetricMatrix a = Shapes.arrow(60, 4);
    double[] values = a.values();
    double[] weights = a.values();
    double[] b = normals(new Random(1), 64);
    double[] x = new double[64];
    for (Storage storage : Storage.values()) {
      // Vector kernels allocate until the JIT has compiled them, so only a benchmark can judge
      // them.
      Plan plan = storage.plan(a.pattern(), 2, Permutations.identity(64));
      LdlFactor factor = new PermutedFactor(plan, BlockKernels.choose(false));
      long least = Long.MAX_VALUE;
      for (int round = 0; round < 5; round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        factor.factor(values, U);
        x[0] = factor.logDeterminant();
        factor.solve(b, x);
        factor.multiplyRoot(b, x);
        factor.pivotDirection(1, x);
        factor.kineticAdjoint(b, weights);
        factor.transportAdjoint(b, b, b, weights);
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      }
      assertThat(least).isZero();
    }
  }

  @Test
  void aSavedOrderThatIsNoPermutationIsRefused() {
    Pattern pattern = Shapes.arrow(3, 0).pattern();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plan.withOrder(pattern, 3, 0, new int[] {0, 2, 2}))
        .withMessage("the order repeats 2 at index 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plan.withOrder(pattern, 3, 0, new int[] {0, 3, 1}))
        .withMessageContaining("3 at index 1");
  }
}

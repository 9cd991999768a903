package dev.curvet.sparse;

import static dev.curvet.sparse.Numbers.assertClose;
import static dev.curvet.sparse.Numbers.normals;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;

class ModifiedLdlTest {
  private final SymmetricMatrix grid = Shapes.square(5);
  private final Analysis analysis = Analysis.of(grid.toEjml(), 25);
  private final ModifiedLdl ldl = analysis.newFactor();

  private static DMatrixRMaj dense(DMatrix matrix) {
    var result = new DMatrixRMaj(matrix.getNumRows(), matrix.getNumCols());
    DConvertMatrixStruct.convert(matrix, result);
    return result;
  }

  private DMatrixRMaj inverse() {
    var inverse = new DMatrixRMaj(25, 25);
    CommonOps_DDRM.invert(dense(grid.toEjml()), inverse);
    return inverse;
  }

  @Test
  void solvesSeveralRightHandSidesAndInPlace() {
    ldl.factor(grid.toEjml());
    assertClose(ldl.solve(CommonOps_DDRM.identity(25)).data, inverse().data, 1e-13);
    double[] x = normals(new Random(1), 25);
    double[][] sides = {Shapes.times(grid, x), Shapes.times(grid, x)};
    ldl.solve(sides, sides);
    assertClose(sides[0], x, 1e-13);
    assertClose(sides[1], x, 1e-13);
  }

  @Test
  void theSelectedInverseIsTheInverseOnThePattern() {
    ldl.factor(grid.toEjml());
    DMatrixRMaj inverse = inverse();
    DMatrixSparseCSC selected = ldl.selectedInverse();
    assertThat(selected.nz_length).isEqualTo(grid.toEjml().nz_length);
    selected
        .createCoordinateIterator()
        .forEachRemaining(
            e -> assertThat(e.value).isCloseTo(inverse.get(e.row, e.col), within(1e-13)));
    double[] variances = new double[25];
    ldl.inverseDiagonal(variances);
    assertClose(variances, CommonOps_DDRM.extractDiag(inverse, null).data, 1e-13);
  }

  @Test
  void drawsHaveTheMatrixAsTheirCovarianceOrPrecision() {
    ldl.factor(grid.toEjml());
    assertClose(covariance(ldl::drawWithCovariance), dense(grid.toEjml()).data, 0.04);
    assertClose(covariance(ldl::drawWithPrecision), inverse().data, 0.04);
  }

  private static double[] covariance(BiConsumer<Random, double[]> draw) {
    var random = new Random(1);
    double[] x = new double[25];
    double[] sums = new double[25 * 25];
    for (int k = 0; k < 20_000; k++) {
      draw.accept(random, x);
      Arrays.setAll(sums, c -> sums[c] + x[c / 25] * x[c % 25] / 20_000);
    }
    return sums;
  }

  @Test
  void eachUBelongsToItsVariableWhenTheRegularisedAreReordered() {
    Analysis mixed = Analysis.of(grid.pattern(), 4);
    int[] order = mixed.order();
    assertThat(Arrays.copyOf(order, 4)).containsExactlyInAnyOrder(0, 1, 2, 3);
    assertThat(Arrays.copyOfRange(order, 4, 25)).isNotEqualTo(IntStream.range(4, 25).toArray());
    double[] values = grid.values();
    values[12] = -3;
    double[] u = new Random(1).doubles(21, 1, 5).toArray();
    ModifiedLdl factor = mixed.newFactor();
    factor.factor(values, u);
    double[] ordered = IntStream.range(4, 25).mapToDouble(k -> u[order[k] - 4]).toArray();
    var expected = new DenseLdl(grid.pattern(), values, order, ordered);
    assertClose(Numbers.permuted(factor.shift(), order), expected.shift, 1e-13);
    assertClose(factor.pivots(), expected.pivots, 1e-13);
    assertClose(dense(factor.lower()).data, new DMatrixRMaj(expected.lower).data, 1e-13);
  }

  @Test
  void keepingTheRegularisedOrderGivesTheSameMatrixUnderEveryOrdering() {
    double[] u = new double[10];
    Arrays.fill(u, 4);
    var natural = new DenseLdl(grid.pattern(), grid.values(), IntStream.range(0, 25).toArray(), u);
    for (Ordering ordering : new Ordering[] {Ordering.AUTO, Ordering.AMD, Ordering.NATURAL}) {
      var builder = Analysis.builder(grid.pattern()).trusted(15).keepRegularisedOrder(true);
      ModifiedLdl factor = builder.ordering(ordering).build().newFactor();
      factor.factor(grid.values(), 4);
      assertClose(factor.shift(), natural.shift, 1e-13);
    }
  }

  @Test
  void theAdjointOfTheLogDeterminantIsTheInverse() {
    ldl.factor(grid.toEjml());
    double[] ofPivots = Arrays.stream(ldl.pivots()).map(d -> 1 / d).toArray();
    DMatrixSparseCSC adjoint = ldl.adjoint(new DMatrixSparseCSC(25, 25), ofPivots);
    assertClose(dense(adjoint).data, dense(ldl.selectedInverse()).data, 1e-13);
    double[] gradient = new double[analysis.pattern().entryCount()];
    ldl.logDeterminantGradient(gradient);
    double[] values = SymmetricMatrix.of(grid.toEjml()).values();
    assertThat(Numbers.dot(gradient, values)).isCloseTo(25, within(1e-12));
  }

  @Test
  void theAdjointOfTheTraceIsTheIdentity() {
    // tr A = Σ L(i, j)² D(j)
    ldl.factor(grid.toEjml());
    double[] pivots = ldl.pivots();
    DMatrixSparseCSC ofLower = ldl.lower();
    double[] ofPivots = new double[25];
    for (int p = 0; p < ofLower.nz_length; p++) {
      int j = analysis.lowerPattern().column(p);
      ofPivots[j] += ofLower.nz_values[p] * ofLower.nz_values[p];
      ofLower.nz_values[p] *= 2 * pivots[j];
    }
    assertClose(
        dense(ldl.adjoint(ofLower, ofPivots)).data, CommonOps_DDRM.identity(25).data, 1e-13);
  }

  @Test
  void anEmptyMatrixHasDeterminantOne() {
    ModifiedLdl empty = Analysis.of(new DMatrixSparseCSC(0, 0), 0).newFactor();
    empty.factor(new double[0]);
    assertThat(empty.logDeterminant()).isZero();
    assertThat(empty.selectedInverse().nz_length).isZero();
  }

  @Test
  void aBadPivotNamesItsVariableAndVoidsTheFactor() {
    ModifiedLdl factor = Analysis.of(grid.pattern(), 25).newFactor();
    double[] values = grid.values();
    factor.factor(values);
    values[7] = -1;
    assertThatExceptionOfType(PivotException.class)
        .isThrownBy(() -> factor.factor(values))
        .withMessageContaining("not positive definite: the pivot of variable 7")
        .matches(e -> e.variable() == 7 && e.isTrusted() && e.pivot() <= -1);
    assertThatIllegalStateException().isThrownBy(factor::logDeterminant);
  }

  @Test
  void everyValueThatIsNotFiniteIsNamed() {
    for (SymmetricMatrix a : new SymmetricMatrix[] {grid, Shapes.arrow(9, 2), Shapes.cube(3)}) {
      Pattern pattern = a.pattern();
      ModifiedLdl factor = Analysis.of(pattern, pattern.size() - 2).newFactor();
      for (int e = 0; e < pattern.entryCount(); e++) {
        double[] values = a.values();
        values[e] = e % 2 == 0 ? Double.NaN : Double.POSITIVE_INFINITY;
        assertThatIllegalArgumentException()
            .isThrownBy(() -> factor.factor(values, 1))
            .withMessageContaining(
                "(" + pattern.row(e) + ", " + pattern.column(e) + ") is " + values[e]);
      }
    }
  }

  @Test
  void anOverflowSaysToRaiseU() {
    ModifiedLdl factor = Analysis.of(Shapes.arrow(2, 0).pattern(), 0).newFactor();
    assertThatExceptionOfType(PivotException.class)
        .isThrownBy(() -> factor.factor(new double[] {0, 0, 1e200}, 1e-100))
        .withMessageContainingAll("overflowed", "raise u");
  }

  @Test
  void badArgumentsAreRefused() {
    ModifiedLdl factor = Analysis.of(grid.pattern(), 20).newFactor();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> factor.factor(grid.values()))
        .withMessage("u has 0 values, and 5 variables are regularised");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> factor.factor(grid.values(), new double[] {1, 1, Double.NaN, 1, 1}))
        .withMessageContaining("u[2] is NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> factor.factor(new double[3], 1))
        .withMessage("the array of values has length 3, not 65");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> factor.factor(Shapes.arrow(25, 0).toEjml(), 1))
        .withMessage("entry (5, 4) is outside the analysed pattern");
  }
}

package dev.curvet.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Matrices from the SuiteSparse Matrix Collection (Davis and Hu, 2011). */
@EnabledIfSystemProperty(named = "curvet.data", matches = ".+")
class PublicMatricesTest {
  private static SymmetricMatrix read(String name) throws IOException {
    return MatrixMarket.read(Path.of(System.getProperty("curvet.data"), "matrices", name + ".mtx"));
  }

  @ParameterizedTest
  @CsvSource({
    "LFAT5, 73.53277614",
    "bcsstk02_array, 499.4682358",
    "lund_a, 2397.220804",
    "Trefethen_500, 3498.623169",
    "1138_bus, 4240.821185",
    "bcsstk16, 96826.29285"
  })
  void logDeterminantsMatchCholmodOnBothBackEnds(String name, double expected) throws IOException {
    SymmetricMatrix a = read(name);
    for (Backend backend : new Backend[] {Backend.AUTO, Backend.JAVA}) {
      for (Ordering ordering : new Ordering[] {Ordering.AUTO, Ordering.AMD}) {
        ModifiedLdl ldl =
            Analysis.builder(a.pattern()).backend(backend).ordering(ordering).build().newFactor();
        ldl.factor(a.values());
        assertThat(ldl.logDeterminant()).isCloseTo(expected, within(1e-9 * expected));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "tumorAntiAngiogenesis_2, 1e-8",
    "tumorAntiAngiogenesis_2, 1",
    "tumorAntiAngiogenesis_2, 1e4",
    "reorientation_1, 1e-8",
    "reorientation_1, 1",
    "reorientation_1, 1e8"
  })
  void anIndefiniteMatrixMatchesTheDenseAlgorithmOrOverflowsWithIt(String name, double u)
      throws IOException {
    SymmetricMatrix a = read(name);
    double[] scales = new double[a.pattern().size()];
    Arrays.fill(scales, u);
    for (Ordering ordering : new Ordering[] {Ordering.AUTO, Ordering.NATURAL}) {
      Analysis analysis = Analysis.builder(a.pattern()).trusted(0).ordering(ordering).build();
      ModifiedLdl ldl = analysis.newFactor();
      double expected =
          new DenseLdl(a.pattern(), a.values(), analysis.order(), scales).logDeterminant();
      if (Double.isFinite(expected)) {
        ldl.factor(a.values(), u);
        assertThat(ldl.logDeterminant()).isCloseTo(expected, within(1e-9 * Math.abs(expected)));
      } else {
        assertThatExceptionOfType(PivotException.class)
            .isThrownBy(() -> ldl.factor(a.values(), u))
            .withMessageContainingAll("overflowed", "raise u");
      }
    }
  }
}

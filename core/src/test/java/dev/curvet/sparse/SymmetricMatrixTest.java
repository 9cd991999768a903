package dev.curvet.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;

class SymmetricMatrixTest {
  /** A 2 × 2 matrix whose second column starts at {@code second}. */
  private static DMatrixSparseCSC stored(int second, int[] rows, double... values) {
    var matrix = new DMatrixSparseCSC(2, 2);
    matrix.col_idx = new int[] {0, second, rows.length};
    matrix.nz_rows = rows;
    matrix.nz_values = values;
    matrix.nz_length = rows.length;
    return matrix;
  }

  private static void assertRefused(DMatrixSparseCSC matrix, String... parts) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SymmetricMatrix.of(matrix))
        .withMessageContainingAll(parts);
  }

  @Test
  void unsortedEntriesAreAcceptedAndRepeatsAreSummed() {
    var matrix = SymmetricMatrix.of(stored(3, new int[] {1, 0, 1, 1, 0}, 0.25, 4, 0.75, 5, 1));
    assertThat(matrix.values()).containsExactly(4, 1, 5);
    assertThat(matrix.toEjml().nz_values).containsExactly(4, 1, 1, 5);
  }

  @Test
  void mirrorEntriesMayDifferByRounding() {
    var matrix = stored(2, new int[] {0, 1, 0, 1}, 4, 0.3, 0.1 + 0.2, 5);
    assertThat(SymmetricMatrix.of(matrix).values()).containsExactly(4, 0.3, 5);
  }

  @Test
  void oneTriangleIsReadOnlyWhenAskedFor() {
    var upper = stored(1, new int[] {0, 1, 0}, 4, 5, 1);
    assertRefused(upper, "not symmetric", "ofTriangle");
    assertThat(SymmetricMatrix.ofTriangle(upper).toEjml().nz_values).containsExactly(4, 1, 1, 5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SymmetricMatrix.ofTriangle(stored(1, new int[] {1, 0}, 1, 1)))
        .withMessageContaining("not triangular: entry (0, 1)");
  }

  @Test
  void aBadMatrixIsRefusedWithThePlace() {
    int[] rows = {0, 1, 0, 1};
    assertRefused(new DMatrixSparseCSC(2, 3), "not square");
    assertRefused(stored(2, rows, 4, 1, 2, 5), "entry (1, 0) is 1.0 and entry (0, 1) is 2.0");
    assertRefused(stored(2, rows, 4, 1, Double.NaN, 5), "not finite: entry (0, 1)");
    assertRefused(stored(1, new int[] {0, 2}, 1, 1), "(2, 1) is outside");
    assertRefused(stored(5, rows, 4, 1, 1, 5), "column 0");
  }

  @Test
  void aFactorFollowsAMatrixWhoseStorageChanges() {
    var matrix = stored(2, new int[] {0, 1, 0, 1}, 4, 1, 1, 5);
    ModifiedLdl ldl = Analysis.of(matrix, 2).newFactor();
    ldl.factor(matrix);
    matrix.nz_rows = new int[] {1, 0, 0, 1};
    matrix.nz_values = new double[] {2, 4, 2, 5};
    ldl.factor(matrix);
    assertThat(ldl.pivots()).containsExactly(4, 4);
  }
}

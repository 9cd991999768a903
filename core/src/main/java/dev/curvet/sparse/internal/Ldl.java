package dev.curvet.sparse.internal;

import dev.curvet.sparse.kernels.Loops;
import java.util.Arrays;

/**
 * One way of storing the unit triangle L of a leading block, with its form of the paper's Algorithm
 * 1. All is in pivot order, and the tail of a longer vector is left alone.
 *
 * <p>A reverse sweep turns a lower triangular seed E into the symmetric Z with df = ½ tr(Z dA), on
 * the pattern of L. From the last column to the first, for i ≥ j,
 *
 * <pre>Z(i, j) = E(i, j) − Σ_{k > j} Z(i, k) L(k, j)</pre>
 *
 * <p>and Z(j, j) then takes the slope of sabs. With E = D⁻¹ this is Takahashi's recurrence for G⁻¹.
 * The diagonals of E and Z are in {@link Pivots#adjoint}.
 */
abstract class Ldl {
  /** Receives an entry below the diagonal, as the place where it is stored. */
  interface Visitor {
    void visit(int row, int column, double[] storage, int slot);
  }

  final int size;
  final Pivots pivots;

  Ldl(int size, Pivots pivots) {
    this.size = size;
    this.pivots = pivots;
  }

  /** Factors A, whose diagonal is in the pivots. Returns the first refused pivot, or −1. */
  abstract int factor(double[] values);

  /** Writes x = L⁻¹ b, where b starts at an offset. With no offset, x may be b. */
  abstract void forward(double[] b, int offset, double[] x);

  /** Replaces x by L⁻ᵀ x. */
  abstract void backward(double[] x);

  /** Replaces x by L x. */
  abstract void multiply(double[] x);

  /** Writes x = Lᵀ v. They may be the same array. */
  abstract void multiplyTransposed(double[] v, double[] x);

  /** Sets E to zero below the diagonal. */
  abstract void clearSeed();

  /** Subtracts a bᵀ from E, on and below the diagonal. */
  abstract void subtractFromSeed(double[] a, double[] b);

  /** Turns E into Z. */
  abstract void sweep();

  /** Writes Z to the caller's entries off the diagonal. */
  abstract void storeAdjoint(double[] weights);

  /** Visits L, or E or Z, array by array, with rows ascending in a column. Stored zeros count. */
  abstract void visit(boolean adjoint, Visitor visitor);

  /** Writes x = (L D Lᵀ)⁻¹ b. They may be the same array. */
  void solve(double[] b, double[] x) {
    forward(b, 0, x);
    Loops.multiply(x, pivots.inverses, x, size);
    backward(x);
  }

  /**
   * Writes {@code rows[k]} = D⁻¹ L⁻¹ b for each k from {@code first}, where b starts at {@code
   * offsets[k]} in {@code sources[k]}. That may be the row itself.
   */
  void eliminateRows(double[][] sources, int[] offsets, double[][] rows, int first) {
    for (int k = first; k < rows.length; k++) {
      forward(sources[k], offsets[k], rows[k]);
      Loops.multiply(rows[k], pivots.inverses, rows[k], size);
    }
  }

  /** Writes x = L⁻ᵀ e, where e picks pivot j. */
  void direction(int j, double[] x) {
    Arrays.fill(x, 0, size, 0);
    x[j] = 1;
    backward(x);
  }

  /** Starts an in-place substitution from b. */
  @SuppressWarnings("ReferenceEquality")
  final void copy(double[] b, int offset, double[] x) {
    if (b != x) {
      System.arraycopy(b, offset, x, 0, size);
    }
  }
}

package dev.curvet.dynamics;

import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.internal.LdlFactor;
import java.util.Arrays;

/**
 * Makes a leading block positive definite by inflating its diagonal, in each variable's own units.
 */
public final class Shift {
  /** The u of a factorization that regularises nothing. */
  public static final double[] NONE = {};

  /**
   * The shares of the diagonal that are tried: from one that hardly shows to one that swamps all.
   */
  private static final double LEAST = 1e-3;

  private static final double MOST = 1e6;
  private static final double GROWTH = 5;

  /** No direction is then more than about three times as wide as its diagonal suggests. */
  private static final double MARGIN = 0.1;

  private final Pattern pattern;
  private final int[] entries;
  private final double[] diagonal;

  /** Prepares for a pattern that lists its whole diagonal. */
  public Shift(Pattern pattern, int size) {
    this.pattern = pattern;
    entries = new int[size];
    diagonal = new double[size];
    for (int k = 0; k < pattern.entryCount(); k++) {
      if (onDiagonal(k)) {
        entries[pattern.row(k)] = k;
      }
    }
  }

  private boolean onDiagonal(int entry) {
    return pattern.row(entry) == pattern.column(entry) && pattern.row(entry) < entries.length;
  }

  /** Returns the size of each diagonal element. The array is reused. */
  public double[] magnitudes(double[] values) {
    Arrays.fill(diagonal, 0);
    for (int k = 0; k < values.length; k++) {
      if (onDiagonal(k)) {
        diagonal[pattern.row(k)] += values[k];
      }
    }
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] = diagonal[i] == 0 ? 1 : Math.abs(diagonal[i]);
    }
    return diagonal;
  }

  /** Raises the diagonal of the values until they factor, and returns whether they did. */
  public boolean factor(LdlFactor factor, double[] values) {
    double[] sizes = magnitudes(values);
    for (double share = LEAST; share < MOST; share *= GROWTH) {
      if (raise(factor, values, sizes, share)) {
        return true;
      }
    }
    return false;
  }

  /**
   * As {@link #factor}, and then raises it again, since a block that only just factors is singular.
   */
  public boolean factorWithMargin(LdlFactor factor, double[] values) {
    return factor(factor, values) && raise(factor, values, diagonal, MARGIN);
  }

  private boolean raise(LdlFactor factor, double[] values, double[] sizes, double share) {
    for (int i = 0; i < sizes.length; i++) {
      values[entries[i]] += share * sizes[i];
    }
    return factor.factor(values, NONE) < 0;
  }
}

package dev.curvet.sparse;

import dev.curvet.sparse.internal.Plan;
import dev.curvet.sparse.kernels.Heap;
import dev.curvet.sparse.symbolic.LowerPattern;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * All that a modified factorization needs to know of a pattern: an order and the structure of L. It
 * is immutable, so threads can share it.
 *
 * <p>The first {@link #trusted()} variables are trusted: their block must be positive definite, and
 * their pivots are left as they are. The others are regularised. Trust all of them for an ordinary
 * Cholesky factorization, and none for a matrix of unknown definiteness.
 *
 * {@snippet :
 * Analysis analysis = Analysis.of(pattern, trusted); // once
 * ModifiedLdl ldl = analysis.newFactor();            // one for each thread
 * ldl.factor(values, u);                             // many times
 * }
 */
public final class Analysis {
  final Plan plan;
  private final Pattern pattern;
  private final int trusted;
  private volatile @Nullable LowerPattern lower;

  private Analysis(Pattern pattern, int trusted, Plan plan) {
    this.pattern = pattern;
    this.trusted = trusted;
    this.plan = plan;
  }

  /** Analyses a pattern with the default settings. See {@link Builder#build} for the errors. */
  public static Analysis of(Pattern pattern, int trusted) {
    return builder(pattern).trusted(trusted).build();
  }

  /** Analyses the pattern of a matrix that {@link SymmetricMatrix#of(DMatrixSparseCSC)} accepts. */
  public static Analysis of(DMatrixSparseCSC matrix, int trusted) {
    return of(SymmetricMatrix.of(matrix).pattern(), trusted);
  }

  /** Starts an analysis with settings. */
  public static Builder builder(Pattern pattern) {
    return new Builder(pattern);
  }

  /**
   * Returns a new factor with its own workspace.
   *
   * @throws IllegalArgumentException if it would not fit in the heap
   */
  public ModifiedLdl newFactor() {
    return new ModifiedLdl(this);
  }

  /** Returns the pattern that was analysed. */
  public Pattern pattern() {
    return pattern;
  }

  /** Returns the number of trusted variables. */
  public int trusted() {
    return trusted;
  }

  /** Returns the permutation P: element k is the variable that is eliminated k-th. */
  public int[] order() {
    return plan.order();
  }

  /** Returns the number of entries in L, with its diagonal. */
  public long factorEntries() {
    return plan.factorEntries();
  }

  /** Returns the sum of the squared column counts of L: about the work of one factorization. */
  public double flops() {
    return plan.flops();
  }

  /** Returns the back end that did the analysis, which is never {@link Backend#AUTO}. */
  public Backend backend() {
    return plan.backend();
  }

  /** Returns the ordering that was used, which is never {@link Ordering#AUTO}. */
  public Ordering ordering() {
    return plan.ordering();
  }

  /** Describes how L is stored, such as "supernodal". The wording is for people, and may change. */
  public String method() {
    return plan.method();
  }

  /** Returns the entries of L in pivot order, with its diagonal, by column and then by row. */
  public Pattern lowerPattern() {
    LowerPattern exact = lower();
    int size = pattern.size();
    int[] rows = new int[exact.start(size)];
    int[] columns = new int[rows.length];
    for (int j = 0; j < size; j++) {
      for (int p = exact.start(j); p < exact.start(j + 1); p++) {
        rows[p] = exact.row(p);
        columns[p] = j;
      }
    }
    return Pattern.of(size, rows, columns);
  }

  /** Threads that race here each work out the same value. */
  LowerPattern lower() {
    LowerPattern known = lower;
    if (known == null) {
      known = plan.lowerPattern();
      lower = known;
    }
    return known;
  }

  /** The settings of an analysis. */
  public static final class Builder {
    private final Pattern pattern;
    private int trusted;
    private Ordering ordering = Ordering.AUTO;
    private Backend backend = Backend.AUTO;
    private boolean keepRegularisedOrder;

    private Builder(Pattern pattern) {
      this.pattern = pattern;
      trusted = pattern.size();
    }

    /**
     * Trusts the first {@code count} variables. By default all are trusted.
     *
     * @throws IllegalArgumentException if the count is negative or exceeds the size
     */
    public Builder trusted(int count) {
      if (count < 0 || count > pattern.size()) {
        throw new IllegalArgumentException(
            "the number of trusted variables must be from 0 to "
                + pattern.size()
                + ", not "
                + count);
      }
      trusted = count;
      return this;
    }

    /** Sets the ordering. The default is {@link Ordering#AUTO}. */
    public Builder ordering(Ordering ordering) {
      this.ordering = Objects.requireNonNull(ordering, "ordering");
      return this;
    }

    /** Sets the back end. The default is {@link Backend#AUTO}. */
    public Builder backend(Backend backend) {
      this.backend = Objects.requireNonNull(backend, "backend");
      return this;
    }

    /**
     * Sets whether the regularised variables keep their order. J depends on that order, so keeping
     * it makes A + J the same for every ordering and back end, at some cost in fill. By default
     * they are ordered to reduce fill.
     */
    public Builder keepRegularisedOrder(boolean keep) {
      keepRegularisedOrder = keep;
      return this;
    }

    /**
     * Runs the analysis.
     *
     * @throws IllegalArgumentException if the back end or the ordering is not available, or the
     *     factor would be too large for an int index or for the heap
     */
    public Analysis build() {
      int size = pattern.size();
      Heap.require("the analysis", size, 64L * size);
      int[] regularised = IntStream.range(trusted, size).toArray();
      return new Analysis(
          pattern,
          trusted,
          Plan.of(pattern, size, regularised, backend, ordering, keepRegularisedOrder));
    }
  }
}

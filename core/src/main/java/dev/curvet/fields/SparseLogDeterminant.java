package dev.curvet.fields;

import dev.curvet.compile.graph.Block;
import dev.curvet.dense.Blocks;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import dev.curvet.sparse.Backend;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.internal.LdlFactor;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.internal.Breakdown;
import org.jspecify.annotations.Nullable;

/** log |Q| from the entries of a sparse Q, by its factor. The gradient is the selected inverse. */
public final class SparseLogDeterminant implements Block {
  private static final double[] NONE = {};

  private final int entries;
  private final Plan plan;

  private SparseLogDeterminant(Pattern pattern) {
    entries = pattern.entryCount();
    // Always on the Java back end, so that a model's density is the same on every machine.
    plan = Plan.of(pattern, pattern.size(), new int[0], Backend.JAVA);
  }

  /** Returns log |Q|, given its entries in the pattern's order. */
  public static Scalar of(Pattern pattern, Tensor values) {
    if (values.size() != pattern.entryCount()) {
      throw Checks.bad(
          "the precision has %d values for %d entries", values.size(), pattern.entryCount());
    }
    return Blocks.apply(new SparseLogDeterminant(pattern), "a field", values.elements())[0];
  }

  @Override
  public int inputCount() {
    return entries;
  }

  @Override
  public int outputCount() {
    return 1;
  }

  @Override
  public double cost() {
    return 0.3 * plan.flops() + 9.0 * plan.factorEntries();
  }

  @Override
  public Worker newWorker() {
    return new Worker(this) {
      private final LdlFactor factor = plan.newFactor();
      private final double[] halfGradient = new double[entries];
      private boolean inverted;
      private int failedRow;

      @Override
      protected @Nullable Breakdown evaluate() {
        inverted = false;
        failedRow = factor.factor(in, NONE);
        if (failedRow >= 0) {
          return Breakdown.NOT_POSITIVE_DEFINITE;
        }
        out[0] = factor.logDeterminant();
        return null;
      }

      @Override
      protected String explain() {
        return "the precision is not positive definite: see its row " + (failedRow + 1);
      }

      @Override
      public void pullBack() {
        if (!inverted) {
          factor.halfInverse(halfGradient);
          inverted = true;
        }
        for (int k = 0; k < entries; k++) {
          inDelta[k] = 2 * outDelta[0] * halfGradient[k];
        }
      }
    };
  }
}

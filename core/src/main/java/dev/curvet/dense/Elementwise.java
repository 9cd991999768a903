package dev.curvet.dense;

import dev.curvet.compile.bytecode.Banks;
import dev.curvet.compile.bytecode.Routine;
import dev.curvet.compile.bytecode.RoutineBuilder;
import dev.curvet.compile.bytecode.RoutineBuilder.Addition;
import dev.curvet.compile.bytecode.Twin;
import dev.curvet.compile.derivatives.Bank;
import dev.curvet.compile.derivatives.Calculus;
import dev.curvet.compile.derivatives.Expr;
import dev.curvet.compile.derivatives.Formula;
import dev.curvet.compile.derivatives.Index;
import dev.curvet.compile.derivatives.Lowering;
import dev.curvet.compile.derivatives.Simplifier;
import dev.curvet.compile.graph.Block;
import dev.curvet.compile.graph.Lazy;
import dev.curvet.target.internal.Breakdown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One formula on every row of a table of data, such as a covariance kernel on distances, as a
 * generated loop. The inputs are what the formula captures.
 */
final class Elementwise implements Block {
  private enum Sweep {
    VALUES,
    ADJOINT,
    CHANGE
  }

  private final Formula formula;
  private final int lanes;
  private final double[] data;
  private final Lazy<Routine> values = new Lazy<>(() -> compile(Sweep.VALUES));
  private final Lazy<Routine> adjoint = new Lazy<>(() -> compile(Sweep.ADJOINT));
  private final Lazy<Routine> change = new Lazy<>(() -> compile(Sweep.CHANGE));

  /** Each column is one argument of the formula. */
  Elementwise(Formula formula, double[][] columns) {
    this.formula = formula;
    lanes = columns[0].length;
    data = new double[Math.multiplyExact(columns.length, Bank.columnStride(lanes))];
    for (int c = 0; c < columns.length; c++) {
      System.arraycopy(columns[c], 0, data, c * Bank.columnStride(lanes), lanes);
    }
  }

  @Override
  public int inputCount() {
    return formula.captured().length;
  }

  @Override
  public int outputCount() {
    return lanes;
  }

  @Override
  public double cost() {
    return lanes * (2 + 0.1 * formula.size());
  }

  @Override
  public Worker newWorker() {
    var banks = new Banks(Twin.preferred());
    banks.set(Bank.DATA, data);
    return new Worker(this) {
      @Override
      protected @Nullable Breakdown evaluate() {
        sweep(values, in, out);
        return null;
      }

      @Override
      public void pullBack() {
        Arrays.fill(inDelta, 0);
        sweep(adjoint, outDelta, inDelta);
      }

      @Override
      public void pushForward() {
        sweep(change, inDelta, outDelta);
      }

      private void sweep(Lazy<Routine> routine, double[] given, double[] result) {
        banks.set(Bank.X, in);
        banks.set(Bank.V, given);
        banks.set(Bank.RESULT, result);
        routine.get().run(banks);
      }
    };
  }

  private Routine compile(Sweep sweep) {
    var simplifier = new Simplifier();
    var calculus = new Calculus(simplifier);
    double[] constants = formula.constants();
    Index each = Index.run(0);
    Expr f =
        formula
            .express(
                simplifier,
                k -> simplifier.load(Bank.DATA, Index.run(k * Bank.columnStride(lanes))),
                k -> simplifier.load(Bank.X, Index.uniform(k)),
                k -> simplifier.literal(constants[k]))
            .getFirst();
    var lowering = new Lowering(simplifier);
    var additions = new ArrayList<Addition>();
    if (sweep == Sweep.ADJOINT) {
      Map<Expr, Expr> gradient =
          calculus.gradient(simplifier.multiply(simplifier.load(Bank.V, each), f));
      List<Expr> lowered = lowering.lower(gradient.values());
      for (Expr input : gradient.keySet()) {
        additions.add(new Addition(Bank.RESULT, input.index(), lowered.get(additions.size())));
      }
    } else {
      Expr value = sweep == Sweep.VALUES ? f : calculus.along(f, Bank.V);
      additions.add(new Addition(Bank.RESULT, each, lowering.lower(List.of(value)).getFirst()));
    }
    return RoutineBuilder.build(simplifier, lanes, additions, (_, _) -> true);
  }
}

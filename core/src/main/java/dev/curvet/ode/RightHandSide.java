package dev.curvet.ode;

import dev.curvet.compile.bytecode.Routine;
import dev.curvet.compile.bytecode.RoutineBuilder;
import dev.curvet.compile.bytecode.RoutineBuilder.Addition;
import dev.curvet.compile.derivatives.Bank;
import dev.curvet.compile.derivatives.Calculus;
import dev.curvet.compile.derivatives.Expr;
import dev.curvet.compile.derivatives.Formula;
import dev.curvet.compile.derivatives.Index;
import dev.curvet.compile.derivatives.Lowering;
import dev.curvet.compile.derivatives.Simplifier;
import dev.curvet.compile.graph.Ints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;

/**
 * The compiled f(t, y, θ), with the entries of its Jacobian in (y, θ) that can differ from zero.
 *
 * <p>The routine reads y and then θ from {@link Bank#X}, t from {@link Bank#V} and the constants
 * from {@link Bank#DATA}. It adds f and then the entries to {@link Bank#RESULT}.
 */
final class RightHandSide {
  private static final int KEPT = 64;

  /** One equation is traced for each subject and for each prediction, and is compiled once. */
  private static final SequencedMap<Ints, RightHandSide> RECENT = new LinkedHashMap<>();

  final int states;
  final int[] rows;
  final int[] columns;
  final Routine routine;

  /** The formula's arguments are the states and then the time. */
  static synchronized RightHandSide of(Formula formula, int states) {
    RightHandSide known = RECENT.get(formula.code);
    RightHandSide compiled = known != null ? known : new RightHandSide(formula, states);
    RECENT.putLast(formula.code, compiled);
    if (RECENT.size() > KEPT) {
      RECENT.pollFirstEntry();
    }
    return compiled;
  }

  private RightHandSide(Formula formula, int states) {
    this.states = states;
    var simplifier = new Simplifier();
    var calculus = new Calculus(simplifier);
    List<Expr> rates =
        formula.express(
            simplifier,
            k -> simplifier.load(k < states ? Bank.X : Bank.V, Index.uniform(k % states)),
            k -> simplifier.load(Bank.X, Index.uniform(states + k)),
            k -> simplifier.load(Bank.DATA, Index.uniform(k)));
    var values = new ArrayList<>(rates);
    var entryRows = new Ints();
    var entryColumns = new Ints();
    for (int i = 0; i < states; i++) {
      for (Map.Entry<Expr, Expr> entry : calculus.gradient(rates.get(i)).entrySet()) {
        entryRows.add(i);
        entryColumns.add(entry.getKey().index().at(0));
        values.add(entry.getValue());
      }
    }
    rows = entryRows.toArray();
    columns = entryColumns.toArray();
    var additions = new ArrayList<Addition>();
    for (Expr value : new Lowering(simplifier).lower(values)) {
      additions.add(new Addition(Bank.RESULT, Index.uniform(additions.size()), value));
    }
    routine = RoutineBuilder.build(simplifier, 1, additions, (_, _) -> true);
  }
}

package dev.curvet.stan.eval;

import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Range;
import dev.curvet.stan.library.Truncations;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Stmt;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Logic;
import dev.curvet.stan.value.Value;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** {@code y ~ foo(a) T[lower, upper]}: zero density outside, and a normaliser for each element. */
final class TruncatedTilde implements Action {
  private final Routines routines;
  private final Expr.Call call;
  private final Stmt.Truncation truncation;
  private final BiFunction<Machine, Value[], Value> density;
  private final Code[] arguments;
  private final @Nullable Code lower;
  private final @Nullable Code upper;

  TruncatedTilde(Expressions expressions, Expr.Call call, Stmt.Truncation truncation) {
    this.routines = expressions.routines;
    this.call = call;
    this.truncation = truncation;
    density = expressions.function(call);
    arguments = expressions.compile(call.arguments());
    lower = truncation.lower() == null ? null : expressions.compile(truncation.lower());
    upper = truncation.upper() == null ? null : expressions.compile(truncation.upper());
  }

  @Override
  public Flow run(Machine machine) {
    Value[] values = Code.runAll(arguments, machine);
    Atom low = lower == null ? Atom.IMPOSSIBLE : lower.run(machine).atom();
    Atom high = upper == null ? Atom.IMPOSSIBLE.negate() : upper.run(machine).atom();
    for (int i = 0; i < values[0].size(); i++) {
      require(
          machine,
          Logic.atMost(low, values[0].get(i)),
          values[0].get(i),
          low,
          Atom.IMPOSSIBLE.negate());
      require(
          machine, Logic.atMost(values[0].get(i), high), values[0].get(i), Atom.IMPOSSIBLE, high);
    }
    machine.add(density.apply(machine, values).atom());
    boolean builtIn = call.function() == Expr.Call.BUILT_IN;
    Atom logMass =
        builtIn
            ? Truncations.logMass(call, values, low, high)
            : ownMass(machine, values, low, high);
    machine.add(logMass.negate());
    return Flow.NEXT;
  }

  private static void require(Machine machine, Atom inside, Atom value, Atom from, Atom to) {
    if (inside.number() == 0) {
      throw Fault.rejected(value + " lies outside the bounds of the truncation");
    }
    machine.require(inside);
    Atom term = Logic.choose(inside, Atom.ZERO, Atom.IMPOSSIBLE);
    value.scalar().confine(term.scalar(), () -> new Range(from.scalar(), to.scalar()));
  }

  /** Calls a user's functions only where Stan would: at the bounds themselves. */
  private Atom ownMass(Machine machine, Value[] values, Atom low, Atom high) {
    Atom logMass;
    if (upper == null) {
      logMass = lower == null ? Atom.ZERO : at(machine, truncation.lccdf(), values, low);
    } else {
      logMass = at(machine, truncation.lcdf(), values, high);
      if (lower != null) {
        logMass =
            Atom.of(
                Maths.logDiffExp(
                    logMass.scalar(), at(machine, truncation.lcdf(), values, low).scalar()));
      }
    }
    if (lower != null && call.arguments().getFirst().type().base() == Type.Basic.INT) {
      Value[] passed = values.clone();
      passed[0] = values[0] instanceof Atom ? low : Container.vector(1, _ -> low);
      logMass =
          Atom.of(
              Maths.logSumExp(logMass.scalar(), density.apply(machine, passed).atom().scalar()));
    }
    // With scalar arguments, one normaliser stands for each element.
    boolean shared = Arrays.stream(values).skip(1).allMatch(value -> value instanceof Atom);
    return shared ? logMass.times(Atom.of(values[0].size())) : logMass;
  }

  private Atom at(Machine machine, int function, Value[] values, Atom bound) {
    if (function == Expr.Call.BUILT_IN) {
      throw Fault.unsupported("truncating a user's density with a built-in cdf");
    }
    Value[] passed = values.clone();
    passed[0] = bound;
    return routines.call(machine, function, passed).atom();
  }
}

package dev.curvet.stan.eval;

import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Scope;
import dev.curvet.model.symbolic.Tensor;
import dev.curvet.ode.OdeSolver;
import dev.curvet.ode.Tolerance;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Logic;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.TracePoint;
import dev.curvet.stan.value.Value;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A call of any of Stan's ODE solvers. One solver serves them all, at the call's tolerance or a
 * tighter one. Each call starts with the function, the initial state, the initial time and the
 * times.
 */
final class Integration implements Code {
  private static final int COMMON = 4;
  private static final long STEPS = Tolerance.DEFAULT.mostSteps();

  /** A looser solution is too rough a function of the parameters for the samplers. */
  private static final double LOOSEST = 1e-7;

  private final String name;
  private final int function;
  private final Code[] arguments;
  private final Routines routines;

  Integration(Expr.Call call, int function, Code[] arguments, Routines routines) {
    this.name = call.name();
    this.function = function;
    this.arguments = arguments;
    this.routines = routines;
  }

  @Override
  public Value run(Machine machine) {
    Value[] a = Code.runAll(arguments, machine);
    boolean stiff = name.contains("bdf") || name.contains("adams");
    Tolerance tolerance =
        stiff ? new Tolerance(1e-10, 1e-10, STEPS) : new Tolerance(LOOSEST, LOOSEST, STEPS);
    int from = COMMON;
    int to = a.length;
    if (name.equals("ode_adjoint_tol_ctl")) {
      double least = Arrays.stream(a[5].container().numbers()).min().orElse(1);
      tolerance = tolerance(a[4], Atom.of(least), a[10]);
      from += 11;
    } else if (name.endsWith("_tol")) {
      tolerance = tolerance(a[4], a[5], a[6]);
      from += 3;
    } else if (name.startsWith("integrate_") && a.length > COMMON + 3) {
      tolerance = tolerance(a[7], a[8], a[9]);
      to -= 3;
    }
    Value[] passed = Arrays.copyOfRange(a, from - 2, to);
    Tensor states =
        OdeSolver.solve(
            scope(a),
            (time, state) -> rates(passed, time, state),
            a[1].container().tensor().elements(),
            a[2].atom().scalar(),
            a[3].container().tensor().elements(),
            tolerance);
    Container solution = Container.of(states);
    if (solution.size() > 0) {
      // As in Stan, a failure counts even if the solution is never used.
      machine.require(Logic.not(Logic.isNaN(solution.get(solution.size() - 1))));
    }
    return solution;
  }

  private static Tolerance tolerance(Value relative, Value absolute, Value steps) {
    return new Tolerance(
        Math.min(relative.atom().known(), LOOSEST),
        Math.min(absolute.atom().known(), LOOSEST),
        Math.max((long) steps.atom().known(), STEPS));
  }

  private static @Nullable Scope scope(Value[] values) {
    for (Value value : values) {
      for (int i = value.isConstant() ? -1 : value.size() - 1; i >= 0; i--) {
        if (!value.get(i).isConstant()) {
          return Scope.of(value.get(i).scalar());
        }
      }
    }
    return null;
  }

  /** Traces the function once, on symbols. Where it rejects, the rates are NaN. */
  private Scalar[] rates(Value[] passed, Scalar time, Scalar[] state) {
    passed[0] = Atom.of(time);
    passed[1] = Container.of(Tensor.vector(state));
    var machine = new Machine(new Value[0], null);
    try {
      Value rates = TracePoint.suspended(() -> routines.call(machine, function, passed));
      Atom rejected = Logic.less(Sums.sum(machine.terms()), Atom.ZERO);
      return rates
          .container()
          .map(rate -> Logic.choose(rejected, Atom.NAN, rate))
          .tensor()
          .elements();
    } catch (Fault fault) {
      throw fault.kind() == Fault.Kind.UNTRACEABLE
          ? fault.unsupportedIn("an ODE's function")
          : fault;
    }
  }
}

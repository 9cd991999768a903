package dev.curvet.stan.eval;

import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Value;
import java.util.ArrayList;
import java.util.List;

/** The built-ins that take a user's function. The parallel ones run whole, on one thread. */
public final class HigherOrder {
  private HigherOrder() {}

  public static boolean serves(String name) {
    return name.matches("reduce_sum.*|map_rect|integrate_1d.*|ode_.*|integrate_ode.*");
  }

  /** The first of the arguments stands for the function, and has no value. */
  static Code compile(Expr.Call call, int function, Code[] arguments, Routines routines) {
    String name = call.name();
    if (!serves(name)) {
      return Expressions.refusal(call.at(), "the function " + name);
    }
    if (name.startsWith("reduce_sum")) {
      return machine -> reduceSum(machine, routines, function, Code.runAll(arguments, machine));
    }
    if (name.equals("map_rect")) {
      return machine -> mapRect(machine, routines, function, Code.runAll(arguments, machine));
    }
    return name.startsWith("integrate_1d")
        ? machine ->
            Quadrature.integrate(name, machine, routines, function, Code.runAll(arguments, machine))
        : new Integration(call, function, arguments, routines);
  }

  /** reduce_sum(f, x, grainsize, shared...) = f(x, 1, size(x), shared...). */
  private static Value reduceSum(Machine machine, Routines routines, int function, Value[] a) {
    if (a[2].integer() < 1) {
      throw Fault.error("the grain size is " + a[2] + ", but must be positive");
    }
    Value[] passed = a.clone();
    passed[0] = a[1];
    passed[1] = Atom.ONE;
    passed[2] = Atom.of(a[1].length());
    return a[1].length() == 0 ? Atom.ZERO : routines.call(machine, function, passed);
  }

  /** map_rect(f, shared, own, reals, ints) joins f(shared, own[j], reals[j], ints[j]) over j. */
  private static Value mapRect(Machine machine, Routines routines, int function, Value[] a) {
    List<Atom> joined = new ArrayList<>();
    if (a[2].length() != a[3].length() || a[2].length() != a[4].length()) {
      throw Fault.error("the three arrays of map_rect must have one element for each job");
    }
    for (int j = 0; j < a[2].length(); j++) {
      Value part =
          routines.call(machine, function, a[1], a[2].element(j), a[3].element(j), a[4].element(j));
      for (int i = 0; i < part.size(); i++) {
        joined.add(part.get(i));
      }
    }
    return Container.vector(joined.size(), joined::get);
  }
}

package dev.curvet.ode;

import dev.curvet.compile.derivatives.Formula;
import dev.curvet.dense.Blocks;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Scope;
import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts the solution of an ODE, stiff or not, into a model. */
public final class OdeSolver {
  private OdeSolver() {}

  /**
   * Returns the states as a matrix with a row for each time.
   *
   * @param model the scope of all that is not constant, or null if everything is
   * @param rates gives y' from the time and y. It is called once, on symbols, and may read any
   *     other value of the model
   * @throws IllegalArgumentException if constants alone rule out a solution
   */
  public static Tensor solve(
      @Nullable Scope model,
      BiFunction<Scalar, Scalar[], Scalar[]> rates,
      Scalar[] initial,
      Scalar start,
      Scalar[] times,
      Tolerance tolerance) {
    int n = initial.length;
    requireOrder(start, times);
    if (n == 0 || times.length == 0) {
      return Tensor.matrix(times.length, n, new Scalar[0]);
    }
    Scope scope = model != null && model.columns.size() > 0 ? model : new Scope();
    if (scope.columns.size() == 0) {
      scope.columns.append(1, _ -> "the ODE's state");
    }
    int[] arguments = Formula.arguments(scope.graph, n + 1);
    Scalar[] symbols = Blocks.wrap(scope, arguments);
    Scalar[] traced = rates.apply(symbols[n], Arrays.copyOf(symbols, n));
    if (traced.length != n) {
      throw Checks.bad("the ODE has %d states, but its function gives %d rates", n, traced.length);
    }
    var formula = new Formula(scope.graph, arguments, scope.nodes(traced));
    int[] inputs =
        Arrays.stream(
                new int[][] {
                  formula.captured(), scope.nodes(initial), scope.nodes(start), scope.nodes(times)
                })
            .flatMapToInt(Arrays::stream)
            .toArray();
    int[] varied =
        IntStream.range(0, inputs.length - times.length)
            .filter(k -> !scope.graph.isConstant(inputs[k]))
            .toArray();
    var block = new OdeSolution(formula, n, times.length, varied, tolerance);
    Scalar[] states = Blocks.wrap(scope, scope.graph.apply(block, inputs), traced);
    return Tensor.matrix(times.length, n, (k, i) -> states[k * n + i]);
  }

  private static void requireOrder(Scalar start, Scalar[] times) {
    for (int k = 0; k < times.length; k++) {
      Scalar before = k == 0 ? start : times[k - 1];
      if (times[k].value() < before.value()) {
        throw Checks.bad(
            "time %d of the ODE is %s, which lies before %s, %s",
            k + 1, times[k], k == 0 ? "its start" : "the one before it", before);
      }
    }
  }
}

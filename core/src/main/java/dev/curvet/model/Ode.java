package dev.curvet.model;

import dev.curvet.ode.OdeSolver;
import dev.curvet.ode.Tolerance;
import java.util.function.BiFunction;

/**
 * A system of ordinary differential equations, y' = f(t, y). The solver controls its error, and
 * finds out for itself whether the system is stiff. Where it fails, the density is zero.
 */
public final class Ode {
  private final BiFunction<Real, Reals, Reals> rates;
  private final Tolerance tolerance;

  private Ode(BiFunction<Real, Reals, Reals> rates, Tolerance tolerance) {
    this.rates = rates;
    this.tolerance = tolerance;
  }

  /**
   * Returns the system with these rates.
   *
   * @param rates gives y' from t and y, and may read any value of the model. Each {@link #solve}
   *     calls it once, on symbols that mean nothing outside it
   */
  public static Ode of(BiFunction<Real, Reals, Reals> rates) {
    return new Ode(rates, Tolerance.DEFAULT);
  }

  /**
   * Returns the same system, with each step's error in y held near {@code absolute + relative |y|}.
   * The defaults are a relative 10⁻⁸ and an absolute 10⁻¹⁴.
   */
  public Ode withTolerance(double relative, double absolute) {
    return new Ode(rates, new Tolerance(relative, absolute, tolerance.mostSteps()));
  }

  /**
   * Returns the solution, with a row for each time and a column for each state.
   *
   * @param initial the state at the time {@code start}
   * @param times in order, and none before the start
   * @throws IllegalArgumentException if constants alone rule out a solution
   */
  public RealMatrix solve(ModelBuilder m, Reals initial, Number start, Reals times) {
    return RealMatrix.wrap(
        OdeSolver.solve(
            m.definition.scope(),
            (t, y) ->
                rates.apply(new Real(t), new Reals("the state", Real.wrap(y))).tensor().elements(),
            initial.tensor().elements(),
            Real.of(start).scalar,
            times.tensor().elements(),
            tolerance));
  }
}

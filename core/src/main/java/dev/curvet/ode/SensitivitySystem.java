package dev.curvet.ode;

import dev.curvet.compile.bytecode.Banks;
import dev.curvet.compile.bytecode.Twin;
import dev.curvet.compile.derivatives.Bank;
import java.util.Arrays;

/**
 * y' = f together with s' = (∂f/∂y) s + ∂f/∂θ, on one thread. A <em>point</em> holds y, then the
 * sensitivity s to each θ, and then those to whatever else varies.
 */
final class SensitivitySystem {
  /** An error in the gradient biases no draw, so a sensitivity may be this much less exact. */
  private static final double SLACK = 30;

  final int states;

  /** The number of vectors in a point, and its length. */
  final int vectors;

  final int size;

  /** For each vector, the size of a telling change in what it is the sensitivity to. */
  final double[] units;

  private final RightHandSide equation;
  private final Banks banks = new Banks(Twin.SCALAR);
  private final double[] arguments;
  private final double[] time = new double[1];

  SensitivitySystem(RightHandSide equation, double[] constants, int parameters, int vectors) {
    this.equation = equation;
    this.vectors = vectors;
    states = equation.states;
    size = states * vectors;
    units = new double[vectors];
    arguments = new double[states + parameters];
    banks.set(Bank.X, arguments);
    banks.set(Bank.V, time);
    banks.set(Bank.DATA, constants);
  }

  void setParameters(double[] source, int from) {
    System.arraycopy(source, from, arguments, states, arguments.length - states);
  }

  /** Returns room for f, which comes first, and its Jacobian. */
  double[] newLinearisation() {
    return new double[states + equation.rows.length];
  }

  void linearise(double t, double[] y, double[] linearisation) {
    System.arraycopy(y, 0, arguments, 0, states);
    time[0] = t;
    Arrays.fill(linearisation, 0);
    banks.set(Bank.RESULT, linearisation);
    equation.routine.run(banks);
    // A root of a state that starts at 0 has no slope there, and one instant adds nothing.
    for (int k = states; k < linearisation.length; k++) {
      if (!Double.isFinite(linearisation[k])) {
        linearisation[k] = 0;
      }
    }
  }

  /** Writes the rates of a point with these sensitivities, at the linearisation's state. */
  void rates(double[] linearisation, double[] point, double[] rates) {
    System.arraycopy(linearisation, 0, rates, 0, states);
    Arrays.fill(rates, states, size, 0);
    for (int k = 0; k < equation.rows.length; k++) {
      int row = equation.rows[k];
      int column = equation.columns[k];
      double entry = linearisation[states + k];
      if (column >= states) {
        rates[(1 + column - states) * states + row] += entry;
        continue;
      }
      for (int at = states; at < size; at += states) {
        rates[at + row] += entry * point[at + column];
      }
    }
  }

  /** Adds a multiple of ∂f/∂y to the square that starts at an index of a matrix by rows. */
  void addJacobian(double factor, double[] linearisation, double[] matrix, int at, int width) {
    for (int k = 0; k < equation.rows.length; k++) {
      if (equation.columns[k] < states) {
        matrix[at + equation.rows[k] * width + equation.columns[k]] +=
            factor * linearisation[states + k];
      }
    }
  }

  /**
   * Returns the size of a step's error, where 1 is the tolerance: the root mean square of the worst
   * vector. A sensitivity need be no more exact than its effect on the state.
   */
  double norm(double[] error, double[] from, double[] to, double relative, double absolute) {
    double worst = 0;
    for (int v = 0; v < vectors; v++) {
      double sum = 0;
      for (int i = 0, k = v * states; i < states; i++, k++) {
        double state = Math.max(Math.abs(from[i]), Math.abs(to[i]));
        double own = v == 0 ? 0 : Math.max(Math.abs(from[k]), Math.abs(to[k])) * units[v];
        double ratio = error[k] * units[v] / (absolute + relative * (state + own));
        sum += Double.isFinite(to[k]) ? ratio * ratio : Double.NaN;
      }
      worst = Math.max(worst, v == 0 ? sum : sum / (SLACK * SLACK));
    }
    return Math.sqrt(worst / states);
  }
}

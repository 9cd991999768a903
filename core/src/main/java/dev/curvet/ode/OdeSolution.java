package dev.curvet.ode;

import dev.curvet.compile.derivatives.Formula;
import dev.curvet.compile.graph.Block;
import dev.curvet.target.internal.Breakdown;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The states of an ODE at each of some times. The inputs are what the right-hand side captures, the
 * initial state, the initial time, and the times.
 */
final class OdeSolution implements Block {
  private final RightHandSide equation;
  private final double[] constants;
  private final int operations;
  private final Tolerance tolerance;
  private final int n;
  private final int parameters;
  private final int times;

  /** The inputs that get a sensitivity: all parameters, and then any of the initial values. */
  private final int[] varied;

  OdeSolution(Formula formula, int states, int times, int[] varied, Tolerance tolerance) {
    equation = RightHandSide.of(formula, states);
    constants = formula.constants();
    operations = formula.size();
    parameters = formula.captured().length;
    n = states;
    this.times = times;
    this.varied = varied;
    this.tolerance = tolerance;
  }

  @Override
  public int inputCount() {
    return parameters + n + 1 + times;
  }

  @Override
  public int outputCount() {
    return n * times;
  }

  /** The number of steps is unknown, so this assumes a hundred, of six stages. */
  @Override
  public double cost() {
    return 6.0 * (100 + times) * (30 + operations + (1 + varied.length) * 5.0 * n);
  }

  @Override
  public Worker newWorker() {
    return new Solver();
  }

  private final class Solver extends Worker {
    private final int firstTime = parameters + n + 1;
    private final SensitivitySystem system =
        new SensitivitySystem(equation, constants, parameters, 1 + varied.length);
    private final Trajectory trajectory = new Trajectory(system, tolerance);
    private final double[] linearisation = system.newLinearisation();

    /** For each time: f, which is the sensitivity to that time, and then the others. */
    private final double[][] slopes = new double[times][system.size];

    private boolean disordered;

    Solver() {
      super(OdeSolution.this);
    }

    @Override
    protected @Nullable Breakdown evaluate() {
      disordered = false;
      for (int k = firstTime - 1; k < in.length; k++) {
        disordered |= Double.isInfinite(in[k]) || (k >= firstTime && in[k] < in[k - 1]);
      }
      if (disordered) {
        return Breakdown.SOLVER_FAILED;
      }
      begin();
      for (int k = 0; k < times; k++) {
        if (!trajectory.advance(in[firstTime + k])) {
          return Breakdown.SOLVER_FAILED;
        }
        System.arraycopy(trajectory.point, 0, out, k * n, n);
        System.arraycopy(trajectory.point, 0, slopes[k], 0, system.size);
        system.linearise(trajectory.time(), trajectory.point, linearisation);
        System.arraycopy(linearisation, 0, slopes[k], 0, n);
      }
      return null;
    }

    private void begin() {
      double[] point = trajectory.point;
      Arrays.fill(point, 0);
      System.arraycopy(in, parameters, point, 0, n);
      system.setParameters(in, 0);
      system.linearise(in[firstTime - 1], point, linearisation);
      system.units[0] = 1;
      for (int v = 1; v < system.vectors; v++) {
        int input = varied[v - 1];
        system.units[v] = in[input] == 0 ? 1 : Math.abs(in[input]);
        for (int i = 0; i < n; i++) {
          // Starting later is like starting from further back along the solution.
          point[v * n + i] =
              input == firstTime - 1 ? -linearisation[i] : input == parameters + i ? 1 : 0;
        }
      }
      trajectory.begin(in[firstTime - 1]);
    }

    @Override
    protected String explain() {
      return disordered
          ? "the ODE's times must be finite, in order, and none before the initial time"
          : "the ODE's solver failed at time "
              + trajectory.time()
              + ": the solution is undefined or unbounded there, or needs too many steps";
    }

    @Override
    public void pullBack() {
      Arrays.fill(inDelta, 0);
      for (int k = 0; k < times; k++) {
        for (int v = 0; v < system.vectors; v++) {
          for (int i = 0; i < n; i++) {
            inDelta[input(k, v)] += outDelta[k * n + i] * slopes[k][v * n + i];
          }
        }
      }
    }

    @Override
    public void pushForward() {
      Arrays.fill(outDelta, 0);
      for (int k = 0; k < times; k++) {
        for (int v = 0; v < system.vectors; v++) {
          for (int i = 0; i < n; i++) {
            outDelta[k * n + i] += inDelta[input(k, v)] * slopes[k][v * n + i];
          }
        }
      }
    }

    private int input(int time, int vector) {
      return vector == 0 ? firstTime + time : varied[vector - 1];
    }
  }
}

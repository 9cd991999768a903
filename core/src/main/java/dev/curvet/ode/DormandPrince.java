package dev.curvet.ode;

/** The explicit Runge-Kutta pair of orders 5 and 4 of Dormand and Prince (1980). */
final class DormandPrince implements Stepper {
  private static final double[] NODES = {0, 1 / 5.0, 3 / 10.0, 4 / 5.0, 8 / 9.0, 1, 1};
  private static final double[][] WEIGHTS = {
    {},
    {1 / 5.0},
    {3 / 40.0, 9 / 40.0},
    {44 / 45.0, -56 / 15.0, 32 / 9.0},
    {19372 / 6561.0, -25360 / 2187.0, 64448 / 6561.0, -212 / 729.0},
    {9017 / 3168.0, -355 / 33.0, 46732 / 5247.0, 49 / 176.0, -5103 / 18656.0},
    {35 / 384.0, 0, 500 / 1113.0, 125 / 192.0, -2187 / 6784.0, 11 / 84.0}
  };
  private static final double[] ERROR = {
    71 / 57600.0, 0, -71 / 16695.0, 71 / 1920.0, -17253 / 339200.0, 22 / 525.0, -1 / 40.0
  };

  private final SensitivitySystem system;
  private final Tolerance tolerance;
  private final double[][] rates;
  private final double[] linearisation;
  private final double[] stage;
  private final double[] zero;
  private double stiffness;

  DormandPrince(SensitivitySystem system, Tolerance tolerance) {
    this.system = system;
    this.tolerance = tolerance;
    rates = new double[NODES.length][system.size];
    linearisation = system.newLinearisation();
    stage = new double[system.size];
    zero = new double[system.size];
  }

  @Override
  public void begin(double t, double[] point) {
    writeRates(0, t, point);
  }

  @Override
  public double attempt(double t, double step, double[] point, double[] next) {
    for (int s = 1; s < NODES.length; s++) {
      double[] at = s == 6 ? next : stage;
      combine(point, step, WEIGHTS[s], at);
      writeRates(s, t + NODES[s] * step, at);
    }
    // The last two stages share their time, so they give a difference quotient of f in y.
    double rise = 0;
    double run = 0;
    for (int i = 0; i < system.states; i++) {
      rise += Math.abs(rates[6][i] - rates[5][i]);
      run += Math.abs(next[i] - stage[i]);
    }
    stiffness = step * rise / run;
    combine(zero, step, ERROR, stage);
    return system.norm(stage, point, next, tolerance.relative(), tolerance.absolute());
  }

  @Override
  public void accept(double t, double[] point) {
    double[] last = rates[6];
    rates[6] = rates[0];
    rates[0] = last;
  }

  @Override
  public int order() {
    return 5;
  }

  /** Estimates the last step times the Jacobian's largest eigenvalue. Beyond 3.3 it is unstable. */
  double stiffness() {
    return stiffness;
  }

  private void writeRates(int s, double t, double[] point) {
    system.linearise(t, point, linearisation);
    system.rates(linearisation, point, rates[s]);
  }

  private void combine(double[] base, double step, double[] weights, double[] result) {
    double[] from = base;
    // Two stages at a time: a loop over the stages inside one over the elements is far slower.
    for (int s = 0; s < weights.length; s += 2) {
      boolean pair = s + 1 < weights.length;
      double a = step * weights[s];
      double b = pair ? step * weights[s + 1] : 0;
      double[] first = rates[s];
      double[] second = pair ? rates[s + 1] : zero;
      for (int i = 0; i < result.length; i++) {
        result[i] = from[i] + (a * first[i] + b * second[i]);
      }
      from = result;
    }
  }
}

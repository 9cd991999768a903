package dev.curvet.model;

import dev.curvet.compile.graph.Op;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Checks the arguments and the values of one distribution. A constant out of range is an error at
 * once. An expression that may leave its range makes the density zero there.
 */
final class Family {
  private final String name;
  private Real guard = Algebra.ZERO;

  Family(String name) {
    this.name = name;
  }

  Real finite(String argument, Number value) {
    if (!(value instanceof Real real && !real.isConstant())) {
      require(Double.isFinite(value.doubleValue()), argument, value, "finite");
    }
    return Real.of(value);
  }

  /** For a positive argument whose log is always a term, and so is its own guard. */
  Real scale(String argument, Number value) {
    Real real = finite(argument, value);
    require(!(real.value <= 0), argument, real, "positive");
    return real;
  }

  Real positive(String argument, Number value) {
    Real real = scale(argument, value);
    if (!real.isPositive()) {
      guard(real.greaterThan(0));
    }
    return real;
  }

  Real nonNegative(String argument, Number value) {
    Real real = finite(argument, value);
    require(!(real.value < 0), argument, real, "zero or more");
    if (!real.isPositive()) {
      guard(real.atLeast(0));
    }
    return real;
  }

  Real probability(String argument, Number value) {
    Real real = nonNegative(argument, value);
    require(!(real.value > 1), argument, real, "at most 1");
    if (!Logs.isProbability(real)) {
      guard(real.atMost(1));
    }
    return real;
  }

  /** The sum can be checked only for constants. */
  Reals simplex(String argument, Reals values) {
    values.forEach(value -> nonNegative(argument, value));
    if (Scope.of(values.elements) == null) {
      double[] constants = Arrays.stream(values.elements).mapToDouble(v -> v.value).toArray();
      if (!Simplex.holdsFor(constants)) {
        throw Checks.bad(
            "each %s of %s is a share, but they sum to %s", argument, name, Functions.sum(values));
      }
    }
    return values;
  }

  int count(String argument, Number value) {
    if (value instanceof Real real && !real.isConstant()) {
      throw Checks.bad("the %s of %s must be data, not %s", argument, name, real);
    }
    double count = value.doubleValue();
    boolean valid = count >= 0 && count <= Integer.MAX_VALUE && count == Math.rint(count);
    require(valid, argument, value, "a whole number, zero or more");
    return (int) count;
  }

  void guard(Condition condition) {
    guard = guard.plus(condition.logIndicator());
  }

  /** Returns the sum of the guards: zero if every argument is known to be in range. */
  Real guards() {
    return guard;
  }

  Distribution onReals(Function<Real, Real> logDensity) {
    Real guards = guard;
    return Distribution.of(name, guards.is(0) ? logDensity : x -> logDensity.apply(x).plus(guards));
  }

  Distribution onPositives(Function<Real, Real> logDensity) {
    return onReals(
        x -> x.isPositive() ? logDensity.apply(x) : when(x.greaterThan(0), x, logDensity));
  }

  Distribution onUnitInterval(Function<Real, Real> logDensity) {
    return onPositives(
        x -> Logs.isProbability(x) ? logDensity.apply(x) : when(x.lessThan(1), x, logDensity));
  }

  Distribution onCounts(IntFunction<Real> logProbability) {
    return onReals(x -> logProbability.apply(count("value", x)));
  }

  /** Returns the log density where the condition holds, and −∞ elsewhere. */
  private static Real when(Condition support, Real x, Function<Real, Real> logDensity) {
    // A choice, not a sum: a NaN from outside the support would spoil a mixture's other parts.
    return support.logIndicator().is(Double.NEGATIVE_INFINITY)
        ? Algebra.IMPOSSIBLE
        : support.select(logDensity.apply(x), Algebra.IMPOSSIBLE);
  }

  /** Returns log(Γ(a + b) / (Γ(a) aᵇ)), which tends to 0 as a grows. */
  static Real logGammaRatio(Real a, double b) {
    Real top = a.plus(b);
    Real direct = Functions.lgamma(top).minus(Functions.lgamma(a)).minus(Logs.log(a).times(b));
    // Stirling's series, where the two lgammas would cancel.
    Real series =
        top.minus(0.5)
            .times(Algebra.unary(Op.LOG1P, Real.of(b).div(a)))
            .minus(Real.of(b / 12).div(a).div(top).plus(b));
    return a.lessThan(1e4).select(direct, series);
  }

  static Real logBeta(Real a, Real b) {
    return Functions.lgamma(a).plus(Functions.lgamma(b)).minus(Functions.lgamma(a.plus(b)));
  }

  private void require(boolean valid, String argument, Number value, String wanted) {
    if (!valid) {
      throw Checks.bad(
          "the %s of %s is %s, but must be %s",
          argument, name, Checks.show(value.doubleValue()), wanted);
    }
  }
}

package dev.curvet.stan.value;

/**
 * Conditions, which are the ints 0 and 1. A traced one remembers the comparison behind it, so that
 * a choice on it is one node of the graph. As in C, a comparison with NaN fails.
 */
public final class Logic {
  /** The condition {@code (low < high) == holds}. */
  record Test(Atom low, Atom high, boolean holds) {}

  private static final Atom HALF = Atom.of(0.5);

  private Logic() {}

  private static Atom of(boolean holds) {
    return holds ? Atom.ONE : Atom.ZERO;
  }

  public static Atom less(Atom a, Atom b) {
    if ((a.isConstant() && b.isConstant()) || TracePoint.isActive()) {
      return of(a.known() < b.known());
    }
    if (!(a.least() < b.greatest()) || a.greatest() < b.least()) {
      return of(a.greatest() < b.least());
    }
    return Atom.condition(new Test(a, b, true));
  }

  public static Atom atMost(Atom a, Atom b) {
    if ((a.isConstant() && b.isConstant()) || TracePoint.isActive()) {
      return of(a.known() <= b.known());
    }
    if (a.greatest() <= b.least()) {
      return Atom.ONE;
    }
    // The graph has only <, and "not greater" would hold for NaN.
    if (a.isConstant()) {
      return less(Atom.of(Math.nextDown(a.number())), b);
    }
    return b.isConstant()
        ? less(a, Atom.of(Math.nextUp(b.number())))
        : less(a.minus(b), Atom.of(Double.MIN_VALUE));
  }

  public static Atom within(Atom low, Atom x, Atom high) {
    return and(atMost(low, x), atMost(x, high));
  }

  public static Atom equal(Atom a, Atom b) {
    if (a.isConstant() && b.isConstant()) {
      return of(a.number() == b.number());
    }
    Atom infinite = a.isConstant() ? a : b;
    if (Double.isInfinite(infinite.number())) {
      Atom other = a.isConstant() ? b : a;
      Atom largest = Atom.of(Math.copySign(Double.MAX_VALUE, infinite.number()));
      return infinite.number() > 0 ? less(largest, other) : less(other, largest);
    }
    return and(atMost(a, b), atMost(b, a));
  }

  public static Atom isNaN(Atom x) {
    if (x.isConstant() || TracePoint.isActive()) {
      return of(Double.isNaN(x.known()));
    }
    Atom below = Atom.condition(new Test(x, Atom.ONE, true));
    return not(or(below, Atom.condition(new Test(Atom.ZERO, x, true))));
  }

  /** Returns the condition that a number is not zero. */
  public static Atom truth(Atom x) {
    return x.test != null ? x : not(equal(x, Atom.ZERO));
  }

  public static Atom not(Atom condition) {
    Test test = condition.test;
    return test == null
        ? of(condition.number() == 0)
        : Atom.condition(new Test(test.low, test.high, !test.holds));
  }

  public static Atom and(Atom first, Atom second) {
    return choose(first, second, Atom.ZERO);
  }

  public static Atom or(Atom first, Atom second) {
    return choose(first, Atom.ONE, second);
  }

  /** Returns {@code condition ? yes : no}. What is not chosen may be NaN. */
  public static Atom choose(Atom condition, Atom yes, Atom no) {
    Test test = condition.test;
    if (test == null) {
      return condition.number() != 0 ? yes : no;
    }
    if (yes.isSame(no)) {
      return yes;
    }
    if (yes.isSame(Atom.ONE) && no.isSame(Atom.ZERO)) {
      return condition;
    }
    Atom chosen = Atom.where(test, yes, no);
    return isCondition(yes) && isCondition(no)
        ? chosen.standingFor(new Test(HALF, chosen, true))
        : chosen;
  }

  private static boolean isCondition(Atom x) {
    return x.test != null || x.isSame(Atom.ZERO) || x.isSame(Atom.ONE);
  }
}

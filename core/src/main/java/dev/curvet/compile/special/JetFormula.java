package dev.curvet.compile.special;

/**
 * A function of up to four numbers, written once in the arithmetic of {@link Jet}s, which gives
 * every partial derivative up to the third. The jets that it does not need are zero.
 */
@FunctionalInterface
public interface JetFormula {
  int MOST_ARGUMENTS = 4;

  Jet of(Jet a, Jet b, Jet c, Jet d);

  /** Returns what to add to a partial's code to differentiate it once more by an argument. */
  static int by(int argument) {
    return 1 << (2 * argument);
  }

  /** Returns a partial derivative, whose code is a sum of {@link #by}s: 0 for the value. */
  default double partial(double a, double b, double c, double d, int code) {
    Jet.Pool pool = Jet.Pool.begin(code);
    return of(pool.argument(a, 0), pool.argument(b, 1), pool.argument(c, 2), pool.argument(d, 3))
        .partial();
  }
}

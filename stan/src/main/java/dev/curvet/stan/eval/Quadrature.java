package dev.curvet.stan.eval;

import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;

/**
 * {@code integrate_1d}, by Takahasi and Mori's double exponential rules. The step is halved until
 * two sums agree, so an integral that depends on a parameter is traced at each point.
 */
final class Quadrature {
  private static final double DEFAULT_TOLERANCE = 0x1p-26;
  private static final int FEWEST_HALVINGS = 3;
  private static final int MOST_HALVINGS = 12;

  /** Beyond this a node is within 1e-275 of a finite limit, or past 1e137. */
  private static final double REACH = 6;

  private final BinaryOperator<Atom> integrand;
  private final Atom from;
  private final Atom to;

  /** The integrand takes x, and its signed distance from the nearer of two finite limits. */
  private Quadrature(BinaryOperator<Atom> integrand, Atom from, Atom to) {
    this.integrand = integrand;
    this.from = from;
    this.to = to;
  }

  /**
   * Takes (f, from, to) and the function's own arguments. A relative tolerance may follow them in
   * the oldest form, and a {@code _tol} form has three controls before them.
   */
  static Atom integrate(String name, Machine machine, Routines routines, int function, Value[] a) {
    Atom from = a[1].atom();
    Atom to = a[2].atom();
    if (!(from.known() <= to.known())) {
      throw Fault.rejected("the limits of an integral are " + from + " and " + to);
    }
    boolean trailing = name.equals("integrate_1d") && a.length > 6;
    boolean leading = name.endsWith("_tol");
    double tolerance = trailing || leading ? a[leading ? 3 : 6].atom().known() : DEFAULT_TOLERANCE;
    Value[] passed = Arrays.copyOfRange(a, leading ? 4 : 1, trailing ? 6 : a.length);
    BinaryOperator<Atom> integrand =
        (x, gap) -> {
          passed[0] = x;
          passed[1] = gap;
          return routines.call(machine, function, passed).atom();
        };
    if (from.known() < 0 && to.known() > 0) {
      // As Stan does, since a kink or a pole is most often at zero.
      return new Quadrature(integrand, from, Atom.ZERO)
          .sum(tolerance)
          .plus(new Quadrature(integrand, Atom.ZERO, to).sum(tolerance));
    }
    return from.known() == to.known()
        ? Atom.ZERO
        : new Quadrature(integrand, from, to).sum(tolerance);
  }

  private Atom sum(double tolerance) {
    List<Atom> terms = new ArrayList<>();
    double total = 0;
    double size = 0;
    double before = Double.NaN;
    double[] reach = {REACH, REACH};
    for (int level = 0; level <= MOST_HALVINGS; level++) {
      double step = Math.scalb(0.5, -level);
      for (int side = 0; side < 2; side++) {
        double first = level == 0 && side == 0 ? 0 : step;
        for (double t = first; t <= reach[side]; t += level == 0 ? step : 2 * step) {
          Atom term = term(side == 0 ? t : -t);
          double value = term.known();
          if (!Double.isFinite(value)) {
            throw Fault.rejected("the integrand is " + term + " inside the limits");
          }
          terms.add(term);
          total += value;
          size += Math.abs(value);
          // Further out an integrand adds nothing, but may overflow.
          if (level == 0 && t >= 2 && Math.abs(value) < 1e-20 * size) {
            reach[side] = t;
          }
        }
      }
      if (level >= FEWEST_HALVINGS && Math.abs(total * step - before) <= tolerance * size * step) {
        return Sums.sum(terms).times(Atom.of(step));
      }
      before = total * step;
    }
    throw Fault.rejected("the integral does not reach its tolerance");
  }

  /** Returns f(x(t)) x'(t). */
  private Atom term(double t) {
    double u = Math.PI / 2 * StrictMath.sinh(t);
    double slope = Math.PI / 2 * StrictMath.cosh(t);
    if (Double.isInfinite(from.number()) || Double.isInfinite(to.number())) {
      Atom distance = Atom.of(StrictMath.exp(u));
      Atom limit = Double.isInfinite(to.number()) ? from : to;
      Atom x = Double.isInfinite(to.number()) ? from.plus(distance) : to.minus(distance);
      return x.known() == limit.known()
          ? Atom.ZERO
          : integrand.apply(x, Atom.NAN).times(distance).times(Atom.of(slope));
    }
    double share = 1 / (1 + StrictMath.exp(2 * Math.abs(u)));
    Atom gap = to.minus(from).times(Atom.of(share));
    Atom limit = t < 0 ? from : to;
    Atom offset = t < 0 ? gap.negate() : gap;
    Atom value = integrand.apply(limit.minus(offset), offset);
    // A node that rounds to a pole at the limit has no weight to speak of.
    return !Double.isFinite(value.known()) && limit.minus(offset).known() == limit.known()
        ? Atom.ZERO
        : value.times(gap).times(Atom.of(2 * slope * (1 - share)));
  }
}

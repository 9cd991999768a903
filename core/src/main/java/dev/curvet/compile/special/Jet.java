package dev.curvet.compile.special;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A number with up to three infinitesimals, whose squares vanish. Part s is the coefficient of the
 * product of the infinitesimals in the bit set s, so the last part is one mixed partial derivative.
 *
 * <p>A sampler's step may not allocate, so jets come from their thread's pool, and last until the
 * next {@link JetFormula} begins. A loop takes a {@link #mark}, keeps its state by {@link #set},
 * and calls {@link #release} on each turn.
 */
public final class Jet {
  private final Pool pool;
  private final double[] parts = new double[8];

  private Jet(Pool pool) {
    this.pool = pool;
  }

  static final class Pool {
    private static final ThreadLocal<Pool> OWN = ThreadLocal.withInitial(Pool::new);

    private final List<Jet> jets = new ArrayList<>();
    private int used;
    private int code;
    private int order;

    static Pool begin(int code) {
      Pool pool = OWN.get();
      pool.used = 0;
      pool.code = code;
      pool.order = 0;
      return pool;
    }

    /** Each argument in turn takes one infinitesimal for each derivative by it. */
    Jet argument(double value, int position) {
      Jet jet = next();
      Arrays.fill(jet.parts, 0);
      jet.parts[0] = value;
      for (int k = (code >> (2 * position)) & 3; k > 0; k--) {
        jet.parts[1 << order++] = 1;
      }
      return jet;
    }

    private Jet next() {
      if (used == jets.size()) {
        jets.add(new Jet(this));
      }
      return jets.get(used++);
    }
  }

  double value() {
    return parts[0];
  }

  double partial() {
    return parts[size() - 1];
  }

  /** Returns the largest part in size, or NaN. */
  double norm() {
    double norm = 0;
    for (int s = 0; s < size(); s++) {
      norm = Math.max(norm, Math.abs(parts[s]));
    }
    return norm;
  }

  int mark() {
    return pool.used;
  }

  void release(int mark) {
    pool.used = mark;
  }

  void set(Jet other) {
    System.arraycopy(other.parts, 0, parts, 0, size());
  }

  /** Returns a new jet with no infinitesimal part. */
  Jet constant(double value) {
    Jet result = pool.next();
    Arrays.fill(result.parts, 0);
    result.parts[0] = value;
    return result;
  }

  Jet plus(double number) {
    Jet result = times(1);
    result.parts[0] += number;
    return result;
  }

  Jet plus(Jet other) {
    Jet result = pool.next();
    for (int s = 0; s < size(); s++) {
      result.parts[s] = parts[s] + other.parts[s];
    }
    return result;
  }

  Jet minus(Jet other) {
    return plus(other.negate());
  }

  Jet negate() {
    return times(-1);
  }

  Jet times(double number) {
    Jet result = pool.next();
    for (int s = 0; s < size(); s++) {
      result.parts[s] = parts[s] * number;
    }
    return result;
  }

  Jet times(Jet other) {
    Jet result = pool.next();
    for (int s = 0; s < size(); s++) {
      double sum = parts[0] * other.parts[s];
      for (int t = s; t > 0; t = (t - 1) & s) {
        sum += parts[t] * other.parts[s - t];
      }
      result.parts[s] = sum;
    }
    return result;
  }

  Jet div(Jet other) {
    Jet result = pool.next();
    for (int s = 0; s < size(); s++) {
      double rest = parts[s];
      for (int t = s; t > 0; t = (t - 1) & s) {
        rest -= other.parts[t] * result.parts[s - t];
      }
      result.parts[s] = rest / other.parts[0];
    }
    return result;
  }

  Jet exp() {
    double e = Math.exp(parts[0]);
    return chain(e, e, e, e);
  }

  Jet log() {
    return map(Special::log);
  }

  Jet map(Unary f) {
    double x = parts[0];
    int order = pool.order;
    return chain(
        f.at(x, 0),
        order > 0 ? f.at(x, 1) : 0,
        order > 1 ? f.at(x, 2) : 0,
        order > 2 ? f.at(x, 3) : 0);
  }

  /** Returns a function of this, given its value and derivatives: Faà di Bruno's formula. */
  Jet chain(double value, double first, double second, double third) {
    Jet result = pool.next();
    double[] p = parts;
    result.parts[0] = value;
    for (int s = 1; s < size(); s++) {
      int low = s & -s;
      double pairs =
          s == 7 ? p[1] * p[6] + p[2] * p[5] + p[4] * p[3] : s == low ? 0 : p[low] * p[s - low];
      result.parts[s] =
          scaled(first, p[s])
              + scaled(second, pairs)
              + (s == 7 ? scaled(third, p[1] * p[2] * p[4]) : 0);
    }
    return result;
  }

  /** What does not move adds nothing, even where the derivative is infinite. */
  private static double scaled(double derivative, double change) {
    return change == 0 ? 0 : derivative * change;
  }

  private int size() {
    return 1 << pool.order;
  }
}

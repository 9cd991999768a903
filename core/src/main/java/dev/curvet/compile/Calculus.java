package dev.curvet.compile;

import dev.curvet.compile.Expr.Kind;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Symbolic derivatives with respect to the loads from {@link Bank#X}. */
final class Calculus {
  private static final Comparator<Expr> BY_ID = (a, b) -> Integer.compare(a.id, b.id);

  private final Algebra algebra;
  private final Map<Expr, SortedMap<Expr, Expr>> gradients = new HashMap<>();

  Calculus(Algebra algebra) {
    this.algebra = algebra;
  }

  /** Returns, for each load of the position, the derivative of {@code f}, unless that is zero. */
  SortedMap<Expr, Expr> gradient(Expr f) {
    SortedMap<Expr, Expr> gradient = gradients.get(f);
    if (gradient != null) {
      return gradient;
    }
    gradient = new TreeMap<>(BY_ID);
    var adjoints = new TreeMap<Expr, Expr>(BY_ID);
    adjoints.put(f, algebra.one);
    while (!adjoints.isEmpty()) {
      Map.Entry<Expr, Expr> last = adjoints.pollLastEntry();
      Expr e = last.getKey();
      Expr adjoint = last.getValue();
      if (!e.active || adjoint.is(0)) {
        continue;
      }
      if (e.kind == Kind.LOAD) {
        accumulate(gradient, e, adjoint);
      } else if (e.kind == Kind.WHERE) {
        throughBranches(e, adjoint, gradient);
      } else {
        for (int k = 0; k < e.in.length; k++) {
          if (e.in[k].active) {
            accumulate(adjoints, e.in[k], algebra.multiply(adjoint, partial(e, k)));
          }
        }
      }
    }
    gradients.put(f, gradient);
    return gradient;
  }

  /** Returns the derivative of {@code f} along the direction held in a bank. */
  Expr along(Expr f, Bank direction) {
    var tangents = new HashMap<Expr, Expr>();
    Expr zero = algebra.zero;
    for (Expr e : Expr.postOrder(List.of(f))) {
      if (!e.active) {
        continue;
      }
      Expr tangent = zero;
      if (e.kind == Kind.LOAD) {
        tangent = algebra.load(direction, e.index());
      } else if (e.kind == Kind.WHERE) {
        Expr ifLess = tangents.getOrDefault(e.in[2], zero);
        tangent = algebra.where(e.in[0], e.in[1], ifLess, tangents.getOrDefault(e.in[3], zero));
      } else {
        for (int k = 0; k < e.in.length; k++) {
          Expr inner = tangents.getOrDefault(e.in[k], zero);
          if (!inner.is(0)) {
            tangent = algebra.add(tangent, algebra.multiply(partial(e, k), inner));
          }
        }
      }
      tangents.put(e, tangent);
    }
    return tangents.getOrDefault(f, zero);
  }

  /**
   * Differentiates each branch to the end and chooses afterwards. A zero adjoint sent down the
   * branch not taken would come back as NaN wherever that branch is undefined.
   */
  private void throughBranches(Expr where, Expr adjoint, Map<Expr, Expr> gradient) {
    SortedMap<Expr, Expr> ifLess = gradient(where.in[2]);
    SortedMap<Expr, Expr> otherwise = gradient(where.in[3]);
    var loads = new TreeSet<>(BY_ID);
    loads.addAll(ifLess.keySet());
    loads.addAll(otherwise.keySet());
    for (Expr load : loads) {
      Expr p = ifLess.getOrDefault(load, algebra.zero);
      Expr q = otherwise.getOrDefault(load, algebra.zero);
      Expr chosen = algebra.where(where.in[0], where.in[1], p, q);
      accumulate(gradient, load, algebra.multiply(adjoint, chosen));
    }
  }

  private void accumulate(Map<Expr, Expr> sums, Expr key, Expr value) {
    Expr sum = algebra.add(sums.getOrDefault(key, algebra.zero), value);
    if (sum.is(0)) {
      sums.remove(key);
    } else {
      sums.put(key, sum);
    }
  }

  private Expr partial(Expr e, int k) {
    Expr a = e.in[0];
    return switch (e.kind) {
      case ADD, FLOOR -> algebra.one;
      case MUL -> e.in[1 - k];
      case INV -> algebra.negate(algebra.multiply(e, e));
      case SQRT -> algebra.multiply(algebra.literal(0.5), algebra.inverse(e));
      case EXP -> e;
      case LOG -> algebra.inverse(a);
      case LOG1P -> algebra.inverse(algebra.add(algebra.one, a));
      case POWER, SPECIAL -> algebra.nextOrder(e);
      case INV_LOGIT -> algebra.multiply(e, algebra.raw(Kind.INV_LOGIT, algebra.negate(a)));
      case SOFTPLUS -> algebra.raw(Kind.INV_LOGIT, a);
      case LOG_SUM_EXP -> {
        Expr gap = gap(algebra, a, e.in[1]);
        yield algebra.raw(Kind.INV_LOGIT, k == 0 ? gap : algebra.negate(gap));
      }
      default -> throw new IllegalStateException(e.kind + " has no derivative");
    };
  }

  /** Returns a - b, but 0 where both are minus infinity. */
  static Expr gap(Algebra algebra, Expr a, Expr b) {
    return algebra.apply(Op.SUB, algebra.raw(Kind.FLOOR, a), algebra.raw(Kind.FLOOR, b));
  }
}

package dev.curvet.compile.derivatives;

import dev.curvet.compile.derivatives.Expr.Kind;
import dev.curvet.compile.graph.Op;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Symbolic derivatives with respect to the loads from {@link Bank#X}. */
public final class Calculus {
  private static final Comparator<Expr> BY_ID = (a, b) -> Integer.compare(a.id, b.id);

  private final Simplifier simplifier;
  private final Map<Expr, SortedMap<Expr, Expr>> gradients = new HashMap<>();

  public Calculus(Simplifier simplifier) {
    this.simplifier = simplifier;
  }

  /** Returns, for each load of the position, the derivative of {@code f}, unless that is zero. */
  public SortedMap<Expr, Expr> gradient(Expr f) {
    SortedMap<Expr, Expr> gradient = gradients.get(f);
    if (gradient != null) {
      return gradient;
    }
    gradient = new TreeMap<>(BY_ID);
    var adjoints = new TreeMap<Expr, Expr>(BY_ID);
    adjoints.put(f, simplifier.one);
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
            accumulate(adjoints, e.in[k], simplifier.multiply(adjoint, partial(e, k)));
          }
        }
      }
    }
    gradients.put(f, gradient);
    return gradient;
  }

  /** Returns the derivative of {@code f} along the direction held in a bank. */
  public Expr along(Expr f, Bank direction) {
    var tangents = new HashMap<Expr, Expr>();
    Expr zero = simplifier.zero;
    for (Expr e : Expr.postOrder(List.of(f))) {
      if (!e.active) {
        continue;
      }
      Expr tangent = zero;
      if (e.kind == Kind.LOAD) {
        tangent = simplifier.load(direction, e.index());
      } else if (e.kind == Kind.WHERE) {
        Expr ifLess = tangents.getOrDefault(e.in[2], zero);
        tangent = simplifier.where(e.in[0], e.in[1], ifLess, tangents.getOrDefault(e.in[3], zero));
      } else {
        for (int k = 0; k < e.in.length; k++) {
          Expr inner = tangents.getOrDefault(e.in[k], zero);
          if (!inner.is(0)) {
            tangent = simplifier.add(tangent, simplifier.multiply(partial(e, k), inner));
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
      Expr p = ifLess.getOrDefault(load, simplifier.zero);
      Expr q = otherwise.getOrDefault(load, simplifier.zero);
      Expr chosen = simplifier.where(where.in[0], where.in[1], p, q);
      accumulate(gradient, load, simplifier.multiply(adjoint, chosen));
    }
  }

  private void accumulate(Map<Expr, Expr> sums, Expr key, Expr value) {
    Expr sum = simplifier.add(sums.getOrDefault(key, simplifier.zero), value);
    if (sum.is(0)) {
      sums.remove(key);
    } else {
      sums.put(key, sum);
    }
  }

  private Expr partial(Expr e, int k) {
    Expr a = e.in[0];
    return switch (e.kind) {
      case ADD, FLOOR -> simplifier.one;
      case MUL -> e.in[1 - k];
      case INV -> simplifier.negate(simplifier.multiply(e, e));
      case SQRT -> simplifier.multiply(simplifier.literal(0.5), simplifier.inverse(e));
      case EXP -> e;
      case LOG -> simplifier.inverse(a);
      case LOG1P -> simplifier.inverse(simplifier.add(simplifier.one, a));
      case POWER, SPECIAL -> simplifier.nextOrder(e, k);
      case INV_LOGIT ->
          simplifier.multiply(e, simplifier.raw(Kind.INV_LOGIT, simplifier.negate(a)));
      case SOFTPLUS -> simplifier.raw(Kind.INV_LOGIT, a);
      case LOG_SUM_EXP -> {
        Expr gap = gap(simplifier, a, e.in[1]);
        yield simplifier.raw(Kind.INV_LOGIT, k == 0 ? gap : simplifier.negate(gap));
      }
      default -> throw new IllegalStateException(e.kind + " has no derivative");
    };
  }

  /** Returns a - b, but 0 where both are minus infinity. */
  static Expr gap(Simplifier simplifier, Expr a, Expr b) {
    return simplifier.apply(Op.SUB, simplifier.raw(Kind.FLOOR, a), simplifier.raw(Kind.FLOOR, b));
  }
}

package dev.curvet.compile.derivatives;

import dev.curvet.compile.derivatives.Expr.Kind;
import dev.curvet.compile.graph.Op;
import dev.curvet.compile.special.JetFormula;
import java.util.HashMap;
import java.util.Map;

/**
 * Makes and simplifies a kernel's expressions.
 *
 * <p>A product is kept as scale times core, where the scale is of a lower level: a literal, or
 * uniform over lanes. Scales thus merge and move outward, and leave the loop. The form of a result
 * depends on the order of earlier calls, so each routine is derived in an simplifier of its own.
 */
public final class Simplifier {
  /** Stands for log 0 where a product with 0 must be 0. Its cube is still finite. */
  public static final double NEARLY_MINUS_INFINITY = -1e90;

  private static final Expr[] NONE = {};
  private static final int LARGEST_UNROLLED_POWER = 64;

  private final Map<Expr, Expr> known = new HashMap<>();
  public final Expr zero = literal(0);
  public final Expr one = literal(1);

  public Expr literal(double value) {
    return intern(new Expr(known.size(), Kind.LITERAL, NONE, value, null, 0, null));
  }

  public Expr load(Bank bank, Index index) {
    return intern(new Expr(known.size(), Kind.LOAD, NONE, 0, bank, 0, index));
  }

  /** Makes exactly this operation, with no simplification. */
  Expr raw(Kind kind, Expr... in) {
    return intern(new Expr(known.size(), kind, in, 0, null, 0, null));
  }

  /** Makes the operation of {@code e} on other operands, with no simplification. */
  Expr withOperands(Expr e, Expr[] in) {
    return in.length == 0 ? e : intern(new Expr(known.size(), e.kind, in, 0, e.tag, e.order, null));
  }

  /** Returns the derivative of a power or a special function by one operand. */
  Expr nextOrder(Expr e, int operand) {
    return intern(
        new Expr(known.size(), e.kind, e.in, 0, e.tag, e.order + JetFormula.by(operand), null));
  }

  public Expr apply(Op op, Expr[] in) {
    if (op.isFormula()) {
      return intern(new Expr(known.size(), Kind.SPECIAL, in, 0, op, 0, null));
    }
    return in.length == 1 ? apply(op, in[0]) : apply(op, in[0], in[1]);
  }

  public Expr apply(Op op, Expr a) {
    return switch (op) {
      case NEG -> negate(a);
      case SQRT -> sqrt(a);
      case EXP -> exp(a);
      case LOG -> log(a);
      case LOG1P -> a.kind == Kind.EXP ? raw(Kind.SOFTPLUS, a.in[0]) : raw(Kind.LOG1P, a);
      case INV_LOGIT -> raw(Kind.INV_LOGIT, a);
      case SOFTPLUS -> raw(Kind.SOFTPLUS, a);
      default -> intern(new Expr(known.size(), Kind.SPECIAL, new Expr[] {a}, 0, op, 0, null));
    };
  }

  public Expr apply(Op op, Expr a, Expr b) {
    return switch (op) {
      case ADD -> add(a, b);
      case SUB -> add(a, negate(b));
      case MUL -> multiply(a, b);
      case DIV -> multiply(a, inverse(b));
      case POW -> power(a, b);
      case LOG_SUM_EXP -> raw(Kind.LOG_SUM_EXP, a, b);
      default -> throw new IllegalArgumentException(op + " is not a binary operation");
    };
  }

  public Expr where(Expr a, Expr b, Expr ifLess, Expr otherwise) {
    return ifLess.id == otherwise.id ? ifLess : raw(Kind.WHERE, a, b, ifLess, otherwise);
  }

  public Expr negate(Expr a) {
    return multiply(literal(-1), a);
  }

  public Expr multiply(Expr a, Expr b) {
    if (a.is(0) || b.is(0)) {
      return zero;
    }
    int level = Math.max(a.level, b.level);
    if (level == Expr.LITERAL) {
      return literal(a.value * b.value);
    }
    Expr scale = multiply(scale(a, level), scale(b, level));
    Expr p = core(a, level);
    Expr q = core(b, level);
    Expr core = p.is(1) ? q : q.is(1) ? p : commutative(Kind.MUL, p, q);
    return scale.is(1) ? core : scale.is(0) ? zero : raw(Kind.MUL, scale, core);
  }

  public Expr add(Expr a, Expr b) {
    if (a.is(0) || b.is(0)) {
      return a.is(0) ? b : a;
    }
    int level = a.level;
    if (level != b.level) {
      return commutative(Kind.ADD, a, b);
    }
    if (level == Expr.LITERAL) {
      return literal(a.value + b.value);
    }
    Expr s = scale(a, level);
    Expr t = scale(b, level);
    Expr p = core(a, level);
    Expr q = core(b, level);
    if (p.id == q.id) {
      return multiply(add(s, t), p);
    }
    // s p + t q = s (p + (t / s) q), where that ratio is an exact literal.
    if (!s.is(1) && !t.is(1) && core(s, Expr.UNIFORM).id == core(t, Expr.UNIFORM).id) {
      double ratio = scale(t, Expr.UNIFORM).value / scale(s, Expr.UNIFORM).value;
      if (Math.abs(ratio) == Math.scalb(1.0, Math.getExponent(ratio)) && Double.isFinite(ratio)) {
        return multiply(s, commutative(Kind.ADD, p, multiply(literal(ratio), q)));
      }
    }
    return commutative(Kind.ADD, a, b);
  }

  Expr inverse(Expr a) {
    if (a.kind == Kind.LITERAL) {
      return literal(1 / a.value);
    }
    if (a.kind == Kind.EXP) {
      return exp(negate(a.in[0]));
    }
    if (isScaled(a) || hasPositiveFactor(a)) {
      return multiply(inverse(a.in[0]), inverse(a.in[1]));
    }
    return a.kind == Kind.INV ? a.in[0] : raw(Kind.INV, a);
  }

  private Expr exp(Expr a) {
    return a.kind == Kind.LITERAL ? literal(Math.exp(a.value)) : raw(Kind.EXP, a);
  }

  private Expr log(Expr a) {
    if (hasPositiveFactor(a)) {
      return add(log(a.in[0]), log(a.in[1]));
    }
    return switch (a.kind) {
      case LITERAL -> literal(Math.log(a.value));
      case EXP -> a.in[0];
      case INV -> negate(log(a.in[0]));
      case INV_LOGIT -> negate(raw(Kind.SOFTPLUS, negate(a.in[0])));
      default -> raw(Kind.LOG, a);
    };
  }

  private Expr sqrt(Expr a) {
    if (hasPositiveFactor(a)) {
      return multiply(sqrt(a.in[0]), sqrt(a.in[1]));
    }
    return switch (a.kind) {
      case LITERAL -> literal(Math.sqrt(a.value));
      case EXP -> exp(multiply(literal(0.5), a.in[0]));
      default -> raw(Kind.SQRT, a);
    };
  }

  private Expr power(Expr base, Expr exponent) {
    if (isPositive(base)) {
      return exp(multiply(exponent, log(base)));
    }
    if (exponent.active) {
      // A base can be 0 throughout, as a dose is in a control group. A bare variable cannot.
      Expr log = log(base);
      if (!(base.kind == Kind.LOAD && base.active)) {
        Expr floor = literal(NEARLY_MINUS_INFINITY);
        log = where(log, floor, floor, log);
      }
      return exp(multiply(exponent, log));
    }
    double n = exponent.kind == Kind.LITERAL ? exponent.value : Double.NaN;
    if (n == Math.rint(n) && Math.abs(n) <= LARGEST_UNROLLED_POWER) {
      return wholePower(n < 0 ? inverse(base) : base, (int) Math.abs(n));
    }
    if (Math.abs(n) == 0.5) {
      return n > 0 ? sqrt(base) : inverse(sqrt(base));
    }
    return raw(Kind.POWER, base, exponent);
  }

  private Expr wholePower(Expr base, int n) {
    if (n == 0) {
      return one;
    }
    Expr half = wholePower(base, n / 2);
    return multiply(multiply(half, half), n % 2 == 1 ? base : one);
  }

  /** Returns whether {@code e} is {@code in[0] * in[1]} with the first of a lower level. */
  public static boolean isScaled(Expr e) {
    return e.kind == Kind.MUL && e.in[0].level < e.level;
  }

  private static boolean isPositive(Expr e) {
    return switch (e.kind) {
      case LITERAL -> e.value > 0;
      case EXP, INV_LOGIT -> true;
      case MUL -> isPositive(e.in[0]) && isPositive(e.in[1]);
      default -> false;
    };
  }

  private static boolean hasPositiveFactor(Expr e) {
    return e.kind == Kind.MUL && (isPositive(e.in[0]) || isPositive(e.in[1]));
  }

  private Expr scale(Expr e, int level) {
    return e.level < level ? e : isScaled(e) ? e.in[0] : one;
  }

  private Expr core(Expr e, int level) {
    return e.level < level ? one : isScaled(e) ? e.in[1] : e;
  }

  private Expr commutative(Kind kind, Expr a, Expr b) {
    return a.id < b.id ? raw(kind, a, b) : raw(kind, b, a);
  }

  private Expr intern(Expr e) {
    Expr earlier = known.putIfAbsent(e, e);
    return earlier == null ? e : earlier;
  }
}

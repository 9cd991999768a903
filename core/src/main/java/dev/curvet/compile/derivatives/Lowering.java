package dev.curvet.compile.derivatives;

import dev.curvet.compile.derivatives.Expr.Kind;
import dev.curvet.compile.graph.Op;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * Rewrites differentiated expressions into what a processor does in every lane alike.
 *
 * <p>The Vector API's own exp and log change in the last place when the JIT takes over, so these
 * are spelled out in plain arithmetic, to within two units in the last place.
 */
public final class Lowering {
  private static final double LN2_HIGH = 0x1.62e42feep-1;
  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Adding this rounds to a whole number, and leaves it, biased, in the lowest bits. */
  private static final double ROUNDER = 0x1.8p52 + 1023;

  private static final int EXP_DEGREE = 13;
  private static final int LOG_TERMS = 10;

  private final Simplifier simplifier;

  public Lowering(Simplifier simplifier) {
    this.simplifier = simplifier;
  }

  /** Rebuilds expressions from the bottom up, passing each rebuilt node through a rule. */
  List<Expr> rewrite(Collection<Expr> roots, UnaryOperator<Expr> rule) {
    return rewrite(roots, Map.of(), rule);
  }

  /** Returns the expressions with some of their nodes replaced. */
  public List<Expr> substitute(Collection<Expr> roots, Map<Expr, Expr> replacements) {
    return rewrite(roots, replacements, e -> e);
  }

  private List<Expr> rewrite(
      Collection<Expr> roots, Map<Expr, Expr> given, UnaryOperator<Expr> rule) {
    var done = new HashMap<>(given);
    for (Expr e : Expr.postOrder(roots)) {
      if (!done.containsKey(e)) {
        Expr[] in = new Expr[e.in.length];
        for (int k = 0; k < in.length; k++) {
          in[k] = Objects.requireNonNull(done.get(e.in[k]));
        }
        done.put(e, rule.apply(simplifier.withOperands(e, in)));
      }
    }
    var result = new ArrayList<Expr>();
    for (Expr root : roots) {
      result.add(Objects.requireNonNull(done.get(root)));
    }
    return result;
  }

  /** Spells out the logistic family, whose members then share one exponential. */
  public List<Expr> lower(Collection<Expr> roots) {
    return rewrite(roots, this::lower);
  }

  private Expr lower(Expr e) {
    Expr zero = simplifier.zero;
    return switch (e.kind) {
      case INV_LOGIT -> {
        Expr small = expOfMinusAbs(e.in[0]);
        Expr share = simplifier.raw(Kind.INV, add(simplifier.one, small));
        yield multiply(simplifier.where(e.in[0], zero, small, simplifier.one), share);
      }
      case SOFTPLUS -> add(max(e.in[0], zero), simplifier.raw(Kind.LOG1P, expOfMinusAbs(e.in[0])));
      case LOG_SUM_EXP -> {
        Expr gap = simplifier.apply(Op.SUB, floor(e.in[0]), floor(e.in[1]));
        yield add(max(e.in[0], e.in[1]), simplifier.raw(Kind.LOG1P, expOfMinusAbs(gap)));
      }
      case FLOOR -> floor(e.in[0]);
      default -> e;
    };
  }

  /** Expands the functions that vary, and fuses multiplications into sums. */
  public List<Expr> expand(Collection<Expr> roots) {
    var forms = new VectorForms(simplifier);
    return rewrite(
        rewrite(roots, e -> e.kind == Kind.SPECIAL && e.varies() ? forms.of(e) : e),
        e ->
            !e.varies()
                ? e
                : switch (e.kind) {
                  case EXP -> exp(e.in[0]);
                  case LOG -> log(e.in[0]);
                  case LOG1P -> log1p(e.in[0]);
                  case ADD -> fuse(e);
                  default -> e;
                });
  }

  private Expr fuse(Expr sum) {
    for (int k = 1; k >= 0; k--) {
      Expr product = sum.in[k];
      if (product.kind == Kind.MUL && product.varies()) {
        return fma(product.in[0], product.in[1], sum.in[1 - k]);
      }
    }
    return sum;
  }

  private Expr expOfMinusAbs(Expr x) {
    Expr opposite = simplifier.negate(x);
    Expr magnitude = simplifier.raw(Kind.ABS, x.id < opposite.id ? x : opposite);
    return simplifier.raw(Kind.EXP, multiply(number(-1), magnitude));
  }

  private Expr floor(Expr x) {
    return max(x, number(Simplifier.NEARLY_MINUS_INFINITY));
  }

  /** NaN in the first operand is kept. */
  private Expr max(Expr a, Expr b) {
    return simplifier.where(a, b, b, a);
  }

  /** exp x = 2ᵏ exp r, with 2ᵏ in two halves so that overflow and underflow come out right. */
  private Expr exp(Expr argument) {
    Expr x = max(argument, number(-750));
    x = simplifier.where(number(750), x, number(750), x);
    Expr k = add(fma(x, number(1 / Math.log(2)), number(ROUNDER)), number(-ROUNDER));
    Expr r = fma(k, number(-LN2_LOW), fma(k, number(-LN2_HIGH), x));
    double factorial = 1;
    for (int n = 2; n <= EXP_DEGREE; n++) {
      factorial *= n;
    }
    Expr series = number(1 / factorial);
    for (int n = EXP_DEGREE; n > 0; n--) {
      factorial /= n;
      series = fma(series, r, number(1 / factorial));
    }
    Expr half = fma(k, number(0.5), number(ROUNDER));
    Expr rest = add(fma(add(half, number(-ROUNDER)), number(-1), k), number(ROUNDER));
    return multiply(
        multiply(series, simplifier.raw(Kind.TWO_TO, half)), simplifier.raw(Kind.TWO_TO, rest));
  }

  private Expr log(Expr x) {
    Expr normal = number(Double.MIN_NORMAL);
    Expr scaled = simplifier.where(x, normal, multiply(x, number(0x1p54)), x);
    Expr bias = simplifier.where(x, normal, number(-0x1p52 - 1023 - 54), number(-0x1p52 - 1023));
    return withLimits(x, logOfNormal(scaled, bias));
  }

  /** The rounding of 1 + x is put back to first order. */
  private Expr log1p(Expr x) {
    Expr u = add(simplifier.one, x);
    Expr lost = fma(add(u, number(-1)), number(-1), x);
    Expr log = logOfNormal(u, number(-0x1p52 - 1023));
    return withLimits(u, fma(lost, simplifier.raw(Kind.INV, u), log));
  }

  /** log x = e log 2 + 2 atanh s, with s = f / (2 + f) and x = (1 + f) 2ᵉ. */
  private Expr logOfNormal(Expr x, Expr bias) {
    Expr e = add(simplifier.raw(Kind.EXPONENT, x), bias);
    Expr f = add(simplifier.raw(Kind.MANTISSA, x), number(-1));
    Expr s = simplifier.raw(Kind.DIV, f, add(f, number(2)));
    Expr square = multiply(s, s);
    Expr series = number(2.0 / (2 * LOG_TERMS + 1));
    for (int n = LOG_TERMS - 1; n > 0; n--) {
      series = fma(series, square, number(2.0 / (2 * n + 1)));
    }
    // 2 s = f - s f keeps the leading term exact.
    Expr tail = fma(series, square, multiply(f, number(-1)));
    return fma(e, number(LN2_HIGH), fma(e, number(LN2_LOW), fma(s, tail, f)));
  }

  private Expr withLimits(Expr x, Expr log) {
    Expr infinity = number(Double.POSITIVE_INFINITY);
    Expr atMostZero =
        simplifier.where(
            x, simplifier.zero, number(Double.NaN), add(x, number(Double.NEGATIVE_INFINITY)));
    return simplifier.where(simplifier.zero, x, simplifier.where(x, infinity, log, x), atMostZero);
  }

  private Expr number(double value) {
    return simplifier.literal(value);
  }

  private Expr add(Expr a, Expr b) {
    return simplifier.raw(Kind.ADD, a, b);
  }

  private Expr multiply(Expr a, Expr b) {
    return simplifier.raw(Kind.MUL, a, b);
  }

  private Expr fma(Expr a, Expr b, Expr c) {
    return simplifier.raw(Kind.FMA, a, b, c);
  }
}

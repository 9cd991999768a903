package dev.curvet.compile.graph;

import dev.curvet.compile.special.Bessel;
import dev.curvet.compile.special.Gammas;
import dev.curvet.compile.special.Incomplete;
import dev.curvet.compile.special.Integrals;
import dev.curvet.compile.special.JetFormula;
import dev.curvet.compile.special.Special;
import dev.curvet.compile.special.Unary;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a node of a {@link Graph} computes. A new scalar function is one entry here: a {@link Unary}
 * or a {@link JetFormula}.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions are pure.
public enum Op {
  CONSTANT(0),
  VARIABLE(0),
  WHERE(0),
  DOT(0),
  /** A {@link Block} on its operands. It has no value of its own. */
  BLOCK(0),
  /** One output of the block that is its operand. */
  RESULT(0),
  ADD(2),
  SUB(2),
  MUL(2),
  DIV(2),
  POW(2),
  LOG_SUM_EXP(2),
  NEG((x, order) -> order == 0 ? -x : order == 1 ? -1 : 0),
  SQRT(Special::sqrt),
  EXP((x, _) -> Math.exp(x)),
  EXPM1(Special::expm1),
  LOG(Special::log),
  LOG1P(Special::log1p),
  INV_LOGIT(Special::invLogit),
  SOFTPLUS(Special::softplus),
  TANH(Special::tanh),
  SIN(Special::sin),
  COS((x, order) -> Special.sin(x, order + 1)),
  /** The log of the gamma function, for positive arguments. */
  LGAMMA(Gammas::lgamma),
  NORMAL_CDF(Special::normalCdf),
  LOG_NORMAL_CDF(Special::logNormalCdf),
  LOG1M_EXP(Special::log1mExp),
  LOG1M_EXP_MINUS_EXP(Special::log1mExpMinusExp),
  CBRT(Special::cbrt),
  SINH(Special::sinh),
  COSH((x, order) -> Special.sinh(x, order + 1)),
  ASIN(Special::asin),
  ACOS(Special::acos),
  ATAN(Special::atan),
  ASINH(Special::asinh),
  FLOOR((x, order) -> order == 0 ? Math.floor(x) : 0),
  ERF(Special::erf),
  NORMAL_QUANTILE(Special::normalQuantile),
  NORMAL_QUANTILE_OF_LOG(Special::normalQuantileOfLog),
  LAMBERT_W0((x, order) -> Special.lambertW(x, true, order)),
  LAMBERT_WM1((x, order) -> Special.lambertW(x, false, order)),
  LOG_ABS_GAMMA(Gammas::logAbsGamma),
  DIGAMMA((x, order) -> Gammas.logAbsGamma(x, order + 1)),
  TRIGAMMA((x, order) -> Gammas.logAbsGamma(x, order + 2)),
  STIRLING_ERROR(Gammas::stirlingError),
  LOG_GAMMA_CDF(2, (a, logX, _, _) -> Incomplete.logGammaTail(a, logX, false)),
  LOG_GAMMA_CCDF(2, (a, logX, _, _) -> Incomplete.logGammaTail(a, logX, true)),
  LOG_BETA_CDF(3, (a, b, logOdds, _) -> Incomplete.logBetaCdf(a, b, logOdds)),
  BETA_QUANTILE_LOG_ODDS(3, (a, b, p, _) -> Incomplete.betaQuantileLogOdds(a, b, p)),
  LOG_STUDENT_CDF(2, (df, t, _, _) -> Incomplete.logStudentCdf(df, t)),
  /** Concave in its two operands together. */
  LOG_NORMAL_MASS(2, (lower, upper, _, _) -> Incomplete.logNormalMass(lower, upper)),
  HYPERGEOMETRIC(4, Incomplete::hypergeometric),
  LOG_SKEW_NORMAL_CDF(2, (shape, z, _, _) -> Integrals.logSkewNormalCdf(shape, z)),
  LOG_VON_MISES_CDF(2, (kappa, angle, _, _) -> Integrals.logVonMisesCdf(kappa, angle)),
  OWENS_T(2, (h, a, _, _) -> Integrals.owensT(h, a)),
  LOG_BESSEL_I(2, (order, z, _, _) -> Bessel.logI(order, z)),
  BESSEL_K(2, (order, z, _, _) -> Bessel.k(order, z)),
  BESSEL_J(2, (order, z, _, _) -> Bessel.oscillating(order, z, false)),
  BESSEL_Y(2, (order, z, _, _) -> Bessel.oscillating(order, z, true));

  private static final Op[] BY_CODE = values();

  /** The number of operands, or 0 for the operations with a method of their own. */
  public final int arity;

  private final @Nullable Unary unary;
  private final @Nullable JetFormula formula;

  Op(int arity) {
    this(arity, null, null);
  }

  Op(Unary unary) {
    this(1, unary, null);
  }

  Op(int arity, JetFormula formula) {
    this(arity, null, formula);
  }

  Op(int arity, @Nullable Unary unary, @Nullable JetFormula formula) {
    this.arity = arity;
    this.unary = unary;
    this.formula = formula;
  }

  /** Returns a small number that stands for this operation in compact arrays. It is never saved. */
  @SuppressWarnings("EnumOrdinal")
  public int code() {
    return ordinal();
  }

  public static Op of(int code) {
    return BY_CODE[code];
  }

  /** Applies a unary operation. */
  public double apply(double a) {
    return derivative(a, 0);
  }

  /** Returns a derivative, of order 0 to 3, of a unary operation. */
  public double derivative(double a, int order) {
    return Objects.requireNonNull(unary).at(a, order);
  }

  public boolean isFormula() {
    return formula != null;
  }

  /** Returns a partial derivative of a formula; see {@link JetFormula#partial}. */
  public double partial(double a, double b, double c, double d, int code) {
    return Objects.requireNonNull(formula).partial(a, b, c, d, code);
  }

  /** As {@link #partial}, with each operand's value by its position. */
  public double partial(IntToDoubleFunction operand, int code) {
    return partial(
        operand.applyAsDouble(0),
        operand.applyAsDouble(1),
        arity > 2 ? operand.applyAsDouble(2) : 0,
        arity > 3 ? operand.applyAsDouble(3) : 0,
        code);
  }

  /** Applies a binary operation. */
  public double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      case DIV -> a / b;
      case POW -> StrictMath.pow(a, b);
      case LOG_SUM_EXP ->
          Math.max(a, b) + (a == b ? Math.log(2) : Special.softplus(-Math.abs(a - b)));
      default -> throw new IllegalArgumentException(this + " is not a binary operation");
    };
  }
}

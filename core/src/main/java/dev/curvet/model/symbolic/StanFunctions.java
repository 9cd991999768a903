package dev.curvet.model.symbolic;

import static dev.curvet.model.symbolic.Maths.abs;
import static dev.curvet.model.symbolic.Maths.atan;
import static dev.curvet.model.symbolic.Maths.cos;
import static dev.curvet.model.symbolic.Maths.exp;
import static dev.curvet.model.symbolic.Maths.floor;
import static dev.curvet.model.symbolic.Maths.invLogit;
import static dev.curvet.model.symbolic.Maths.lgamma;
import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1m;
import static dev.curvet.model.symbolic.Maths.log1mExpMinusExp;
import static dev.curvet.model.symbolic.Maths.log1p;
import static dev.curvet.model.symbolic.Maths.logBeta;
import static dev.curvet.model.symbolic.Maths.logBetaTail;
import static dev.curvet.model.symbolic.Maths.logGammaTail;
import static dev.curvet.model.symbolic.Maths.logMultiGamma;
import static dev.curvet.model.symbolic.Maths.logRisingFactorial;
import static dev.curvet.model.symbolic.Maths.logSumExp;
import static dev.curvet.model.symbolic.Maths.logit;
import static dev.curvet.model.symbolic.Maths.normalCdf;
import static dev.curvet.model.symbolic.Maths.pow;
import static dev.curvet.model.symbolic.Maths.sin;
import static dev.curvet.model.symbolic.Maths.softplus;
import static dev.curvet.model.symbolic.Maths.sqrt;
import static dev.curvet.model.symbolic.Maths.square;

import dev.curvet.compile.graph.Op;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Stan's functions of real numbers, by their names there. Outside its domain each is NaN. */
public final class StanFunctions {
  private static final double LOG_10 = StrictMath.log(10);
  private static final double SQRT_2 = Math.sqrt(2);

  private record Key(String name, int arity) {}

  private static final Map<Key, Function<Scalar[], Scalar>> TABLE = new HashMap<>();

  static {
    operation("sin", Op.SIN);
    operation("cos", Op.COS);
    operation("tanh", Op.TANH);
    operation("sinh", Op.SINH);
    operation("cosh", Op.COSH);
    operation("asin", Op.ASIN);
    operation("acos", Op.ACOS);
    operation("atan", Op.ATAN);
    operation("asinh", Op.ASINH);
    operation("exp", Op.EXP);
    operation("expm1", Op.EXPM1);
    operation("log1p", Op.LOG1P);
    operation("log1p_exp", Op.SOFTPLUS);
    operation("sqrt", Op.SQRT);
    operation("cbrt", Op.CBRT);
    operation("floor", Op.FLOOR);
    operation("inv_logit", Op.INV_LOGIT);
    operation("inv_Phi", Op.NORMAL_QUANTILE);
    operation("std_normal_qf", Op.NORMAL_QUANTILE);
    operation("std_normal_log_qf", Op.NORMAL_QUANTILE_OF_LOG);
    operation("erf", Op.ERF);
    operation("Phi", Op.NORMAL_CDF);
    operation("digamma", Op.DIGAMMA);
    operation("trigamma", Op.TRIGAMMA);
    operation("lambert_w0", Op.LAMBERT_W0);
    operation("lambert_wm1", Op.LAMBERT_WM1);
    operation("owens_t", Op.OWENS_T);
    operation("log_modified_bessel_first_kind", Op.LOG_BESSEL_I);
    operation("bessel_first_kind", Op.BESSEL_J);
    operation("bessel_second_kind", Op.BESSEL_Y);
    operation("modified_bessel_second_kind", Op.BESSEL_K);
    operation("hypergeometric_2F1", Op.HYPERGEOMETRIC);

    one("abs", Maths::abs);
    one("square", Maths::square);
    one("log", Maths::log);
    one("log1m", Maths::log1m);
    one("log1m_exp", Maths::log1mExp);
    one("logit", Maths::logit);
    one("log_inv_logit", Maths::logInvLogit);
    one("log1m_inv_logit", x -> softplus(x).negate());
    one(
        "log2",
        x ->
            x.isConstant() && isPowerOfTwo(x.value)
                ? Scalar.of(Math.getExponent(x.value))
                : log(x).div(Maths.LOG_2));
    one("log10", x -> x.isConstant() ? Scalar.of(StrictMath.log10(x.value)) : log(x).div(LOG_10));
    one("exp2", x -> pow(Scalar.of(2), x));
    one("inv", Scalar.ONE::div);
    one("inv_sqrt", x -> Scalar.ONE.div(sqrt(x)));
    one("inv_square", Logs::inverseSquare);
    one("inv_cloglog", x -> exp(log1mExpMinusExp(x)));
    one("tan", x -> sin(x).div(cos(x)));
    one("acosh", x -> Algebra.unary(Op.ASINH, sqrt(x.minus(1)).times(sqrt(x.plus(1)))));
    one("atanh", x -> log1p(x).minus(log1m(x)).times(0.5));
    one("ceil", x -> floor(x.negate()).negate());
    one("trunc", StanFunctions::trunc);
    one("round", x -> x.isInfinite() ? x : trunc(x).plus(trunc(x.minus(trunc(x)).times(2))));
    one("step", x -> x.lessThan(0).select(Scalar.ZERO, Scalar.ONE));
    one("erfc", x -> normalCdf(x.times(-SQRT_2)).times(2));
    one("inv_erfc", x -> Algebra.unary(Op.NORMAL_QUANTILE, x.times(0.5)).div(-SQRT_2));
    one("Phi_approx", x -> invLogit(square(x).times(0.07056).plus(1.5976).times(x)));
    one("lgamma", StanFunctions::logAbsGamma);
    one("tgamma", StanFunctions::gamma);

    two("pow", Maths::pow);
    two("fmin", Maths::min);
    two("fmax", Maths::max);
    two("log_sum_exp", Maths::logSumExp);
    two("log_diff_exp", Maths::logDiffExp);
    two("log_inv_logit_diff", Maths::logInvLogitDiff);
    two("lchoose", Maths::logChoose);
    two("log_rising_factorial", Maths::logRisingFactorial);
    two("log_falling_factorial", (x, n) -> logRisingFactorial(x.minus(n).plus(1), n));
    two("rising_factorial", (x, n) -> factorial(x, n, 1));
    two("falling_factorial", (x, n) -> factorial(x, n, -1));
    two("lbeta", (a, b) -> a.is(0) || b.is(0) ? Scalar.INFINITY : logBeta(a, b));
    two("beta", (a, b) -> exp(logBeta(a, b)));
    two("lmgamma", (k, x) -> logMultiGamma((int) k.value, x));
    two("gamma_p", (a, x) -> exp(logGammaTail(a, log(x), false)));
    two("gamma_q", (a, x) -> exp(logGammaTail(a, log(x), true)));
    two("lmultiply", (a, b) -> a.is(0) && !(b.value < 0) ? a : a.times(log(b)));
    two("binary_log_loss", (y, p) -> (y.is(0) ? log1m(p) : log(p)).negate());
    two("fdim", (a, b) -> a.lessThan(b).select(Scalar.ZERO, a.minus(b)));
    two(
        "fmod",
        (a, b) ->
            a.isConstant() && b.isConstant()
                ? Scalar.of(a.value % b.value)
                : a.minus(b.times(trunc(a.div(b)))));
    two(
        "hypot",
        (a, b) ->
            a.isConstant() && b.isConstant()
                ? Scalar.of(StrictMath.hypot(a.value, b.value))
                : sqrt(square(a).plus(square(b))));
    two("squared_distance", (a, b) -> square(a.minus(b)));
    two("ldexp", (x, n) -> x.times(Math.scalb(1.0, (int) n.value)));
    two("atan2", StanFunctions::atan2);
    two("hypergeometric_1F0", (a, z) -> exp(a.times(log1m(z)).negate()));
    two("modified_bessel_first_kind", StanFunctions::besselI);

    define("fma", 3, x -> x[0].times(x[1]).plus(x[2]));
    define("log_mix", 3, x -> logSumExp(log(x[0]).plus(x[1]), log1m(x[0]).plus(x[2])));
    define("inc_beta", 3, x -> exp(logBetaTail(x[0], x[1], logit(x[2]), false)));
    define("inv_inc_beta", 3, x -> invLogit(Algebra.formula(Op.BETA_QUANTILE_LOG_ODDS, x)));
    define("student_t_qf", 4, x -> x[2].plus(x[3].times(studentQuantile(x[0], x[1]))));
  }

  private StanFunctions() {}

  /** Returns the function with this name and number of arguments, if there is one. */
  public static @Nullable Function<Scalar[], Scalar> get(String name, int arity) {
    return TABLE.get(new Key(name, arity));
  }

  private static void define(String name, int arity, Function<Scalar[], Scalar> function) {
    TABLE.put(new Key(name, arity), function);
  }

  private static void one(String name, UnaryOperator<Scalar> function) {
    define(name, 1, x -> function.apply(x[0]));
  }

  private static void two(String name, BinaryOperator<Scalar> function) {
    define(name, 2, x -> function.apply(x[0], x[1]));
  }

  private static void operation(String name, Op op) {
    define(name, op.arity, x -> op.isFormula() ? Algebra.formula(op, x) : Algebra.unary(op, x[0]));
  }

  private static boolean isPowerOfTwo(double x) {
    return Double.isFinite(x) && x == Math.scalb(1.0, Math.getExponent(x));
  }

  private static Scalar trunc(Scalar x) {
    return x.lessThan(0).select(floor(x.negate()).negate(), floor(x));
  }

  private static Scalar logAbsGamma(Scalar x) {
    return x.isPositive() ? lgamma(x) : Algebra.unary(Op.LOG_ABS_GAMMA, x);
  }

  private static Scalar gamma(Scalar x) {
    if (x.isConstant()) { // exact for a factorial
      return Scalar.of(org.apache.commons.numbers.gamma.Gamma.value(x.value));
    }
    Scalar size = exp(logAbsGamma(x));
    return x.greaterThan(0)
        .choose(() -> size, () -> sin(x.times(Math.PI)).lessThan(0).select(size.negate(), size));
  }

  private static Scalar factorial(Scalar x, Scalar count, int step) {
    Scalar product = count.value >= 0 ? Scalar.ONE : Scalar.of(Double.NaN);
    for (int k = 0; k < count.value && !product.isInfinite(); k++) {
      product = product.times(x.plus(k * step));
    }
    return product;
  }

  private static Scalar atan2(Scalar y, Scalar x) {
    if (x.isConstant() && y.isConstant()) {
      return Scalar.of(StrictMath.atan2(y.value, x.value));
    }
    Scalar turn = y.lessThan(0).select(Scalar.of(-Math.PI), Scalar.of(Math.PI));
    Scalar flat = atan(y.div(x));
    return abs(x)
        .lessThan(abs(y))
        .select(turn.times(0.5).minus(atan(x.div(y))), x.lessThan(0).select(flat.plus(turn), flat));
  }

  private static Scalar besselI(Scalar order, Scalar z) {
    Scalar size = exp(Algebra.formula(Op.LOG_BESSEL_I, abs(order), abs(z)));
    return order.value % 2 == 0 ? size : z.lessThan(0).choose(size::negate, () -> size);
  }

  /** (1 + t / √(ν + t²)) / 2 is beta(ν / 2, ν / 2), a form that is smooth at the median. */
  private static Scalar studentQuantile(Scalar p, Scalar df) {
    Scalar logOdds = Algebra.formula(Op.BETA_QUANTILE_LOG_ODDS, df.div(2), df.div(2), p);
    return sqrt(df).times(Algebra.unary(Op.SINH, logOdds.div(2)));
  }
}

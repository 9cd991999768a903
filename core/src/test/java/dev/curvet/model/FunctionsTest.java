package dev.curvet.model;

import static dev.curvet.model.Functions.cos;
import static dev.curvet.model.Functions.dot;
import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.expm1;
import static dev.curvet.model.Functions.invLogit;
import static dev.curvet.model.Functions.lgamma;
import static dev.curvet.model.Functions.log;
import static dev.curvet.model.Functions.log1m;
import static dev.curvet.model.Functions.log1p;
import static dev.curvet.model.Functions.logNormalCdf;
import static dev.curvet.model.Functions.logSumExp;
import static dev.curvet.model.Functions.logit;
import static dev.curvet.model.Functions.normalCdf;
import static dev.curvet.model.Functions.oneMinus;
import static dev.curvet.model.Functions.pow;
import static dev.curvet.model.Functions.sin;
import static dev.curvet.model.Functions.softplus;
import static dev.curvet.model.Functions.sqrt;
import static dev.curvet.model.Functions.sum;
import static dev.curvet.model.Functions.tanh;
import static dev.curvet.model.Functions.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.curvet.model.symbolic.Logs;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class FunctionsTest {
  @TestFactory
  Stream<DynamicTest> valuesMatchTheLibraries() {
    var gauss = NormalDistribution.of(0, 1);
    return Stream.of(
        same("sqrt", x -> sqrt(x), Math::sqrt),
        same("expm1", x -> expm1(x), Math::expm1),
        same("log1p", x -> log1p(x), Math::log1p),
        same("log1m", x -> log1m(x), x -> Math.log(1 - x)),
        same("logit", x -> logit(x), x -> Math.log(x / (1 - x))),
        same("invLogit", x -> invLogit(x), x -> 1 / (1 + Math.exp(-x))),
        same("softplus", x -> softplus(x), x -> Math.log(1 + Math.exp(x))),
        same("tanh", x -> tanh(x), Math::tanh),
        same("sin", x -> sin(x), Math::sin),
        same("cos", x -> cos(x), Math::cos),
        same("lgamma", x -> lgamma(x), LogGamma::value),
        same("normalCdf", x -> normalCdf(x), gauss::cumulativeProbability),
        same("logNormalCdf", x -> logNormalCdf(x), x -> Math.log(gauss.cumulativeProbability(x))),
        same("pow", x -> pow(x, x).plus(pow(x.negate(), 3)), x -> Math.pow(x, x) - x * x * x),
        same(
            "logSumExp",
            x -> logSumExp(Reals.of(x, Double.NEGATIVE_INFINITY, 1)),
            x -> Math.log(Math.exp(x) + Math.E)),
        same(
            "sum and dot",
            x ->
                sum(
                    x,
                    2,
                    dot(new double[] {3, 4}, Reals.of(x, 1)),
                    dot(Reals.of(x, 2), Reals.of(x, x))),
            x -> 6 * x + 6 + x * x),
        same(
            "where",
            x -> where(x.greaterThan(1), sqrt(x), x).plus(where(x.atMost(1), x, 5)),
            x -> 2 * x));
  }

  @TestFactory
  Stream<DynamicTest> symbolicLogsKeepTheirValues() {
    return Stream.of(
        same("product", x -> log(exp(x).times(x).div(3)), x -> Math.log(Math.exp(x) * x / 3)),
        same(
            "two negatives",
            x -> log(x.negate().times(exp(x)).times(-2)),
            x -> Math.log(2 * x * Math.exp(x))),
        same("even power", x -> log(pow(x.negate(), 2)), x -> 2 * Math.log(x)),
        same("root", x -> log(sqrt(pow(x, x))), x -> x * Math.log(x) / 2),
        same("complement", x -> log(oneMinus(invLogit(x))), x -> -Math.log(1 + Math.exp(x))),
        same("logit", x -> logit(invLogit(x)), x -> x),
        same(
            "scale",
            x ->
                new Real(
                    Logs.inverseSquare(exp(x).div(3).times(2).scalar)
                        .plus(Logs.inverse(exp(x).div(x).scalar))),
            x -> 2.25 * Math.exp(-2 * x) + x / Math.exp(x)));
  }

  @Test
  void theBranchNotTakenAddsNoNaN() {
    Model model = At.of(1, p -> where(p.get(0).greaterThan(0), sqrt(p.get(0)), p.get(0)));
    assertThat(At.gradient(model, -1)).containsExactly(1);
  }

  @Test
  void aLongProductOfPositivesNeedsNoDeepStack() {
    Model model =
        At.of(
            1,
            p -> {
              Real factor = exp(p.get(0));
              Real product = factor;
              for (int t = 1; t < 20_000; t++) {
                product = product.times(factor);
              }
              return log(product);
            });
    assertThat(At.density(model, 1e-4)).isCloseTo(2, within(1e-9));
  }

  private static DynamicTest same(
      String name, UnaryOperator<Real> function, DoubleUnaryOperator reference) {
    return dynamicTest(
        name,
        () -> {
          double expected = reference.applyAsDouble(0.3);
          assertThat(function.apply(Real.of(0.3)).doubleValue()).isCloseTo(expected, within(1e-13));
          assertThat(At.density(At.of(1, p -> function.apply(p.get(0))), 0.3))
              .isCloseTo(expected, within(1e-13));
        });
  }
}

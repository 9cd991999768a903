package dev.curvet.model;

import static dev.curvet.model.Distributions.bernoulli;
import static dev.curvet.model.Distributions.bernoulliLogit;
import static dev.curvet.model.Distributions.beta;
import static dev.curvet.model.Distributions.binomial;
import static dev.curvet.model.Distributions.binomialLogit;
import static dev.curvet.model.Distributions.categorical;
import static dev.curvet.model.Distributions.categoricalLog;
import static dev.curvet.model.Distributions.categoricalLogit;
import static dev.curvet.model.Distributions.cauchy;
import static dev.curvet.model.Distributions.exponentialRate;
import static dev.curvet.model.Distributions.exponentialScale;
import static dev.curvet.model.Distributions.gammaRate;
import static dev.curvet.model.Distributions.gammaScale;
import static dev.curvet.model.Distributions.inverseGammaScale;
import static dev.curvet.model.Distributions.logNormal;
import static dev.curvet.model.Distributions.logistic;
import static dev.curvet.model.Distributions.mixture;
import static dev.curvet.model.Distributions.negativeBinomial;
import static dev.curvet.model.Distributions.negativeBinomialLog;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poisson;
import static dev.curvet.model.Distributions.poissonLog;
import static dev.curvet.model.Distributions.studentT;
import static dev.curvet.model.Distributions.uniform;
import static dev.curvet.model.Distributions.weibullScale;
import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.invLogit;
import static dev.curvet.model.Functions.log;
import static dev.curvet.model.Functions.log1m;
import static dev.curvet.model.Functions.normalCdf;
import static dev.curvet.model.Functions.oneMinus;
import static dev.curvet.model.Functions.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.CauchyDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.LogisticDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class DistributionsTest {
  private static final double X = 0.3;
  private static final double A = 1.7;
  private static final double B = 0.6;

  @TestFactory
  Stream<DynamicTest> densitiesMatchCommonsStatistics() {
    return Stream.of(
        continuous((a, b) -> normal(a, b), NormalDistribution.of(A, B).logDensity(X)),
        continuous(
            (a, b) -> studentT(a, b, a.times(b)),
            TDistribution.of(A).logDensity((X - B) / (A * B)) - Math.log(A * B)),
        continuous((a, b) -> cauchy(a, b), CauchyDistribution.of(A, B).logDensity(X)),
        continuous((a, b) -> logistic(a, b), LogisticDistribution.of(A, B).logDensity(X)),
        continuous((a, b) -> logNormal(a, b), LogNormalDistribution.of(A, B).logDensity(X)),
        continuous((a, b) -> gammaRate(a, b), GammaDistribution.of(A, 1 / B).logDensity(X)),
        continuous((a, b) -> gammaScale(a, b), GammaDistribution.of(A, B).logDensity(X)),
        continuous(
            (a, b) -> inverseGammaScale(a, b),
            GammaDistribution.of(A, 1 / B).logDensity(1 / X) - 2 * Math.log(X)),
        continuous(
            (a, b) -> exponentialRate(a.times(b)),
            ExponentialDistribution.of(1 / (A * B)).logDensity(X)),
        continuous(
            (a, b) -> exponentialScale(a.div(b)), ExponentialDistribution.of(A / B).logDensity(X)),
        continuous((a, b) -> weibullScale(a, b), WeibullDistribution.of(A, B).logDensity(X)),
        continuous((a, b) -> beta(a, b), BetaDistribution.of(A, B).logDensity(X)),
        continuous(
            (a, b) -> uniform(b.negate(), a),
            UniformContinuousDistribution.of(-B, A).logDensity(X)),
        continuous(
            (a, b) -> mixture(b, normal(a, 1), cauchy(0, a)),
            Math.log(
                B * NormalDistribution.of(A, 1).density(X)
                    + (1 - B) * CauchyDistribution.of(0, A).density(X))),
        continuous(
            (a, b) -> mixture(Reals.of(0.1, b, Real.of(0.9).minus(b)), k -> normal(k, a)),
            Math.log(
                0.1 * NormalDistribution.of(0, A).density(X)
                    + B * NormalDistribution.of(1, A).density(X)
                    + (0.9 - B) * NormalDistribution.of(2, A).density(X))));
  }

  @TestFactory
  Stream<DynamicTest> probabilitiesMatchCommonsStatistics() {
    double p = 1 / (1 + Math.exp(-B));
    return Stream.of(0, 1)
        .flatMap(
            y ->
                Stream.of(
                    discrete(b -> bernoulli(b), y, BinomialDistribution.of(1, B).logProbability(y)),
                    discrete(
                        b -> bernoulliLogit(b), y, BinomialDistribution.of(1, p).logProbability(y)),
                    discrete(
                        b -> binomial(9, b),
                        4 * y,
                        BinomialDistribution.of(9, B).logProbability(4 * y)),
                    discrete(
                        b -> binomialLogit(9, b),
                        9 * y,
                        BinomialDistribution.of(9, p).logProbability(9 * y)),
                    discrete(
                        b -> poisson(b), 5 * y, PoissonDistribution.of(B).logProbability(5 * y)),
                    discrete(
                        b -> poissonLog(b),
                        5 * y,
                        PoissonDistribution.of(Math.exp(B)).logProbability(5 * y)),
                    discrete(
                        b -> negativeBinomial(b, b.times(5)),
                        7 * y,
                        PascalDistribution.of(3, 3 / (3 + B)).logProbability(7 * y)),
                    discrete(
                        b -> negativeBinomialLog(b, 20_000),
                        7 * y,
                        PascalDistribution.of(20_000, 20_000 / (20_000 + Math.exp(B)))
                            .logProbability(7 * y)),
                    discrete(
                        b -> categorical(Reals.of(oneMinus(b), b)),
                        y,
                        Math.log(y == 1 ? B : 1 - B)),
                    discrete(
                        b -> categoricalLog(Reals.of(log1m(b), log(b))),
                        y,
                        Math.log(y == 1 ? B : 1 - B)),
                    discrete(
                        b -> categoricalLogit(Reals.of(0, b, 2)),
                        y,
                        y * B - Math.log(1 + Math.exp(B) + Math.exp(2))),
                    discrete(
                        b -> mixture(b, poisson(0), poisson(2)),
                        y,
                        Math.log(
                            (1 - y) * B + (1 - B) * PoissonDistribution.of(2).probability(y)))));
  }

  @Test
  void logsSurviveWhereTheArgumentsOverflowOrUnderflow() {
    tail(u -> bernoulli(invLogit(u)).logDensity(0), 800, -800, -1);
    tail(u -> bernoulli(invLogit(u)).logDensity(1), -800, -800, 1);
    tail(u -> poisson(exp(u).times(1)).logDensity(1), -800, -800, 1);
    tail(u -> beta(2, 1).logDensity(invLogit(u)), -800, -800 + Math.log(2), 1);
    tail(u -> gammaRate(2, 1).logDensity(exp(u)), -800, -800, 1);
    tail(u -> normal(0, exp(u)).logDensity(1), 800, -800 - Math.log(2 * Math.PI) / 2, -1);
    tail(u -> logistic(0, 1).logDensity(u), 800, -800, -1);
    tail(u -> categoricalLogit(Reals.of(0, u)).logDensity(0), 800, -800, -1);
    double z = 40;
    tail(
        u -> bernoulli(normalCdf(u)).logDensity(0),
        z,
        -z * z / 2
            - Math.log(z * Math.sqrt(2 * Math.PI))
            + Math.log1p(-1 / (z * z) + 3 / Math.pow(z, 4)),
        -z - 1 / z + 2 / Math.pow(z, 3));
  }

  @Test
  void hugeShapesGiveTheLimitingDistributions() {
    tail(
        u -> negativeBinomial(2, exp(u)).logDensity(5),
        40,
        PoissonDistribution.of(2).logProbability(5),
        0);
    tail(
        u -> studentT(exp(u), 0, 1).logDensity(2),
        40,
        NormalDistribution.of(0, 1).logDensity(2),
        0);
  }

  @TestFactory
  Stream<DynamicTest> densityIsZeroWhereAnExpressionLeavesItsRange() {
    return Stream.of(
        outside("sd", u -> normal(0, u).logDensity(1), -1),
        outside("scaled sd", u -> normal(0, u.times(2)).logDensity(1), -1),
        outside("variance", u -> normal(0, sqrt(u)).logDensity(1), -1),
        outside("mean count", u -> poisson(u).logDensity(0), -1),
        outside("probability", u -> bernoulli(u).logDensity(1), 1.5),
        outside("shape", u -> gammaRate(u, 1).logDensity(1), -1.5),
        outside("df", u -> studentT(u, 0, 1).logDensity(0), -3),
        outside("size", u -> negativeBinomial(1, u).logDensity(0), -1.5),
        outside("gamma", u -> gammaRate(1, 1).logDensity(u), -1),
        outside("exponential", u -> exponentialRate(1).logDensity(u), -1),
        outside("beta", u -> beta(2, 1).logDensity(u), 1.5),
        outside("uniform", u -> uniform(0, 1).logDensity(u).plus(u), 1.5));
  }

  @Test
  void aMixtureLivesOnWhereOneComponentDoesNot() {
    tail(
        u -> mixture(0.3, gammaRate(2, 1), normal(0, 1)).logDensity(u),
        -1,
        Math.log(0.7 * NormalDistribution.of(0, 1).density(-1)),
        1);
  }

  @Test
  void certainOutcomesHaveProbabilityOne() {
    assertThat(bernoulli(1).logDensity(1).doubleValue()).isCloseTo(0, within(1e-15));
    assertThat(binomial(4, 0).logDensity(0).doubleValue()).isCloseTo(0, within(1e-15));
    assertThat(bernoulli(0).logDensity(1).doubleValue()).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  /** Tries constants, free variables, and exponentials, whose logs are taken symbolically. */
  private static DynamicTest continuous(
      BiFunction<Real, Real, Distribution> family, double expected) {
    Distribution constant = family.apply(Real.of(A), Real.of(B));
    return dynamicTest(
        constant.toString(),
        () -> {
          Function<Reals, Real> density =
              p -> family.apply(p.get(1), p.get(2)).logDensity(p.get(0)).plus(p.get(0));
          assertThat(constant.logDensity(X).doubleValue()).isCloseTo(expected, within(1e-12));
          assertThat(At.density(At.of(3, density), X, A, B) - X).isCloseTo(expected, within(1e-12));
          Model inLogs = At.of(3, p -> density.apply(p.map(Functions::exp)));
          assertThat(At.density(inLogs, Math.log(X), Math.log(A), Math.log(B)) - X)
              .isCloseTo(expected, within(1e-12));
        });
  }

  private static DynamicTest discrete(Function<Real, Distribution> family, int y, double expected) {
    Distribution constant = family.apply(Real.of(B));
    return dynamicTest(
        constant + " of " + y,
        () -> {
          assertThat(constant.logDensity(y).doubleValue()).isCloseTo(expected, within(1e-10));
          assertThat(At.density(At.of(1, p -> family.apply(p.get(0)).logDensity(y)), B))
              .isCloseTo(expected, within(1e-10));
        });
  }

  private static void tail(UnaryOperator<Real> density, double at, double value, double slope) {
    Model model = At.of(1, p -> density.apply(p.get(0)));
    assertThat(At.density(model, at)).isCloseTo(value, within(1e-7));
    assertThat(At.gradient(model, at)[0]).isCloseTo(slope, within(1e-6));
  }

  private static DynamicTest outside(String name, UnaryOperator<Real> density, double at) {
    return dynamicTest(
        name,
        () -> {
          Model model = At.of(1, p -> density.apply(p.get(0)));
          assertThat(At.density(model, 0.5)).isFinite();
          assertThat(At.density(model, at)).matches(v -> !(v > Double.NEGATIVE_INFINITY));
        });
  }
}

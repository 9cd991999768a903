package dev.curvet.model;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.gammaRate;
import static dev.curvet.model.Distributions.logistic;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poisson;
import static dev.curvet.model.Distributions.vonMises;
import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.invLogit;
import static dev.curvet.model.Functions.lgamma;
import static dev.curvet.model.Functions.log;
import static dev.curvet.model.Functions.logDiffExp;
import static dev.curvet.model.Functions.logNormalCdf;
import static dev.curvet.model.Functions.normalCdf;
import static dev.curvet.model.Functions.oneMinus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TailsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** log(Φ(−50) − Φ(−51)), from the asymptotic series of Mills's ratio. */
  private static final double FAR =
      -1250
          - Math.log(50 * Math.sqrt(2 * Math.PI))
          + Math.log1p(-1 / 2500.0 + 3 / 6.25e6 - 15 / 1.5625e10);

  @Test
  void aDifferenceOfCdfsUnderALogHoldsInBothTailsHoweverItIsWritten() {
    List<Function<Real, Real>> ways =
        List.of(
            z -> log(normalCdf(z.plus(0.5)).minus(normalCdf(z.minus(0.5)))),
            z -> logDiffExp(logNormalCdf(z.plus(0.5)), logNormalCdf(z.minus(0.5))),
            z ->
                log(
                    exp(normal(0, 1).logCdf(z.plus(0.5)))
                        .minus(exp(normal(0, 1).logCdf(z.minus(0.5))))),
            z -> normal(z, 1).logProbability(-0.5, 0.5));
    for (Function<Real, Real> way : ways) {
      Model model = At.of(1, p -> way.apply(p.get(0)));
      for (double z : new double[] {-50.5, 50.5}) {
        assertThat(At.density(model, z)).isCloseTo(FAR, within(1e-10));
        At.assertDerivatives(model, new double[] {z});
      }
    }
    Model logits = At.of(1, p -> log(invLogit(p.get(0).plus(1)).minus(invLogit(p.get(0)))));
    assertThat(At.density(logits, 900)).isCloseTo(-900 + Math.log1p(-1 / Math.E), within(1e-10));
    assertThat(At.density(At.of(1, p -> log(oneMinus(exp(p.get(0))))), -1e-30))
        .isCloseTo(Math.log(1e-30), within(1e-12));
  }

  @Test
  void anIntervalOfAnyDistributionHoldsFarInATail() {
    Model model = At.of(1, p -> gammaRate(2, exp(p.get(0))).logProbability(900, 901));
    assertThat(At.density(model, 0)).isCloseTo(-900 + Math.log(901 - 902 / Math.E), within(1e-10));
    At.assertDerivatives(model, new double[] {0});
    assertThat(normal(0, 1).logProbability(1, 1 + 0x1p-40).doubleValue())
        .isCloseTo(normal(0, 1).logDensity(1).doubleValue() - 40 * Math.log(2), within(1e-11));
    assertThat(vonMises(2, 3).logProbability(-Math.PI, Math.PI).doubleValue())
        .isCloseTo(0, within(1e-12));
  }

  @Test
  void anInfiniteBoundAddsNothing() {
    Function<Boolean, Model> define =
        bounded ->
            Model.define(
                m -> {
                  Real mu = m.parameter("mu");
                  Real s = m.parameter("s", positive());
                  m.add(
                      0.3,
                      bounded ? logistic(mu, s).truncated(-INFINITY, INFINITY) : logistic(mu, s));
                  if (bounded) {
                    m.addLogDensity(logNormalCdf(mu.negate().plus(INFINITY).div(s)).negate());
                    m.addLogDensity(
                        log(
                            normalCdf(Real.of(INFINITY).minus(mu).div(s))
                                .minus(normalCdf(Real.of(-INFINITY).minus(mu).div(s)))));
                  }
                });
    assertThat(At.density(define.apply(true), 0.2, 0.4))
        .isEqualTo(At.density(define.apply(false), 0.2, 0.4));
  }

  @Test
  void aTruncatedCountKeepsBothBoundsAndSumsToOne() {
    Distribution some = poisson(3).truncated(1, 4);
    assertThat(
            IntStream.range(0, 7)
                .mapToDouble(k -> Math.exp(some.logDensity(k).doubleValue()))
                .toArray())
        .containsExactly(
            new double[] {0, 24 / 123.0, 36 / 123.0, 36 / 123.0, 27 / 123.0, 0, 0}, within(1e-14));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> poisson(3).truncated(1.2, 1.8))
        .withMessage("poisson has no mass between 1.2 and 1.8");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Model.define(
                    m ->
                        m.observeBetween(
                            "y",
                            new double[] {2},
                            new double[] {1},
                            _ -> normal(m.parameter("a"), 1))))
        .withMessage("y.1: a value from 2 to 1 is impossible under normal");
  }

  @Test
  void aTailIsZeroWhereAScaleIsNegative() {
    assertThat(At.density(At.of(1, p -> normal(0, p.get(0)).logCdf(1)), -1)).isEqualTo(-INFINITY);
  }

  @Test
  void aBetaBinomialWrittenWithLgammasTendsToTheBinomial() {
    Model model =
        At.of(
            1,
            p -> {
              Real a = exp(p.get(0)).times(0.4);
              Real b = exp(p.get(0)).times(0.6);
              return lgamma(a.plus(3))
                  .plus(lgamma(b.plus(5).minus(3)))
                  .minus(lgamma(a.plus(b).plus(5)))
                  .minus(lgamma(a))
                  .minus(lgamma(b))
                  .plus(lgamma(a.plus(b)));
            });
    assertThat(At.density(model, 60)).isCloseTo(Math.log(0.064 * 0.36), within(1e-12));
    assertThat(At.density(model, 0))
        .isCloseTo(Math.log(0.4 * 1.4 * 2.4 * 0.6 * 1.6 / 120), within(1e-12));
    At.assertDerivatives(model, new double[] {1});
    Model sameSign = At.of(1, p -> lgamma(p.get(0)).negate().minus(lgamma(p.get(0).plus(1))));
    assertThat(At.density(sameSign, 3)).isCloseTo(-Math.log(12), within(1e-12));
  }
}

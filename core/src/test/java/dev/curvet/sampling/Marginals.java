package dev.curvet.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.draws.Diagnostics;
import java.util.function.DoubleUnaryOperator;

/** Compares draws with a known marginal, in Monte Carlo errors. */
final class Marginals {
  private Marginals() {}

  static void assertMatches(Fit fit, String name, DoubleUnaryOperator quantiles) {
    double[][] draws = fit.draws().column(name);
    assertThat(Diagnostics.essBulk(draws)).as("ESS of %s", name).isGreaterThan(200);
    for (double p : new double[] {0.05, 0.5, 0.95}) {
      double error = Diagnostics.quantile(draws, p) - quantiles.applyAsDouble(p);
      assertThat(Math.abs(error) / Diagnostics.mcseQuantile(draws, p))
          .as("Monte Carlo errors of the %s quantile of %s", p, name)
          .isLessThan(4);
    }
  }
}

package dev.curvet.stan;

import static dev.curvet.stan.Programs.assertDensity;
import static dev.curvet.stan.Programs.draw;
import static dev.curvet.stan.Programs.isTraced;
import static dev.curvet.stan.Programs.printed;
import static dev.curvet.stan.Programs.target;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.target.Target;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

/** Assignment, truncation, and the built-ins that take a function. */
class StatementsTest {
  private static Target withA(String functions, String model) {
    return target("functions {%s} parameters { real a; } model {%s}".formatted(functions, model));
  }

  @Test
  void assignmentCopiesAndMayOverlap() {
    assertThat(
            printed(
                """
                functions { vector same(vector x) { return x; } }
                transformed data {
                  vector[4] v = [1, 2, 3, 4]'; vector[4] u = same(v);
                  v[2:4] = v[1:3]; print(v, u);
                  v[{4, 3, 2, 1}] = v; print(v);
                  matrix[2, 3] m = rep_matrix(0, 2, 3);
                  m[:, 2] = v[1:2]; m[2][{3, 1}] = [7, 8]; m[1][1] += 5; m[2] .*= [1, 2, 3];
                  print(m);
                  (u, v) = (v, u); print(u, v);
                  array[2] tuple(int, array[2] tuple(real, vector[1])) t;
                  t[2] = (1, {(2, [3]'), (4, [5]')}); t[1] = t[2]; t[1].2[2].2[1] = 1e-7; print(t);
                  for (x in m) { if (x == 8) continue; if (x == 0) break; print(x); }
                  int unset; real alsoUnset; print(unset, " ", alsoUnset, " ", 1234567.0);
                }
                """))
        .containsExactly(
            "[1,1,2,3][1,2,3,4]",
            "[3,2,1,1]",
            "[[5,3,0],[8,4,21]]",
            "[3,2,1,1][1,2,3,4]",
            "[(1,[(2,[3]),(4,[1e-07])]),(1,[(2,[3]),(4,[5])])]",
            "5",
            "3",
            "4",
            "-2147483648 nan 1.23457e+06");
  }

  @Test
  void truncationNormalisesEachElement() {
    assertDensity(
        withA("", "[0.5, 1] ~ normal(a, 2) T[0, 3]; 1 ~ normal([a, 2 * a], 1) T[a, ];"),
        x -> {
          var wide = NormalDistribution.of(x[0], 2);
          var far = NormalDistribution.of(2 * x[0], 1);
          return x[0] > 1
              ? Double.NEGATIVE_INFINITY
              : wide.logDensity(0.5)
                  + wide.logDensity(1)
                  - 2 * Math.log(wide.probability(0, 3))
                  + NormalDistribution.of(x[0], 1).logDensity(1)
                  - Math.log(0.5)
                  + far.logDensity(1)
                  - Math.log(far.survivalProbability(x[0]));
        });
  }

  @Test
  void aDiscreteTruncationKeepsBothBounds() {
    String own =
        """
        real own_lpmf(int y, real m) { return poisson_lpmf(y | m); }
        real own_lcdf(int y, real m) { return poisson_lcdf(y | m); }
        real own_lccdf(int y, real m) { return poisson_lccdf(y | m); }
        """;
    for (String family : new String[] {"poisson", "own"}) {
      assertDensity(
          withA(
              own,
              "2 ~ F(exp(a)) T[1, 4]; 3 ~ F(exp(a)) T[2, ]; 0 ~ F(exp(a)) T[, 1];"
                  .replace("F", family)),
          x -> {
            var p = PoissonDistribution.of(Math.exp(x[0]));
            double kept =
                p.probability(0, 4) * p.survivalProbability(1) * p.cumulativeProbability(1);
            return p.logProbability(2) + p.logProbability(3) + p.logProbability(0) - Math.log(kept);
          });
    }
  }

  @Test
  void parallelSumsRunWhole() {
    assertDensity(
        withA(
            """
            real part(array[] real y, int from, int to, real a) { return (to - from) * a * sum(y); }
            vector job(vector all, vector own, array[] real x, array[] int n) {
              return rep_vector(all[1] * own[1] * x[1], n[1]);
            }
            """,
            """
            target += reduce_sum(part, {1.0, 2, 3}, 1, a);
            target += map_rect(job, [a]', {[a]', [1]'}, {{2.0}, {3.0}}, {{1}, {2}});
            """),
        x -> 18 * x[0] + 2 * x[0] * x[0]);
  }

  @Test
  void aJacobianFunctionAddsItsTerm() {
    assertDensity(
        target(
            """
            parameters { real a; }
            transformed parameters { real s = lower_bound_jacobian(a, 1); jacobian += a; }
            model { target += -s; }
            """),
        x -> 2 * x[0] - 1 - Math.exp(x[0]));
  }

  private static void assertNear(Target target, double tolerance, DoubleUnaryOperator formula) {
    for (double a : new double[] {-0.7, 0.4}) {
      double[] gradient = new double[1];
      double value = target.newEvaluator().logDensity(new double[] {a}, gradient);
      assertThat(value).isCloseTo(formula.applyAsDouble(a), within(tolerance));
      double slope = Programs.slope(x -> formula.applyAsDouble(x[0]), new double[] {a}, 0);
      assertThat(gradient[0]).isCloseTo(slope, within(10 * tolerance));
    }
  }

  @Test
  void everyFormOfAnOdeCallHasTheKnownSolution() {
    String functions =
        """
        vector f(real t, vector y, real k, int n) {
          if (y[1] > 1e6) reject("too large");
          return t < 5 ? k * n * y : -y;
        }
        array[] real g(real t, array[] real y, array[] real k, array[] real r, array[] int n) {
          return {k[1] * n[1] * y[1]};
        }
        """;
    String start = "(f, [a]', 0, {0.5, 1}, ";
    String old = "(g, {a}, 0, {0.5, 1}, {a}, {0.0}, {2}";
    for (String call :
        new String[] {
          "ode_rk45" + start + "a, 2)",
          "ode_bdf_tol" + start + "1e-9, 1e-9, 1000, a, 2)",
          "ode_adjoint_tol_ctl" + start + "1e-9, [1e-9]', 1, [1]', 1, 1, 1000, 9, 1, 1, 1, a, 2)",
          "integrate_ode_rk45" + old + ")",
          "integrate_ode_bdf" + old + ", 1e-3, 1e-3, 10)"
        }) {
      Target target = withA(functions, "target += " + call + "[2, 1];");
      assertThat(isTraced(target)).isTrue();
      assertNear(target, 1e-5, a -> a * Math.exp(2 * a));
      Target retraced = withA(functions, "while (a > 99) {} target += " + call + "[2, 1];");
      assertNear(retraced, 1e-5, a -> a * Math.exp(2 * a));
    }
    Target generated =
        target(
            "functions {%s} parameters { real a; } generated quantities { real y = %s[2, 1]; }"
                .formatted(functions, "ode_ckrk" + start + "a, 2)"));
    assertThat(draw(generated, 1).get("y")).isCloseTo(Math.exp(2), within(1e-5));
    Target overflowing = withA(functions, "target += ode_rk45" + start + "a, 2)[1, 1];");
    assertThat(Programs.logDensity(overflowing, 10) > Double.NEGATIVE_INFINITY).isFalse();
  }

  @Test
  void anOdeThatIndexesOnItsTimeIsRefused() {
    assertThatThrownBy(
            () ->
                withA(
                    "vector f(real t, vector y) { return [y[1], 1]'[{1 + (t > 1)}]; }",
                    "target += ode_rk45(f, [a]', 0, {2.0})[1];"))
        .hasMessageContaining("does not support this in an ODE's function");
  }

  @Test
  void integralsHaveTheirClosedForms() {
    String functions =
        """
        real bell(real x, real xc, array[] real m, array[] real r, array[] int n) {
          return x^2 * exp(normal_lpdf(x | m[1], 1));
        }
        real pole(real x, real xc, real end) { return inv_sqrt(xc > 0 ? xc : end - x); }
        real line(real x, real xc, real k) { return k * x; }
        """;
    assertNear(
        withA(
            functions,
            "target += integrate_1d(bell, negative_infinity(), positive_infinity(), {a}, {0.0},"
                + " {0});"),
        1e-8,
        a -> 1 + a * a);
    assertNear(
        withA(functions, "target += integrate_1d_double_exponential(pole, 0, exp(a), exp(a));"),
        1e-8,
        a -> 2 * Math.exp(a / 2));
    assertNear(
        withA(functions, "target += integrate_1d_gauss_kronrod_tol(line, a, 1, 1e-9, 0, 9, a);"),
        1e-8,
        a -> a * (1 - a * a) / 2);
  }
}

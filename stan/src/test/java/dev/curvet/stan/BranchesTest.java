package dev.curvet.stan;

import static dev.curvet.stan.Programs.assertDensity;
import static dev.curvet.stan.Programs.isTraced;
import static java.lang.Double.NEGATIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.curvet.target.Target;
import dev.curvet.target.internal.Breakdown;
import dev.curvet.target.internal.Kernels;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

/** Control flow on parameters, against the same flow in Java. */
class BranchesTest {
  private static Target program(String functions, String model) {
    return Programs.target(
        "functions {%s} parameters { real a; real b; } model { target += -a^2 - b^2; %s }"
            .formatted(functions, model));
  }

  private static void check(
      boolean traced, String functions, String model, DoubleBinaryOperator added) {
    Target target = program(functions, model);
    assertThat(isTraced(target)).isEqualTo(traced);
    assertDensity(target, x -> added.applyAsDouble(x[0], x[1]) - x[0] * x[0] - x[1] * x[1]);
  }

  @Test
  void aBranchNotTakenMayBeUndefined() {
    check(
        true,
        "",
        "if (a > 0) target += sqrt(a) * b; else if (b <= a) target += log(-b);",
        (a, b) -> a > 0 ? Math.sqrt(a) * b : b <= a ? Math.log(-b) : 0);
  }

  @Test
  void assignmentsInBranchesAreMerged() {
    check(
        true,
        "",
        """
        vector[3] v = [1, 2, 3]'; real w; tuple(real, vector[2]) t = (0, [0, 0]');
        if (a < b) { int k = 2; v[k] = a; w = b; if (a < 0) { v[2:3] = v[1:2]; t.2[1] = b; } }
        else { v *= b; w = 4; t.1 = a; }
        target += v[1] + v[2] * v[3] + w + t.1 * 5 + t.2[1] * 7;
        """,
        (a, b) -> a >= b ? b + 6 * b * b + 4 + 5 * a : a < 0 ? 1 + a + 8 * b : 1 + 3 * a + b);
  }

  @Test
  void logicalOperatorsAreLazyAndGiveInts() {
    check(
        true,
        "real sure(real x) { reject(\"no\"); return x; }",
        "target += (a > 0 && b > 0) + 2 * (a > 1 || !(b < 1)) + (a < -1 && sure(b) > 0 ? 9 : b);",
        (a, b) ->
            a < -1 ? NEGATIVE_INFINITY : (a > 0 && b > 0 ? 1 : 0) + (a > 1 || b >= 1 ? 2 : 0) + b);
  }

  @Test
  void aComparisonWithNaNFails() {
    check(
        true,
        "",
        "target += (sqrt(a) <= 1) + 2 * (sqrt(a) >= b) + 4 * is_nan(log(b)) + 8 * (sqrt(a) >= 0);",
        (a, b) ->
            (Math.sqrt(a) <= 1 ? 1 : 0)
                + (Math.sqrt(a) >= b ? 2 : 0)
                + (b < 0 ? 4 : 0)
                + (a >= 0 ? 8 : 0));
  }

  @Test
  void earlyReturnsAndRejectionsCombine() {
    check(
        true,
        """
        real steps_lp(real x, real y) {
          for (k in 1:3) {
            if (x < k - 2) { if (y > 1.5) reject("high"); else if (y > 0) return k * y; }
            target += x;
          }
          if (y < -1) return x;
          reject("nothing fits");
        }
        """,
        "target += steps_lp(a, b); target += a * b;",
        (a, b) -> {
          for (int k = 1; k <= 3; k++) {
            if (a < k - 2 && b > 0) {
              return b > 1.5 ? NEGATIVE_INFINITY : k * b + (k - 1) * a + a * b;
            }
          }
          return b < -1 ? 4 * a + a * b : NEGATIVE_INFINITY;
        });
  }

  @Test
  void aReturnOnAParameterLeavesTheRestOfAVoidFunctionOut() {
    check(
        true,
        "void some_lp(real x, real y) { if (x > y) return; target += x * y; }",
        "some_lp(a, b); target += target();",
        (a, b) -> 2 * (a > b ? 0 : a * b) - a * a - b * b);
  }

  @Test
  void aLoopWhoseLengthDependsOnAParameterRunsByTheGradient() {
    check(
        false,
        "",
        "real x = exp(a); while (x < 5) { x *= 2; target += b * x; }",
        (a, b) -> {
          double total = 0;
          for (double x = Math.exp(a); x < 5; x *= 2) {
            total += 2 * b * x;
          }
          return total;
        });
    check(
        false,
        "",
        "for (k in 1:4) { if (k > a + 2) break; if (b > 1) reject(\"no\"); target += b; }",
        (a, b) -> a >= -1 && b > 1 ? NEGATIVE_INFINITY : b * Math.floor(a + 2));
  }

  @Test
  void soDoRecursionIndexingAndSortingOnAParameter() {
    check(
        false,
        "real fold(real x) { return x > 0 ? x : 2 * fold(x + 1); }",
        "target += fold(a);",
        (a, _) -> a > 0 ? a : a > -1 ? 2 * (a + 1) : 4 * (a + 2));
    check(false, "", "target += [a, b][1 + (a > 0)];", (a, b) -> a > 0 ? b : a);
    check(false, "", "target += sort_asc([a, b, 0])[1];", (a, b) -> Math.min(0, Math.min(a, b)));
  }

  @Test
  void anErrorInABranchCountsOnlyWhereTheBranchIsTaken() {
    Target target = program("", "if (a > 10) fatal_error(\"a is \", a);");
    assertThat(Programs.logDensity(target, 1, 1)).isEqualTo(-2);
    assertThatThrownBy(() -> Programs.logDensity(target, 11, 1))
        .hasMessageContaining("line 1")
        .hasMessageContaining("a is 11");
  }

  @Test
  void aPointWhereALoopDoesNotEndIsCountedAsAFailure() {
    Target target = program("", "real x = a; while (x > 1) x -= 1;");
    assertThat(Programs.logDensity(target, 1e30, 0)).isEqualTo(NEGATIVE_INFINITY);
    var kernels = (Kernels) target.newEvaluator();
    assertThat(kernels.breakdown(new double[] {1e30, 0})).isEqualTo(Breakdown.SOLVER_FAILED);
    assertThat(kernels.breakdown(new double[] {1e3, 0})).isNull();
  }

  @Test
  void aProgramThatAlwaysRejectsIsRefused() {
    assertThatThrownBy(() -> program("", "if (a > 0) reject(\"up\"); else reject(\"down\");"))
        .hasMessageContaining("down");
  }
}

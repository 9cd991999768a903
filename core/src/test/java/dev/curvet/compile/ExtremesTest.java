package dev.curvet.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.compile.Route.Curve;
import dev.curvet.compile.graph.Op;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ExtremesTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @EnumSource
  void wholePowersAreExactAtZero(Route route) {
    assertExactly(power(route, 1).at(0), 0, 1, 0, 0);
    assertExactly(power(route, 2).at(0), 0, 0, 2, 0);
    assertExactly(power(route, 3).at(0), 0, 0, 0, 6);
    assertExactly(power(route, 3).at(-2), -8, 12, -12, 6);
    assertExactly(power(route, 3.5).at(0), 0, 0, 0, 0);
  }

  @ParameterizedTest
  @EnumSource
  void aBaseOfZeroStaysZeroUnderAVariableExponent(Route route) {
    assertExactly(route.compile((s, x) -> s.of(Op.POW, s.number(0), x)).at(1.5), 0, 0, 0, 0);
    Curve dose = route.compile((s, x) -> s.of(Op.POW, s.of(Op.DIV, s.number(0), x), x));
    assertExactly(dose.at(1.5), 0, 0, 0, 0);
  }

  @ParameterizedTest
  @EnumSource
  void theLogisticFamilyIsFiniteAtEightHundred(Route route) {
    Curve softplus = route.compile((s, x) -> s.of(Op.SOFTPLUS, x));
    assertExactly(softplus.at(800), 800, 1, 0, 0);
    assertExactly(softplus.at(-800), 0, 0, 0, 0);
    Curve invLogit = route.compile((s, x) -> s.of(Op.INV_LOGIT, x));
    assertExactly(invLogit.at(800), 1, 0, 0, 0);
    assertExactly(invLogit.at(-800), 0, 0, 0, 0);
    Curve logSumExp = route.compile((s, x) -> s.of(Op.LOG_SUM_EXP, x, s.of(Op.NEG, x)));
    assertExactly(logSumExp.at(800), 800, 1, 0, 0);
    assertExactly(logSumExp.at(-800), 800, -1, 0, 0);
  }

  @ParameterizedTest
  @EnumSource
  void logSumExpIgnoresImpossibleStates(Route route) {
    Curve curve =
        route.compile(
            (s, x) -> {
              int impossible = s.plus(x, s.number(-INFINITY));
              return s.of(Op.LOG_SUM_EXP, s.of(Op.LOG_SUM_EXP, impossible, impossible), x);
            });
    assertExactly(curve.at(3), 3, 1, 0, 0);
  }

  @ParameterizedTest
  @EnumSource
  void theBranchNotTakenAddsNoNan(Route route) {
    Curve curve = route.compile((s, x) -> s.graph.where(s.number(0), x, s.of(Op.SQRT, x), x));
    assertExactly(curve.at(-1), -1, 1, 0, 0);
    assertExactly(curve.at(1), 1, 0.5, -0.25, 0.375);
  }

  @ParameterizedTest
  @EnumSource
  void aCutGivesMinusInfinityOutsideTheSupport(Route route) {
    Curve cut =
        route.compile((s, x) -> s.graph.where(x, s.number(0), s.number(-INFINITY), s.number(0)));
    assertThat(cut.at(-1)[0]).isEqualTo(-INFINITY);
    assertExactly(cut.at(1), 0, 0, 0, 0);
  }

  @ParameterizedTest
  @EnumSource(names = {"SCALAR_LOOP", "VECTOR_LOOP"})
  void expAndLogInLanesAreWithinTwoUlpsEverywhere(Route route) {
    var random = new Random(1);
    double[] edges = {
      0, 1, -1, -2, 1e-320, 1e-17, 709.7, 710, -745, -746, 1e306, INFINITY, -INFINITY, Double.NaN
    };
    for (Op op : new Op[] {Op.EXP, Op.LOG, Op.LOG1P}) {
      Curve curve = route.compile((s, x) -> s.of(op, x));
      for (int k = 0; k < 300; k++) {
        double wide =
            op == Op.EXP ? random.nextDouble(-740, 700) : Math.exp(random.nextDouble(-740, 700));
        double x = k < edges.length ? edges[k] : k % 2 == 0 ? wide : random.nextDouble(-1, 3);
        double expected =
            op == Op.EXP
                ? StrictMath.exp(x)
                : op == Op.LOG ? StrictMath.log(x) : StrictMath.log1p(x);
        // The density is a sum over lanes, which overflows first; exp is its own slope.
        double actual = curve.at(x)[op == Op.EXP ? 1 : 0];
        if (Double.isFinite(expected)) {
          assertThat(actual)
              .as("%s(%s)", op, x)
              .isCloseTo(expected, within(2 * Math.ulp(expected)));
        } else {
          assertThat(Double.valueOf(actual))
              .as("%s(%s)", op, x)
              .isEqualTo(Double.valueOf(expected));
        }
      }
    }
  }

  /** The expected values are from mpmath, at 60 digits. */
  @ParameterizedTest
  @CsvSource({
    "LGAMMA, 0.001, 6.9071788853839, -1000.5755719318, 1000001.6425332, -2000000002.3976",
    "LGAMMA, 0.7, 0.26086724653167, -1.2200235536979, 2.8340491566946, -6.4349928741909",
    "LGAMMA, 11.5, 16.292000476567, 2.3982391295358, 0.090846661274546, -0.0082474690506522",
    "LGAMMA, 1000000.0, 12815504.569148, 13.815510057964, 1.0000005000002e-6, -1.0000010000005e-12",
    "LOG_NORMAL_CDF, -800, -320007.60355182, 800.00124999609, -0.99999843751465, 3.906176759243e-9",
    "LOG_NORMAL_CDF, -30, -454.32124395634, 30.033259667434, -0.99889622848811, 7.3099930157844e-5",
    "LOG_NORMAL_CDF, -6.1, -21.357498419216, 6.2561181317112, -0.97669347448707,"
        + " 0.0066711836427508",
    "LOG_NORMAL_CDF, -5.9, -20.125799580203, 6.0609166256353, -0.97530225165441,"
        + " 0.0072513537472296",
    "LOG_NORMAL_CDF, 0.3, -0.48141016158848, 0.61722085361273, -0.56612783821825, 0.25146931297075",
    "LOG_NORMAL_CDF, 7, -1.2798125438867e-12, 9.1347204083763e-12, -6.3943042858717e-11,"
        + " 4.3846657960381e-10",
    "NORMAL_CDF, -20, 2.7536241186062e-89, 5.5209483621598e-88, 1.104189672432e-86,"
        + " 2.2028583965017e-85",
    "NORMAL_CDF, 0.5, 0.69146246127401, 0.3520653267643, -0.17603266338215, -0.26404899507322",
    "TANH, -15, -0.99999999999981, 3.7430491875354e-13, 7.4860983750693e-13, 1.4972196750133e-12",
    "TANH, 0.3, 0.29131261245159, 0.91513696182663, -0.53318187820145, -1.3643061061011",
    "EXPM1, 1e-12, 1.0000000000005e-12, 1.000000000001, 1.000000000001, 1.000000000001",
  })
  void specialFunctionsAreAccurateInTheirTails(
      Op op, double x, double value, double first, double second, double third) {
    double[] expected = {value, first, second, third};
    for (Route route : new Route[] {Route.SHORT_LOOP, Route.TAPE}) {
      double[] actual = route.compile((s, variable) -> s.of(op, variable)).at(x);
      for (int order = 0; order < 4; order++) {
        assertThat(actual[order])
            .isCloseTo(expected[order], within(1e-10 * Math.abs(expected[order])));
      }
    }
  }

  private static Curve power(Route route, double exponent) {
    return route.compile((s, x) -> s.of(Op.POW, x, s.number(exponent)));
  }

  private static void assertExactly(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(0.0));
  }
}

package dev.curvet.ode;

import static dev.curvet.model.symbolic.Maths.cos;
import static dev.curvet.model.symbolic.Maths.sin;
import static dev.curvet.model.symbolic.Maths.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.dense.Probes;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Scope;
import dev.curvet.target.internal.Breakdown;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OdeSolverTest {
  /** Far too few steps for an explicit method on the stiff problems. */
  private static final Tolerance BRIEF =
      new Tolerance(Tolerance.DEFAULT.relative(), Tolerance.DEFAULT.absolute(), 1000);

  private static Scalar[] of(double... values) {
    return Arrays.stream(values).mapToObj(Scalar::of).toArray(Scalar[]::new);
  }

  private static Scalar[] all(Scalar... values) {
    return values;
  }

  private static Scalar[] solve(
      Scalar[] variables,
      BiFunction<Scalar, Scalar[], Scalar[]> rates,
      Scalar[] initial,
      double... times) {
    return OdeSolver.solve(Scope.of(variables), rates, initial, Scalar.ZERO, of(times), BRIEF)
        .elements();
  }

  @Test
  void anOscillatorHasItsClosedFormAndEveryInputItsSensitivity() {
    var probes =
        new Probes(
            5,
            x ->
                OdeSolver.solve(
                        Scope.of(x),
                        (_, y) -> all(y[1], y[0].times(square(x[0])).negate()),
                        all(x[1], Scalar.ZERO),
                        x[2],
                        all(x[3], x[4]),
                        Tolerance.DEFAULT)
                    .elements());
    double[] at = {2, 3, 0.5, 1.5, 10.5};
    double[] expected = {3 * Math.cos(2), 3 * Math.cos(20), -6 * Math.sin(2), -6 * Math.sin(20)};
    assertThat(probes.values(at)).containsExactly(expected, within(3e-7));
    probes.assertDerivatives(1e-5, 1e-5, at);
  }

  /** The problem ROBER of the Test Set for IVP Solvers (Mazzia and Magherini) ends at 10¹¹. */
  @Test
  void robertsonsReactionMatchesItsPublishedValues() {
    var probes =
        new Probes(
            3,
            k ->
                solve(
                    k,
                    (_, y) -> {
                      Scalar first = k[1].times(y[1]).times(y[2]).minus(k[0].times(y[0]));
                      Scalar third = k[2].times(square(y[1]));
                      return all(first, first.plus(third).negate(), third);
                    },
                    of(1, 0, 0),
                    40,
                    1e11));
    double[] y = probes.values(0.04, 1e4, 3e7);
    double[] published = {
      0.7158270687,
      0.2083340149701255e-7,
      0.9185534764e-5,
      0.8333360770334713e-13,
      0.2841637457,
      0.9999999791665050
    };
    for (int i = 0; i < y.length; i++) {
      assertThat(y[i]).isCloseTo(published[i], withinPercentage(1e-4));
    }
    probes.assertDerivatives(1e-3, 1e-4, 0.04, 1e4, 3e7);
  }

  /** Prothero and Robinson's equation has the solution a sin t, however stiff it is. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e2, 1e4, 1e9})
  void accuracyHoldsAtAnyStiffness(double rate) {
    var probes =
        new Probes(
            2,
            x ->
                solve(
                    x,
                    (t, y) ->
                        all(x[0].times(sin(t)).minus(y[0]).times(x[1]).plus(x[0].times(cos(t)))),
                    of(0),
                    0,
                    1,
                    1,
                    4));
    double[] expected = {0, 2 * Math.sin(1), 2 * Math.sin(1), 2 * Math.sin(4)};
    assertThat(probes.values(2, rate)).containsExactly(expected, within(1e-6));
    probes.assertDerivatives(1e-3, 1e-3, 2, rate);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1, 1e9})
  void aJumpInTheRatesIsCrossedInAnyUnits(double dose) {
    Scalar[] y =
        solve(
            of(),
            (t, state) ->
                all(t.greaterThan(10).select(Scalar.of(dose), Scalar.ZERO).minus(state[0])),
            of(0),
            9,
            12);
    assertThat(y[0].value()).isZero();
    assertThat(y[1].value()).isCloseTo(dose * (1 - Math.exp(-2)), withinPercentage(1e-3));
  }

  @Test
  void aSolutionThatBlowsUpHasNoDensityAndOnConstantsIsAnError() {
    var probes = new Probes(1, x -> solve(x, (_, y) -> all(square(y[0])), x, 2));
    assertThat(probes.values(0.25)[0]).isCloseTo(0.5, within(1e-8));
    assertThat(probes.kernels().logDensity(Probes.position(1), new double[2])).isNaN();
    assertThat(probes.kernels().breakdown(Probes.position(1))).isEqualTo(Breakdown.SOLVER_FAILED);
    assertThatThrownBy(() -> solve(of(), (_, y) -> all(square(y[0])), of(1), 2))
        .hasMessageMatching("the ODE's solver failed at time (0.9999|1.0000).*");
    assertThatThrownBy(() -> solve(of(), (_, y) -> y, of(1), 2, 1))
        .hasMessageContaining("time 2 of the ODE is 1");
    assertThatThrownBy(() -> solve(of(), (_, _) -> of(1, 2), of(1), 2))
        .hasMessageContaining("1 states, but its function gives 2");
  }
}

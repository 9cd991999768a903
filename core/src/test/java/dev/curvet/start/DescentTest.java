package dev.curvet.start;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Functions.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.laplace.TransportMap;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.Streams;
import dev.curvet.sparse.Backend;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DescentTest {
  private static MarginalPotential at(Model model, double[] x) {
    var problem = new AnalysedTarget(model, Backend.JAVA);
    var potential = new MarginalPotential(TransportMap.of(problem, problem.newKernels()), () -> {});
    assertThat(potential.moveTo(x)).isTrue();
    return potential;
  }

  private static double[] ones(int size) {
    return IntStream.range(0, size).mapToDouble(_ -> 1).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 25, 2000})
  void theModeAndTheScalesAreFoundInAnyUnits(int size) {
    double[] sds =
        IntStream.range(0, size).mapToDouble(j -> Math.pow(10, j * 12 % 25 - 12)).toArray();
    Model model =
        Model.define(
            m -> {
              Reals x = m.parameter("x", size);
              for (int j = 0; j < size; j++) {
                m.add(x.get(j), normal(7 * sds[j], sds[j]));
              }
            });
    MarginalPotential potential = at(model, new double[size]);
    var descent = new Descent(potential, ones(size), Streams.of(1, 0, 0));
    assertThat(descent.run(60, _ -> false)).isEqualTo(Descent.End.RESTED);
    for (int j = 0; j < size; j++) {
      assertThat(potential.base().x[j] / sds[j]).isCloseTo(7, within(0.2));
      assertThat(descent.scales()[j] / sds[j]).isBetween(0.2, 5.0);
    }
  }

  @Test
  void aCurvedValleyIsFollowedToItsFloor() {
    Model model =
        Model.define(
            m -> {
              Real a = m.parameter("a");
              m.add(a, normal(1, 0.1));
              m.add(m.parameter("b"), normal(square(a), 0.01));
            });
    MarginalPotential potential = at(model, new double[] {-1.2, 1});
    new Descent(potential, ones(2), Streams.of(1, 0, 0)).run(150, _ -> false);
    assertThat(potential.base().x).containsExactly(new double[] {1, 1}, within(0.05));
  }
}

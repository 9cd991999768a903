package dev.curvet.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.Point;
import dev.curvet.problem.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each part of the warm-up, alone, against a case with a known answer. */
class TuningPartsTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.3, 2})
  void dualAveragingFindsTheStepWithTheWantedAcceptance(double start) {
    var averaging = new DualAveraging(start, 10, 0.8, 5);
    for (int i = 0; i < 400; i++) {
      averaging.update(Math.exp(-averaging.current() * averaging.current()));
    }
    assertThat(averaging.average()).isCloseTo(Math.sqrt(-Math.log(0.8)), withinPercentage(10));
  }

  @Test
  void dualAveragingStaysWithinItsBounds() {
    var rising = new DualAveraging(1, 1.5, 0.8, 5);
    var falling = new DualAveraging(1, 1.5, 0.8, 5);
    for (int i = 0; i < 200; i++) {
      rising.update(1);
      falling.update(0);
    }
    assertThat(rising.current()).isCloseTo(1.5, within(1e-12));
    assertThat(falling.current()).isCloseTo(1 / 8.0, within(1e-12));
  }

  @Test
  void aGaussianIsFittedFromDrawsThatAreNotItsOwn() {
    // The precision is [[2, 1], [1, 1]] and the mean (3, −1), so the covariance is [[1, −1], [−1,
    // 2]].
    var fit = new GaussianFit(2, true);
    var random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double a = random.nextGaussian();
      double b = random.nextGaussian();
      fit.add(new double[] {a, b}, new double[] {-2 * (a - 3) - (b + 1), -(a - 3) - (b + 1)}, 0);
    }
    AffineMap frame = fit.refine(AffineMap.around(new double[2], 0));
    assertThat(frame.centre()).containsExactly(new double[] {3, -1}, within(0.15));
    assertThat(
            new double[] {frame.covariance(0, 0), frame.covariance(0, 1), frame.covariance(1, 1)})
        .containsExactly(new double[] {1, -1, 2}, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.6, 0.9})
  void jumpsGiveTheEfficiencyOfAnAutoregression(double correlation) {
    var random = new Random(2);
    List<double[]> draws = new ArrayList<>();
    double x = 0;
    for (int i = 0; i < 50_000; i++) {
      x = correlation * x + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
      draws.add(new double[] {random.nextGaussian(), x});
    }
    JumpEfficiency efficiency = JumpEfficiency.of(draws);
    double exact = (1 - correlation) / (1 + correlation);
    assertThat(efficiency.against(new double[2])).isCloseTo(exact, withinPercentage(10));
    assertThat(efficiency.against(new double[] {0, 10}))
        .as("it has seen a tenth of the variance")
        .isLessThan(exact / 8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 5})
  void theLengthFollowsTheSlowestOscillator(double sd) {
    var random = new Random(3);
    var learner = new LengthLearner(new int[] {0, 1}, 3 * sd, 1000);
    Point point = Point.plain(2);
    double size = sd / 20;
    for (int trajectory = 0; trajectory < 150; trajectory++) {
      double[] q = {random.nextGaussian(), random.nextGaussian()};
      double[] p = {random.nextGaussian(), random.nextGaussian()};
      for (int step = 0; step <= learner.horizon(size); step++) {
        double time = step * size;
        point.x[0] = q[0] * Math.cos(time) + p[0] * Math.sin(time);
        point.x[1] = q[1] * Math.cos(time / sd) + p[1] * Math.sin(time / sd);
        learner.visit(point, step, size, 0);
      }
    }
    assertThat(learner.best(1, size, 0, Double.NaN) / sd).isBetween(0.8, 2.2);
  }

  @Test
  void theRoundsCoverTheIterationsAndStepsLastTheDuration() {
    var schedule = new WarmupSchedule(Settings.FREE, 250, 0.9, 1, 100, false);
    assertThat(IntStream.rangeClosed(0, WarmupSchedule.ROUNDS).map(schedule::before).toArray())
        .isSorted()
        .startsWith(0)
        .endsWith(250);
    assertThat(schedule.steps(3, 0.1)).isEqualTo(new WarmupSchedule.Steps(20, 40));
    assertThat(schedule.fit(1, 0.4)).isCloseTo(1 / 3.0, within(1e-12));
  }
}

package dev.curvet.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.dynamics.LowRankMap;
import dev.curvet.dynamics.Vectors;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LowRankFitTest {
  private static final int SIZE = 201;

  @Test
  void aStiffAndASlowDirectionAreFoundFromFewerDrawsThanCoordinates() {
    var random = new Random(1);
    double[] directions = new double[2 * SIZE];
    for (int i = 0; i < SIZE - 1; i++) {
      directions[i] = 1 / Math.sqrt(SIZE - 1);
      directions[SIZE + i] = i % 2 == 0 ? directions[i] : -directions[i];
    }
    double[] centre = random.doubles(SIZE, -5, 5).toArray();
    double[] scales = random.doubles(SIZE, -9, 9).map(Math::exp).toArray();
    var truth = new LowRankMap(centre, scales, directions, new double[] {0.1, 10});
    // The gradient is −D⁻¹ S⁻¹ w, which is this map of w.
    var dual =
        new LowRankMap(
            new double[SIZE],
            Arrays.stream(scales).map(s -> -1 / s).toArray(),
            directions,
            new double[] {10, 0.1});
    double[][] draws = new double[80][SIZE];
    double[][] gradients = new double[draws.length][SIZE];
    for (int n = 0; n < draws.length; n++) {
      double[] w = new double[SIZE];
      Arrays.setAll(w, _ -> random.nextGaussian());
      truth.colour(w, draws[n], 0);
      dual.colour(w, gradients[n], 0);
    }
    LowRankMap fitted = LowRankFit.of(draws, gradients, new double[SIZE], 8);

    for (int k = 0; k < 2; k++) {
      double[] w = Arrays.copyOfRange(directions, k * SIZE, (k + 1) * SIZE);
      truth.multiply(w, w, 0);
      Vectors.add(w, 1, fitted.centre(), w);
      fitted.whiten(w, w, 0);
      assertThat(Math.sqrt(Vectors.dot(w, w))).as("one sd along axis %d", k).isBetween(0.6, 1.7);
    }
    double[] w = random.doubles(SIZE).toArray();
    double[] back = new double[SIZE];
    fitted.colour(w, back, 0);
    fitted.whiten(back, back, 0);
    assertThat(back).containsExactly(w, within(1e-9));
  }
}

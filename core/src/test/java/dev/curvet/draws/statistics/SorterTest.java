package dev.curvet.draws.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SorterTest {
  private final Random random = new Random(1);

  @Test
  void sortingSeparatesValuesThatSinglePrecisionCannot() {
    for (int size : new int[] {0, 1, 2, 50, 3000}) {
      for (double spread : new double[] {1, 1e-5, 1e-12, 1e200}) {
        double[] x = random.doubles(size).map(u -> Math.rint(3 * u) + spread * u).toArray();
        var sorter = new Sorter(size);
        sorter.sort(x, 0.3);
        assertThat(sorter.sorted).isEqualTo(Arrays.stream(x).sorted().toArray());
        assertThat(Arrays.stream(sorter.origin).distinct().mapToDouble(i -> x[i]).toArray())
            .isEqualTo(sorter.sorted);
      }
    }
  }
}

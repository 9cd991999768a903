package dev.curvet.cli.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.curvet.cli.data.DataFiles;
import dev.curvet.draws.Draws;
import dev.curvet.sampling.Sampler;
import dev.curvet.stan.StanProgram;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Programs that brms 2.18 wrote, each in a folder with its data under the one that {@code
 * curvet.brms} names. {@code src/test/reference/record.R} recorded Stan 2.21's values for them.
 */
@EnabledIfSystemProperty(named = "curvet.brms", matches = ".+")
class BrmsProgramsTest {
  private static final int POINTS = 3;
  private static final int DRAWS = 10;

  @TestFactory
  Stream<DynamicTest> eachAgreesWithStanAndRuns() throws IOException {
    List<String> lines;
    try (InputStream in = getClass().getResourceAsStream("brms-by-stan.txt")) {
      lines = new String(in.readAllBytes(), UTF_8).lines().toList();
    }
    assertThat(lines).hasSize(22);
    return lines.stream()
        .map(line -> line.split(" ", -1))
        .map(words -> dynamicTest(words[0], () -> check(words)));
  }

  private static void check(String[] recorded) throws IOException {

    Path folder = Path.of(System.getProperty("curvet.brms"), recorded[0]);
    Path program = folder.resolve("model.stan");
    Target target = StanProgram.read(program).target(DataFiles.read(folder.resolve("data.json")));
    double[] stan = Arrays.stream(recorded).skip(1).mapToDouble(Double::parseDouble).toArray();
    compare(target, new StanPoint(program, target, _ -> 0), stan, recorded[0]);

    Draws draws =
        Sampler.of(target)
            .seed(1)
            .chains(1)
            .warmup(DRAWS)
            .draws(DRAWS)
            .logWarnings(false)
            .run()
            .draws();

    assertThat(draws.drawCount(0)).isEqualTo(DRAWS);
    assertThat(draws.variables()).anyMatch(name -> name.startsWith("b_"));
    draws.forEachRow((_, _, row) -> assertThat(Arrays.stream(row)).allMatch(Double::isFinite));
  }

  private static void compare(Target target, StanPoint order, double[] stan, String name) {
    int size = target.dimension();
    assertThat(stan).hasSize(POINTS + 1 + size);
    Evaluator evaluator = target.newEvaluator();
    double[] gradient = new double[size];
    double[] x = point(1, order, size, name);
    double first = evaluator.logDensity(x, gradient);
    for (int i = 0; i < size; i++) {
      assertClose(
          gradient[order.place(i)], stan[POINTS + 1 + i], target.coordinates().get(order.place(i)));
    }
    for (int k = 1; k < POINTS; k++) {
      double other = evaluator.logDensity(point(k + 1, order, size, name), gradient);
      assertClose(other - first, stan[k] - stan[0], "a difference of the log density");
    }

    double[] row = new double[target.columns().size()];
    evaluator.record(x, row);
    double sum = 0;
    for (int i = 0; i < order.parameterColumns(); i++) {
      sum += row[i] * Math.cos(i + 1);
    }
    assertClose(sum, stan[POINTS], "the constrained values");
  }

  /** The points of {@code record.R}. */
  private static double[] point(int k, StanPoint order, int size, String name) {
    double[] shifts = {0.55, 0.55, name.equals("gp") ? -5.5 : 0.55};
    double[] x = new double[size];
    for (int i = 1; i <= size; i++) {
      x[order.place(i - 1)] =
          0.5 * Math.sin(1.7 * i + k) + (i <= shifts.length ? shifts[i - 1] : 0);
    }
    return x;
  }

  private static void assertClose(double ours, double stans, String what) {
    assertThat(ours).as(what).isCloseTo(stans, within(1e-8 * Math.max(1, Math.abs(stans))));
  }
}

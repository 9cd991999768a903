package dev.curvet.stan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The operators, indexing and built-ins, on known values and traced, against a table. */
class BuiltInsTest {
  private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.]*(e[-+]\\d+)?");
  private static final int PARAMETERS = 25;

  /** With d = 0, the values of the table. */
  private static final String VARIABLES =
      """
      real s = 0.7 + d[1];
      vector[3] v = [1.5, -0.5, 0.25]' + d[2:4];
      vector[3] w = [0.2, 0.9, -1.1]' + d[5:7];
      row_vector[3] r = [0.4, -1.3, 2.2] + d[8:10]';
      matrix[3, 3] A = [[1.1, 0.3, -0.6], [0.2, -1.4, 0.8], [0.9, 0.5, 1.7]] + to_matrix(d[11:19], 3, 3);
      matrix[3, 2] B = [[0.6, -0.2], [1.2, 0.4], [-0.7, 1.9]] + to_matrix(d[20:25], 3, 2);
      matrix[3, 3] S = add_diag(crossprod(A), 1);
      vector[3] p = softmax(w);
      array[3] real xs = to_array_1d(v + 2 * w);
      array[3] int ks = {2, 3, 1};
      array[2] vector[3] vs = {v, r'};
      array[2] matrix[3, 2] ms = {B, A[:, 2:3]};
      """;

  static List<String> table() throws IOException {
    try (InputStream in = BuiltInsTest.class.getResourceAsStream("built-ins.txt")) {
      return new String(in.readAllBytes(), UTF_8).lines().filter(l -> !l.startsWith("#")).toList();
    }
  }

  private static double[] numbers(String printed) {
    return NUMBER
        .matcher(printed)
        .results()
        .mapToDouble(m -> Double.parseDouble(m.group()))
        .toArray();
  }

  @ParameterizedTest
  @MethodSource("table")
  void knownValuesPrintAsInTheTable(String line) {
    String[] sides = line.split(" => ", -1);
    String printed =
        Programs.printed(
                "transformed data { vector[25] d = zeros_vector(25); %s print(%s); }"
                    .formatted(VARIABLES, sides[0]))
            .getFirst();
    assertThat(NUMBER.matcher(printed).replaceAll("x"))
        .as(line)
        .isEqualTo(NUMBER.matcher(sides[1]).replaceAll("x"));
    double[] expected = numbers(sides[1]);
    double[] actual = numbers(printed);
    for (int k = 0; k < expected.length; k++) {
      assertThat(actual[k])
          .as(line)
          .isCloseTo(expected[k], within(1e-12 + 1e-5 * Math.abs(expected[k])));
    }
  }

  @ParameterizedTest
  @MethodSource("table")
  void tracedValuesAgreeAndHaveTheRightSlope(String line) {
    String[] sides = line.split(" => ", -1);
    Target target =
        Programs.target(
            "parameters { vector[25] d; } model { %s target += exp(sin(%s)); }"
                .formatted(VARIABLES, sides[0]));
    Evaluator evaluator = target.newEvaluator();
    double[] gradient = new double[PARAMETERS];
    double[] table = numbers(sides[1]);
    double expected = Arrays.stream(table).map(x -> Math.exp(Math.sin(x))).sum();
    double rounding = 1e-12 + 2e-5 * Arrays.stream(table).map(Math::abs).sum();
    assertThat(evaluator.logDensity(new double[PARAMETERS], gradient))
        .as(line)
        .isCloseTo(expected, within(rounding));

    double[] step = new Random(1).doubles(PARAMETERS, -1e-7, 1e-7).toArray();
    double slope = 0;
    for (int i = 0; i < PARAMETERS; i++) {
      slope += 2 * gradient[i] * step[i];
    }
    double up = evaluator.logDensity(step, gradient);
    double down = evaluator.logDensity(Arrays.stream(step).map(x -> -x).toArray(), gradient);
    assertThat(slope).as(line).isCloseTo(up - down, within(1e-12 + 1e-5 * Math.abs(slope)));
  }
}

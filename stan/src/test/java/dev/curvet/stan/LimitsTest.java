package dev.curvet.stan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.target.Target;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
  private static final List<String> ENDLESS =
      List.of(
          "while (1) {}",
          "real x = a; while (1) x = exp(x) + a;",
          "while (1) target += a;",
          "vector[1000000] v = rep_vector(1, 1000000); while (sum(v) > 0) {}",
          "vector[20000000] v = rep_vector(a, 20000000); target += cumulative_sum(v);",
          "real x = a; while (a < 100) x += 1;");

  private static String program(String statements) {
    return """
    functions { real down(real x) { return down(x); } complex unused(complex z) { return z; }
      vector g(vector y) { return y; } real never() { for (i in 1:0) return 1; } }
    parameters { real a; }
    model { a ~ normal(0, 1);
    %s }
    """
        .formatted(statements);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          matrix[100000, 100000] m;                      # 5 # more than 30,000,000 elements
          vector[-1] v;                                  # 5 # a size is -1
          target += down(a);                             # 1 # more than 500 calls
          complex z;                                     # 5 # does not support complex numbers
          target += get_real(2i);                        # 5 # does not support
          target += solve_newton(g, rep_vector(a, 1));   # 5 # does not support the function solve_newton
          target += singular_values([[a]]);              # 5 # of a matrix that depends on a parameter
          vector[2] v; v[3] = a;                         # 5 # the index 3 is out of range
          vector[2] v = rep_vector(a, 3);                # 5 # the left side has the size [2]
          target += [a, a] + [1, 2, 3];                  # 5 # do not match in size
          [a, a] ~ normal([1, 2, 3], 1);                 # 5 # do not match in size
          int k = 2147483647; k += 1;                    # 5 # overflows
          int k = 0; k = 1 %/% k;                        # 5 # divided by zero
          a ~ normal(0, -1);                             # 5 # must be positive
          target += never();                             # 5 # ends without returning
          real unset; target += unset;                   # 5 # NaN
          """)
  void aFaultNamesItsCauseAndLine(String statements, int line, String words) {
    assertThatThrownBy(() -> Programs.target(program(statements)))
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(ProgramError.class, e -> assertThat(e.line()).isEqualTo(line));
  }

  @Test
  void whatIsNotSupportedIsHarmlessUntilItIsReached() {
    assertThat(Programs.target(program("if (0) { complex z = unused(2i); }")).dimension()).isOne();
  }

  @Test
  void theDeepestExpressionAndRecursionFitTheStack() {
    Target target =
        Programs.target(
            """
            functions { real up(int n, real x) { if (n == 0) return x; return 1 + up(n - 1, x); } }
            parameters { real a; }
            model { target += up(490, a) %s; }
            """
                .formatted(" + a".repeat(480)));
    assertThat(Programs.logDensity(target, 1)).isEqualTo(971);
  }

  @Test
  @EnabledIfSystemProperty(named = "curvet.slow", matches = "true")
  void endlessProgramsAreRefusedWithinOneGigabyte() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process child =
        new ProcessBuilder(java, "-Xmx1g", "-cp", classes, LimitsTest.class.getName()).start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(child.waitFor()).isZero();
    assertThat(output.lines())
        .hasSize(ENDLESS.size())
        .allSatisfy(
            line -> assertThat(line).containsPattern("line 5, .*(raise the limit|memory ran out)"));
  }

  public static void main(String[] arguments) {
    for (String statements : ENDLESS) {
      try {
        Programs.target(program(statements));
      } catch (ProgramError e) {
        System.out.println(e.getMessage().lines().findFirst().orElseThrow());
      }
    }
  }
}

package dev.curvet.stan;

import static dev.curvet.stan.Programs.assertDensity;
import static dev.curvet.stan.Programs.draw;
import static dev.curvet.stan.Programs.target;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.model.Data;
import dev.curvet.stan.target.Instance;
import dev.curvet.target.Target;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data, constraints and columns. */
class DeclarationsTest {
  @Test
  void columnsHaveStansNamesAndOrder() {
    Target target =
        target(
            """
            parameters { array[2] tuple(real<lower=1>, vector[2]) t; vector[0] none; }
            transformed parameters { matrix[2, 2] m = [t[1].2', t[2].2']; }
            generated quantities {
              array[2, 1] row_vector[2] r = {{[1, 2]}, {[3, 4]}};
              tuple(int, array[1, 2] tuple(real, real)) u = (5, {{(6, 7), (8, m[2, 1])}});
            }
            """);
    assertThat(draw(target, 0, 10, 20, 0, 30, 40).toString())
        .isEqualTo(
            "{t.1:1=2.0, t.1:2.1=10.0, t.1:2.2=20.0, t.2:1=2.0, t.2:2.1=30.0, t.2:2.2=40.0,"
                + " m.1.1=10.0, m.2.1=30.0, m.1.2=20.0, m.2.2=40.0,"
                + " r.1.1.1=1.0, r.2.1.1=3.0, r.1.1.2=2.0, r.2.1.2=4.0,"
                + " u:1=5.0, u:2.1.1:1=6.0, u:2.1.1:2=7.0, u:2.1.2:1=8.0, u:2.1.2:2=30.0}");
  }

  @Test
  void boundsMayDifferByElementAndDependOnParameters() {
    assertDensity(
        target(
            """
            parameters {
              real a;
              matrix<lower=[[a, 1], [2, negative_infinity()]]>[2, 2] m;
              real<offset=a, multiplier=exp(a)> z;
            }
            model { target += m[1, 1] + 2 * m[2, 1] + 3 * m[1, 2] * m[2, 2] + z^2; }
            """),
        x ->
            x[0]
                + Math.exp(x[1])
                + 2 * (2 + Math.exp(x[2]))
                + 3 * (1 + Math.exp(x[3])) * x[4]
                + Math.pow(x[0] + Math.exp(x[0]) * x[5], 2)
                + x[1]
                + x[2]
                + x[3]
                + x[0]);
  }

  /** The transforms are the catalogue's and the checks are ours, so each tests the other. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ordered[3]",
        "positive_ordered[3]",
        "simplex[3]",
        "unit_vector[3]",
        "sum_to_zero_vector[3]",
        "sum_to_zero_matrix[2, 3]",
        "cholesky_factor_corr[3]",
        "cholesky_factor_cov[3, 2]",
        "corr_matrix[3]",
        "cov_matrix[3]",
        "column_stochastic_matrix[2, 3]",
        "row_stochastic_matrix[2, 3]"
      })
  void aConstrainedParameterPassesItsOwnCheckAndAFreeOneFails(String type) {
    String copied = "parameters { array[2] %s p; } transformed parameters { array[2] %s q = p; }";
    Target tied = target(copied.formatted(type, type));
    double[] x = new Random(1).doubles(tied.dimension(), -1, 1).toArray();
    assertThat(Programs.logDensity(tied, x)).isFinite();
    Map<String, Double> draw = draw(tied, x);
    assertThat(draw(tied, tied.start(draw)))
        .allSatisfy((name, value) -> assertThat(value).isCloseTo(draw.get(name), within(1e-9)));

    String sizes = type.substring(type.indexOf('['));
    boolean isMatrix = type.contains("matrix") || type.contains("factor");
    String plain = !isMatrix ? "vector[3]" : "matrix" + (sizes.contains(",") ? sizes : "[3, 3]");
    Target free = target(copied.formatted(plain, type));
    double[] y = new Random(1).doubles(free.dimension(), -1, 1).toArray();
    assertThat(Programs.logDensity(free, y) > Double.NEGATIVE_INFINITY).isFalse();
  }

  @Test
  void aBoundOnATransformedParameterCutsTheDensity() {
    assertDensity(
        target("parameters { real a; } transformed parameters { real<lower=-1, upper=1> b = a; }"),
        x -> Math.abs(x[0]) <= 1 ? 0 : Double.NEGATIVE_INFINITY);
  }

  private static final Data DATA =
      Data.builder()
          .put("N", 2)
          .putArray("x", new double[] {1, 2, 3, 4, 5, 6, 7, 8.5}, 2, 2, 2)
          .put("t:1", new int[] {1, 2})
          .put("t:2", new double[][] {{0.5, 0.5}, {0.5, 0.6}})
          .build();

  @Test
  void dataAndStartValuesOfAnyRankAreReadInPlace() {
    Instance instance =
        StanProgram.parse(
                """
                data { int N; array[N] matrix[N, N] x; array[0] int none; }
                parameters { array[N] tuple(real, vector[N]) t; real<lower=x[2, 1, 2]> a; }
                """)
            .instance(DATA, 0, _ -> {});
    assertThat(draw(instance.target(), new double[7]).get("a")).isEqualTo(7);
    assertThat(instance.start(DATA))
        .hasSize(6)
        .contains(entry("t.2:1", 2.0), entry("t.2:2.2", 0.6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          array[2, 2, 2] int x;                # x[2, 2, 2] is 8.5, but must be an int
          array[2] matrix<upper=5>[2, 2] x;    # x[2, 1, 2] is 6, but must be at most 5
          array[2] cov_matrix[2] x;            # x[1] is not symmetric
          matrix[2, 4] x;                      # x holds
          array[2] tuple(int, simplex[2]) t;   # t.2[2] is no simplex: it sums to 1.1
          int N; int n;                        # needs n
          """)
  void dataThatBreakTheirDeclarationAreNamed(String declarations, String words) {
    StanProgram program = StanProgram.parse("data {" + declarations + "} parameters { real a; }");
    assertThatThrownBy(() -> program.target(DATA))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(words);
  }
}

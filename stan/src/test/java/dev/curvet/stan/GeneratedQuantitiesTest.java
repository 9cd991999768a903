package dev.curvet.stan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.draws.Summary;
import dev.curvet.model.Data;
import dev.curvet.sampling.Sampler;
import dev.curvet.stan.target.Instance;
import dev.curvet.target.Target;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What happens for each draw, and whole runs. */
class GeneratedQuantitiesTest {
  private static final int DRAWS = 2000;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          normal_rng([1, 5], {1, 2})[2]                                  # 5
          square(diff(normal_rng([0, 0], 1)))                            # 2
          categorical_rng([0.2, 0.8]')                                   # 1.8
          ordered_logistic_rng(0, [0]')                                  # 1.5
          multinomial_rng([0.2, 0.8]', 10)[2]                            # 8
          dirichlet_multinomial_rng([1, 3]', 8)[2]                       # 6
          prod(multi_normal_rng({[9, 9], [1, 2]}, [[1, 0.5], [0.5, 1]])[2]) # 2.5
          multi_student_t_rng(9, [1, 2]', identity_matrix(2))[2]         # 2
          wishart_rng(4, [[1, 0.5], [0.5, 2]])[1, 2]                     # 2
          square(lkj_corr_cholesky_rng(2, 1)[2, 1])                      # 0.3333333
          square(lkj_corr_rng(3, 1)[1, 3])                               # 0.25
          bernoulli_logit_glm_rng([[9], [1]], [0, 1]', [-1]')[2]         # 0.5
          hmm_latent_rng([[0, 0], [0, log(3)]], identity_matrix(2), [0.5, 0.5]')[1] # 1.75
          """)
  void aRandomDrawHasItsMean(String expression, double mean) {
    Instance instance =
        StanProgram.parse(
                "functions { real diff(array[] real x) { return x[1] - x[2]; } }"
                    + "generated quantities { real y = %s; }".formatted(expression))
            .instance(Data.empty(), 0, _ -> {});
    var random = new SplitMix64(1L);
    double[] row = new double[1];
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < DRAWS; i++) {
      instance.complete(row, random);
      sum += row[0] - mean;
      squares += (row[0] - mean) * (row[0] - mean);
    }
    assertThat(Math.abs(sum)).isLessThan(4 * Math.sqrt(squares));
  }

  @Test
  void aFailureLeavesNaNInThatDrawAloneButWhatIsNotSupportedStopsTheRun() {
    Target target =
        Programs.target(
            """
            parameters { real a; }
            generated quantities { real<lower=0> b = a; if (a > 5) { complex z; } }
            """);
    assertThat(Programs.draw(target, -1)).containsEntry("a", -1.0).containsEntry("b", Double.NaN);
    assertThat(Programs.draw(target, 1)).containsEntry("b", 1.0);
    assertThatThrownBy(() -> Programs.draw(target, 6)).hasMessageContaining("complex numbers");
  }

  @Test
  void theModelPrintsOnceForEachDraw() {
    List<String> lines = new ArrayList<>();
    Target target =
        StanProgram.parse("parameters { real a; } model { a ~ std_normal(); print(a > 99); }")
            .instance(Data.empty(), 0, lines::add)
            .target();
    Sampler.of(target).seed(1).chains(1).draws(3).logWarnings(false).run();
    assertThat(lines).containsExactly("0", "0", "0");
  }

  @Test
  void aProgramThatCannotBeTracedOnceIsSampledAllTheSame() {
    Target target =
        Programs.target(
            """
            parameters { real<lower=0> a; }
            transformed parameters { real rest = a; while (rest > 1) rest -= 1; }
            model { real x = a; while (x > 1) { x -= 1; target += -1; } target += -x; }
            generated quantities { int whole = to_int(round(a - rest)); }
            """);
    Summary summary = Sampler.of(target).seed(1).chains(2).logWarnings(false).run().summary();
    assertThat(summary.get("a").mean()).isCloseTo(1, within(0.12));
    assertThat(summary.get("whole").mean()).isCloseTo(1 / (Math.E - 1), within(0.12));
  }

  @Test
  void aSerializedProgramCarriesItsIncludes(@TempDir Path folder) throws Exception {
    Path part = Files.writeString(folder.resolve("part.stan"), "parameters { real a; }");
    Path file =
        Files.writeString(
            folder.resolve("whole.stan"), "#include part.stan\nmodel { target += 3 * a; }");
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(StanProgram.read(file));
    }
    Files.delete(part);
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(Programs.logDensity(((StanProgram) in.readObject()).target(Data.empty()), 2))
          .isEqualTo(6);
    }
  }
}

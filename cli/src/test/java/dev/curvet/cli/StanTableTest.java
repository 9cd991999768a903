package dev.curvet.cli;

import static dev.curvet.cli.Invocation.curvet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StanTableTest {
  private static final String PROGRAM =
      """
      data {
        int N; int J; int K;
        array[N] int<lower=1, upper=J> home, away;
        matrix[N, K] X;
        vector[N] margin;
      }
      parameters { vector[J] skill; vector[K] b; }
      model {
        skill ~ std_normal();
        b ~ std_normal();
        margin ~ normal(skill[home] - skill[away] + X * b, 1);
      }
      generated quantities {
        matrix[1, J] doubled = to_matrix(2 * skill');
        array[N] real margin_rep = normal_rng(skill[home] - skill[away] + X * b, 1);
        matrix[N, K] Xrep = X + normal_rng(0, 1);
        array[2] real home_rep = normal_rng([0, 0], 1);
        vector[N] log_lik;
        for (i in 1:N) log_lik[i] = normal_lpdf(margin[i] | skill[home[i]] - skill[away[i]] + X[i] * b, 1);
      }
      """;

  /** Bern never plays at home, so the two columns alone would number the teams differently. */
  private static final String TABLE =
      "Home;away;X.1;X.2;margin\nUlm;Bern;1;0,5;2\nGraz;Ulm;1;-1;0\nUlm;Graz;0;2;1\n";

  @TempDir Path folder;

  private Invocation sample(String data, String run, String flags) throws IOException {
    return curvet(
        "sample ? --data ? --output ? --seed 1 --chains 1 --draws 50 " + flags,
        Files.writeString(folder.resolve("games.stan"), PROGRAM),
        Files.writeString(folder.resolve(run + ".txt"), data),
        folder.resolve(run));
  }

  @Test
  void aTableGivesTheDrawsOfItsJsonWithTheLevelsAsLabels() throws IOException {
    sample(TABLE, "table", "").succeeds();
    sample(
            """
            {"N": 3, "J": 3, "K": 2, "home": [3, 2, 3], "away": [1, 3, 2],
             "X": [[1, 0.5], [1, -1], [0, 2]], "margin": [2, 0, 1]}
            """,
            "json",
            "")
        .succeeds();

    Draws table = Draws.read(folder.resolve("table"));
    assertThat(table.column("skill.1"))
        .isEqualTo(Draws.read(folder.resolve("json")).column("skill.1"));
    Summary summary = Summary.of(table);
    assertThat(summary.get("skill.1").label()).isEqualTo("Bern");
    assertThat(summary.get("doubled.1.3").label()).isEqualTo("Ulm");
    assertThat(summary.get("log_lik.3").label()).isEmpty();
    assertThat(Files.readAllLines(folder.resolve("json/report-observations.txt")))
        .contains("margin_rep.1 2.0", "Xrep.2.2 -1.0", "Xrep.3.1 0.0")
        .hasSize(1 + 3 + 6);
    assertThat(curvet("loo ?", folder.resolve("table")).succeeds().out())
        .contains("3 observations");
  }

  @Test
  void numbersCountTheirGroupsOnlyIfTheyLeaveNoGap() throws IOException {
    String numbered = TABLE.replace("Bern", "1").replace("Graz", "2");
    assertThat(sample(numbered.replace("Ulm", "3"), "a", "").succeeds().out()).contains("skill.3");
    sample(numbered.replace("Ulm", "5"), "b", "").isRefusedWith("needs J", "--set J=");
    sample(TABLE, "c", "--set J=4").isRefusedWith("J is 4, but home with away names 3 groups");
  }
}

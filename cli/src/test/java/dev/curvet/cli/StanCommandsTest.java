package dev.curvet.cli;

import static dev.curvet.cli.Invocation.curvet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.draws.Summary;
import dev.curvet.sampling.Fit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on a Stan program. */
class StanCommandsTest {
  @TempDir private Path folder;
  private Path program;
  private Path included;
  private String inputs;

  @BeforeEach
  void writeFiles() throws IOException {
    included = Files.createDirectory(folder.resolve("lib")).resolve("twice.stan");
    Files.writeString(included, "real twice(real x) { return 2 * x; }");
    program =
        Files.writeString(
            folder.resolve("mean.stan"),
            """
            functions {
              #include twice.stan
            }
            data { int<lower=1> N; vector[N] y; }
            transformed data { real token = normal_rng(0, 1); }
            parameters { real mu; }
            transformed parameters { real doubled = twice(mu); }
            model { y ~ normal(mu, 1); }
            generated quantities {
              real kept = token;
              real next = normal_rng(mu, 1);
              vector[N] log_lik;
              for (n in 1:N) log_lik[n] = normal_lpdf(y[n] | mu, 1);
            }
            """);
    Path data = Files.writeString(folder.resolve("data.json"), "{\"N\": 4, \"y\": [1, 2, 2, 3]}");
    inputs = program + " --data " + data + " --include-paths " + included.getParent();
  }

  @Test
  void samplesTheKnownPosteriorAndItsPrediction() throws IOException {
    Path init = Files.writeString(folder.resolve("init.json"), "{\"mu\": 1}");
    Path run = folder.resolve("run");
    curvet("sample " + inputs + " --seed 1 --init ? --output ?", init, run).succeeds();
    Summary summary = Fit.open(run).summary();
    assertThat(summary.get("doubled").mean()).isCloseTo(4, within(0.08));
    assertThat(summary.get("mu").sd()).isCloseTo(0.5, within(0.04));
    assertThat(summary.get("next").sd()).isCloseTo(Math.sqrt(1.25), within(0.06));
    assertThat(run.resolve(Results.REPORT)).content().contains("doubled");
  }

  @Test
  void aResumedRunRepeatsAllRandomNumbersAndNoticesAChangedInclude() throws IOException {
    Path broken = folder.resolve("broken");
    Path whole = folder.resolve("whole");
    curvet("sample " + inputs + " --chains 1 --draws 20 --output ?", broken).succeeds();
    curvet("resume ? --draws 40", broken).succeeds();
    long seed = Fit.open(broken).seed();
    curvet("sample " + inputs + " --chains 1 --draws 40 --seed ? --output ?", seed, whole)
        .succeeds();
    for (String column : new String[] {"mu", "kept", "next"}) {
      assertThat(Fit.open(broken).draws().column(column))
          .isDeepEqualTo(Fit.open(whole).draws().column(column));
    }
    Files.writeString(included, "real twice(real x) { return 3 * x; }");
    curvet("resume ? --draws 60", broken).isRefusedWith("twice.stan has changed");
  }

  @Test
  void checksAndApproximates() {
    curvet("check " + inputs).succeeds();
    assertThat(curvet("laplace " + inputs).succeeds().out()).contains("mu");
  }

  @Test
  void badInputNamesItsPlace() {
    curvet("check ?", program).isRefusedWith("line 2", "twice.stan");
    curvet("check " + inputs + " --set N=0")
        .isRefusedWith("line 4", "N is 0, but must be at least 1");
    curvet("check " + inputs + " --set N=3").isRefusedWith("line 4", "y holds 4 values");
    curvet("check " + inputs + " --set N=2.5").isRefusedWith("N is 2.5, but must be an int");
    curvet("check " + inputs + " --set y=1,2,NaN,4").isRefusedWith("line 8", "NaN");
    curvet("check ? --include-paths ?", program, included.getParent()).isRefusedWith("--data FILE");
    curvet("check ?", folder.resolve("absent.stan")).isRefusedWith("absent.stan: no such file");
    curvet("check funnel2 --include-paths ?", folder).isRefusedWith("for a .stan file");
  }
}

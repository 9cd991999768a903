package dev.curvet.cli.cmdstan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Replays the calls of cmdstanr and cmdstanpy, and holds the results to what they read. */
@DisabledOnOs(OS.WINDOWS)
class ClientCallsTest {
  /** One chain as cmdstanr starts it. In all these lines, @ stands for the user's folder. */
  private static final String R_CHAIN =
      "id=%1$s random seed=1 data file=@data.json output file=@r-%1$s.csv refresh=500"
          + " profile_file=@profile.csv save_cmdstan_config=1 method=sample num_samples=1000"
          + " num_warmup=1000 save_warmup=0 algorithm=hmc engine=nuts max_depth=15 adapt engaged=1"
          + " delta=0.95 save_metric=1";

  private static Workplace user;
  private static String console;

  @BeforeAll
  static void sample(@TempDir Path root) throws Exception {
    user = new Workplace(root);
    Files.writeString(file("data.json"), "{\"J\": 4, \"y\": [1, 2, 3, 4]}");
    for (String name : List.of("groups", "derived", "dice", "improper")) {
      succeed("stanc entry --executable=@" + name + " @" + name + ".stan");
    }
    console = succeed("model @groups " + R_CHAIN.formatted(1));
    succeed("model @groups " + R_CHAIN.formatted(2));
  }

  @Test
  void chainsInSeparateProcessesAreThoseOfOneRun() throws IOException {
    String output =
        succeed(
            "model @groups id=1 random seed=1 data file=@data.json output file=@py.csv"
                + " method=sample algorithm=hmc adapt engaged=1 num_chains=2");

    assertThat(output).contains("Chain [2] Iteration: 2000 / 2000 [100%]  (Sampling)");
    assertThat(rows("py_1.csv")).hasSize(1001).isEqualTo(rows("r-1.csv"));
    assertThat(rows("py_2.csv")).isEqualTo(rows("r-2.csv")).isNotEqualTo(rows("r-1.csv"));
    Summary.Row mu = Summary.of(Draws.read(file("py_1.csv"), file("py_2.csv"))).get("mu");
    assertThat(mu.mean()).isCloseTo(5.0 / 3, within(4 * mu.mcse()));
    assertThat(mu.sd()).isCloseTo(Math.sqrt(1.0 / 3), within(0.05));
  }

  @Test
  void theConsoleAndTheFilesHaveWhatTheClientsLookFor() throws IOException {
    assertThat(console)
        .containsSubsequence(
            "refresh = 500\n",
            "\n\n",
            "Iteration:    1 / 2000 [  0%]  (Warmup)",
            "Iteration: 1001 / 2000 [ 50%]  (Sampling)",
            "Iteration: 2000 / 2000 [100%]  (Sampling)",
            " Elapsed Time: ",
            "seconds (Total)")
        .doesNotContain("Exception");
    assertThat(Files.readString(file("r-2.csv")))
        .containsPattern("curvet_hints_only = num_warmup .*delta .*max_depth metric")
        .containsPattern(
            """
            energy__,mu,theta.1,.*,half_mu,y_new.1,.*,grid.1.1,grid.2.1,grid.1.2,grid.2.2
            # Adaptation terminated
            # Step size = \\S+
            # Diagonal elements of inverse mass matrix:
            # \\d.*
            [-\\d]\
            """)
        .containsSubsequence(
            "model = groups_model\n",
            "num_warmup = 1000\n",
            "delta = 0.95\n",
            "max_depth = 10\n",
            "metric = diag_e\n",
            "# id = 2\n",
            "curvet_method = ",
            "seconds (Total)");
    assertThat(file("r-1_metric.json")).content().contains("\"inv_metric\": [");
    assertThat(file("r-1_config.json")).content().contains("\"sample\":{\"num_samples\":1000,");
  }

  @Test
  void aThinnedRunWithItsWarmUpHasExactlyTheRowsAskedFor() throws IOException {
    Files.writeString(file("start_1.json"), "{\"mu\": 0, \"half_mu\": 0}");
    Files.writeString(file("start_2.json"), "{\"theta\": [1, 2, 3, 4]}");
    String output =
        succeed(
            "model @groups data file=@data.json init=@start.json output file=@thin.csv sample"
                + " num_samples=100 num_warmup=10 thin=3 save_warmup=true num_chains=2 random"
                + " seed=1");

    assertThat(output).contains("Exception: Curvet warns: it keeps no warm-up draws");
    assertThat(rows("thin_2.csv")).hasSize(1 + 4 + 34);
    assertThat(file("thin_2.csv")).content().contains("start_2.json");
    assertThat(Draws.read(file("thin_2.csv")).column("mu")[0])
        .hasSize(34)
        .doesNotContain(Double.NaN);
  }

  @Test
  void aFindingIsToldBeforeTheLastIterationAndAgainByDiagnose() {
    String output = succeed("model @improper random seed=1 output file=@lost.csv method=sample");

    assertThat(output).containsPattern("(?s)\nException: Curvet warns: [^\n]*lost.*\\[100%]");
    assertThat(succeed("diagnose @lost.csv")).contains("lost").doesNotContain("no problems");
    assertThat(succeed("diagnose @r-1.csv @r-2.csv")).contains("no problems detected");
  }

  @Test
  void stansummaryWritesTheTableThatCmdstanpyReads() throws IOException {
    succeed("stansummary --percentiles=16,84 --sig_figs=9 --csv_filename=@table.csv @r-1.csv");

    List<String> table = rows("table.csv");
    assertThat(table.getFirst())
        .isEqualTo("name,Mean,MCSE,StdDev,MAD,16%,84%,ESS_bulk,ESS_tail,R_hat");
    assertThat(table).anyMatch(row -> row.startsWith("\"grid[1,2]\",12.01"));
    String[] mu =
        table.stream().filter(row -> row.startsWith("mu,")).findFirst().get().split(",", -1);
    double[] sorted = Arrays.stream(Draws.read(file("r-1.csv")).column("mu")[0]).sorted().toArray();
    assertThat(Double.parseDouble(mu[5])).isBetween(sorted[159], sorted[160]);
    assertThat(Double.parseDouble(mu[4])).isCloseTo(Math.sqrt(1.0 / 3), within(0.1));
  }

  @Test
  void generatesQuantitiesFromStoredDrawsByName() throws IOException {
    String call =
        "model @derived data file=@%s output file=@gq.csv method=generate_quantities"
            + " fitted_params=@r-1.csv";
    succeed(call.formatted("data.json"));

    Draws fit = Draws.read(file("r-1.csv"));
    List<String> derived = rows("gq.csv");
    assertThat(derived).hasSize(1001).startsWith("gap,coin");
    assertThat(Double.parseDouble(derived.getLast().split(",", -1)[0]))
        .isCloseTo(fit.column("theta.2")[0][999] - fit.column("mu")[0][999], within(1e-7));
    assertThat(derived).anyMatch(row -> row.endsWith(",0")).anyMatch(row -> row.endsWith(",1"));
    for (int size : new int[] {3, 5}) {
      Files.writeString(file("other.json"), "{\"J\": " + size + "}");
      assertThat(fail(call.formatted("other.json"))).contains("r-1.csv has", "draws of theta.");
    }
  }

  @Test
  void fixedParametersStayAtTheirStart() throws IOException {
    Files.writeString(file("at.json"), "{\"mu\": 3}");
    succeed(
        "model @groups random seed=1 data file=@data.json init=@at.json output file=@fixed.csv"
            + " method=sample num_samples=50 algorithm=fixed_param");
    Draws fixed = Draws.read(file("fixed.csv"));
    assertThat(fixed.columns()).startsWith("lp__", "accept_stat__", "mu");
    assertThat(fixed.column("half_mu")[0]).hasSize(50).containsOnly(1.5);
    assertThat(Arrays.stream(fixed.column("theta.1")[0]).distinct()).hasSize(1);
    assertThat(fixed.column("y_new.1")[0]).doesNotHaveDuplicates();

    succeed("model @dice random seed=1 output file=@dice.csv method=sample");
    assertThat(Draws.read(file("dice.csv")).column("die")[0])
        .hasSize(1000)
        .containsOnly(1, 2, 3, 4, 5, 6);
  }

  @Test
  void stancDescribesAndChecks() throws IOException {
    assertThat(succeed("stanc entry @groups.stan --info --include-paths @"))
        .contains(
            "\"inputs\":{\"J\":{\"type\":\"int\",\"dimensions\":0}",
            "\"grid\":{\"type\":\"real\",\"dimensions\":2}",
            file("halves.stan").toString());
    assertThat(succeed("stanc entry @dice.stan --auto-format --canonicalize=deprecations,braces"))
        .isEqualTo(Files.readString(file("dice.stan")));
    succeed("stanc entry --o=@dice.hpp --standalone-functions --name=dice_model @dice.stan");
    assertThat(file("dice.hpp")).content().startsWith("#error");

    Files.writeString(file("model-1f.stan"), "model { nu ~ normal(0, 1); }");
    assertThat(fail("stanc entry @model-1f.stan --name=mine_model"))
        .startsWith("Error: mine.stan, line 1, column 9");
  }

  @Test
  void whatIsNotServedFailsInOneLine() {
    for (var refusal :
        Map.of(
                "method=optimize algorithm=lbfgs", "not optimize",
                "variational", "not variational",
                "sample num_sample=5", "no argument num_sample=5",
                "sample thin=0", "thin must be",
                "sample output diagnostic_file=d.csv", "diagnostic_file")
            .entrySet()) {
      assertThat(fail("model @dice output file=@none.csv " + refusal.getKey()))
          .startsWith("Error: ")
          .contains(refusal.getValue())
          .hasLineCount(1);
    }
  }

  @Test
  void anotherFolderIsNeverOverwritten(@TempDir Path real) throws IOException {
    Files.writeString(real.resolve("makefile"), "CMDSTAN_VERSION := 2.36.0\n");
    assertThatThrownBy(() -> Installation.write(real, List.of("curvet")))
        .hasMessageContaining("holds something else");
    assertThat(real.resolve("bin")).doesNotExist();
  }

  @Test
  @EnabledIfSystemProperty(named = "curvet.slow", matches = "true")
  void makeGivesAnExecutableThatCanBeMovedAndRstanReadsItsFiles() throws Exception {
    String home = user.cmdstan.toString();
    assertThat(user.run(Map.of(), "make", "-s", "-C", home, "print-STANCFLAGS"))
        .isEqualTo("STANCFLAGS = \n");
    Path copy = Files.createDirectory(file("copy"));
    Files.copy(file("groups.stan"), copy.resolve("model-2e.stan"));
    String flags = "STANCFLAGS += --include-paths=" + user.folder + " --name=groups_model";
    user.run(Map.of(), "make", "-C", home, copy.resolve("model-2e").toString(), flags);
    String moved = Files.move(copy.resolve("model-2e"), file("moved model")).toString();

    assertThat(user.run(Map.of(), moved, "info")).contains("stan_version_minor = 36");
    List<String> call = new ArrayList<>(List.of(moved));
    call.addAll(words(R_CHAIN.formatted(3)));
    user.run(Map.of(), call.toArray(String[]::new));

    String read =
        "options(warn = 2); fit <- rstan::read_stan_csv(sprintf('r-%d.csv', 1:3));"
            + " cat(dim(as.array(fit, 'y_new')), round(mean(as.array(fit, 'mu')), 1))";
    assertThat(user.run(Map.of(), "Rscript", "-e", read)).endsWith("1000 3 4 1.7");
  }

  private static Path file(String name) {
    return user.folder.resolve(name);
  }

  private static List<String> rows(String name) throws IOException {
    return Files.readAllLines(file(name)).stream().filter(line -> !line.startsWith("#")).toList();
  }

  private static List<String> words(String line) {
    return Arrays.stream(line.split(" ", -1)).map(w -> w.replace("@", user.folder + "/")).toList();
  }

  private static String succeed(String line) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status = StandIn.run(words(line), new PrintWriter(out), new PrintWriter(err));
    assertThat(status).as(err.toString()).isZero();
    return out.toString();
  }

  private static String fail(String line) {
    var err = new StringWriter();
    assertThat(StandIn.run(words(line), new PrintWriter(new StringWriter()), new PrintWriter(err)))
        .isOne();
    return err.toString();
  }
}

package dev.curvet.cli;

import dev.curvet.cli.loading.Recipe;
import dev.curvet.draws.Draws;
import dev.curvet.draws.internal.Decimal;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.loo.Loo;
import dev.curvet.sampling.Fit;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Cross-validates a run, and compares it with others. */
@Command(
    name = "loo",
    description = "Estimate how well a fit predicts each observation left out, and compare fits.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  curvet loo out/radon-1",
      "  curvet loo out/radon-1 --versus out/pooled-1",
      "  curvet loo output_1.csv output_2.csv --csv pointwise.csv",
      "",
      "If a run saved no log_lik, its model is built again to compute it."
    })
final class LooCommand implements Callable<Integer> {
  private static final String LOG_LIK = "log_lik";
  private static final String HEADER = "observation,elpd_loo,pareto_k\n";

  /**
   * Below this, or with few observations, the standard error of a difference is not to be trusted.
   */
  private static final double SMALL_DIFFERENCE = 4;

  private static final int FEW_OBSERVATIONS = 100;

  private record Scored(String name, Loo loo) {}

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "DIR|CSV",
      description = "A run's folder, or several folders or Stan CSV files that make one run.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--versus",
      paramLabel = "DIR",
      description = "Another fit to the same observations. May be repeated.")
  private List<Path> rivals = new ArrayList<>();

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "What the draws call the pointwise log likelihood. Default: log_lik.")
  private @Nullable String variable;

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "Also write the first run's elpd and Pareto k for each observation.")
  private @Nullable Path csv;

  @Override
  public Integer call() throws IOException {
    if (csv != null) {
      Results.requireReplaceable(csv, HEADER);
    }
    List<Scored> fits = new ArrayList<>(List.of(score(paths)));
    rivals.forEach(rival -> fits.add(score(List.of(rival))));
    String comparison = fits.size() > 1 ? comparison(fits) : "";
    PrintWriter out = spec.commandLine().getOut();
    for (Scored fit : fits) {
      out.println(fit.name + ": " + fit.loo + (fits.size() > 1 ? "\n" : ""));
    }
    out.print(comparison);
    out.flush();
    if (csv != null) {
      Files.writeString(csv, pointwise(fits.getFirst().loo));
    }
    return 0;
  }

  private Scored score(List<Path> run) {
    Draws draws = new StoredDraws(run).read(spec.commandLine().getErr());
    Path first = run.getFirst();
    String name = first + (run.size() > 1 ? " and others" : "");
    if (variable != null
        || draws.variables().stream().map(StanCsv::baseName).anyMatch(LOG_LIK::equals)) {
      return new Scored(name, Loo.of(draws, variable != null ? variable : LOG_LIK));
    }
    Optional<Fit> fit = new StoredDraws(List.of(first)).run().filter(Recipe::isNotedIn);
    if (fit.isEmpty()) {
      throw new IllegalArgumentException(
          name
              + " has no log_lik, and is not the folder of a `curvet sample`, whose model could"
              + " compute it. Save each observation's log likelihood with the draws, and if it has"
              + " another name, add --variable NAME.");
    }
    var notes = fit.get().notes();
    return new Scored(name, Loo.of(draws, Recipe.fromNotes(notes, first).rebuild(notes).target()));
  }

  private static String comparison(List<Scored> fits) {
    List<Scored> ranked =
        fits.stream().sorted(Comparator.comparingDouble(fit -> -fit.loo.elpd().value())).toList();
    Scored best = ranked.getFirst();
    var table = new StringBuilder("  elpd_diff   se_diff  run\n");
    boolean clear = true;
    for (Scored fit : ranked) {
      Loo.Estimate difference = fit.loo.minus(best.loo);
      table.append(
          String.format(
              Locale.ROOT,
              "%11.1f %9.1f  %s\n",
              difference.value(),
              difference.standardError(),
              fit.name));
      clear &=
          fit.loo.equals(best.loo)
              || -difference.value() > Math.max(SMALL_DIFFERENCE, 2 * difference.standardError());
    }
    table.append('\n').append(best.name);
    table.append(clear ? " predicts best" : " is ahead, but not clearly");
    if (fits.stream().anyMatch(fit -> !fit.loo.warnings().isEmpty())) {
      table.append(", subject to the warnings above");
    }
    boolean few = best.loo.observations().size() < FEW_OBSERVATIONS;
    return table + (few ? ". With so few observations, se_diff tends to be too small.\n" : ".\n");
  }

  private static String pointwise(Loo loo) {
    double[] elpd = loo.pointwiseElpd();
    double[] k = loo.paretoK();
    var text = new StringBuilder(HEADER);
    for (int i = 0; i < k.length; i++) {
      text.append(StanCsv.cell(loo.observations().get(i))).append(',');
      text.append(Decimal.format(elpd[i], 12)).append(',');
      text.append(Decimal.format(k[i], 12)).append('\n');
    }
    return text.toString();
  }
}

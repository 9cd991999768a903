package dev.curvet.draws;

import dev.curvet.draws.Summary.Row;
import dev.curvet.draws.internal.StanCsv;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns diagnostics into words: what is wrong, and what to try. */
final class Warnings {
  private static final double MAX_RHAT = 1.01;
  private static final double HOPELESS_RHAT = 1.1;
  private static final int MIN_ESS_PER_CHAIN = 100;
  private static final double MIN_EBFMI = 0.3;
  private static final int FEWEST_DRAWS = 6;

  private final Summariser computed;
  private final Draws draws;
  private final List<Row> rows;
  private final long total;
  private final List<String> found = new ArrayList<>();
  private boolean unusable;

  Warnings(Summariser computed) {
    this.computed = computed;
    draws = computed.draws;
    rows = List.of(computed.rows);
    total = chains().mapToLong(draws::drawCount).sum();
    if (Marginal.commonLength(computed.lengths) < FEWEST_DRAWS) {
      unusable = true;
      found.add("There are too few draws (" + total + ") to check anything. Draw more.");
    } else {
      checkValues();
      checkMixing();
      checkLengths();
      checkEnergy();
    }
    checkDivergences();
    checkTreeDepth();
    addChainsOwn();
  }

  static long maxDepth(Map<String, String> settings) {
    long rstanName = CsvIndex.count(settings, "max_treedepth", Long.MAX_VALUE);
    return CsvIndex.count(settings, "max_depth", rstanName);
  }

  List<String> list() {
    return found.stream().map(StanCsv::oneLine).toList();
  }

  String verdict() {
    String thinned =
        computed.stride == 1
            ? ""
            : " To fit in memory, the statistics use one draw in " + computed.stride + ".";
    if (!found.isEmpty()) {
      String count = found.size() == 1 ? "the warning." : "the " + found.size() + " warnings.";
      return (unusable ? "Do not use these draws: see " : "Treat these draws with caution: see ")
          + count
          + thinned;
    }
    double rhat = finite(Row::rhat).max().orElse(Double.NaN);
    double ess = finite(Row::leastEss).min().orElse(Double.NaN);
    return "No problem was found: R-hat is at most "
        + Table.fixed(rhat, 3)
        + " and the effective sample size at least "
        + Table.fixed(ess, 0)
        + (draws.columns().contains("divergent__") ? ", with no divergences." : ".")
        + thinned;
  }

  private void checkValues() {
    List<Row> broken = where(row -> !Double.isFinite(row.mean()));
    if (!broken.isEmpty()) {
      unusable |= broken.size() >= draws.variables().size();
      found.add(
          "There are NaN or infinite draws of "
              + names(broken)
              + ". Look for an overflow, or a function outside its domain.");
    }
    // A flat density has a constant lp__.
    List<Row> constant = where(row -> row.sd() == 0 && !row.name().equals("lp__"));
    boolean frozen = constant.size() == draws.variables().size();
    if (!frozen) {
      // Exact zeros and ones among moving variables are structural, as in a correlation factor.
      constant = constant.stream().filter(row -> row.mean() != 0 && row.mean() != 1).toList();
    }
    if (!constant.isEmpty()) {
      unusable |= frozen;
      found.add(
          "All draws are equal for "
              + names(constant)
              + ". Unless the model fixes that value, the chains are stuck or the file has too few"
              + " digits: try a smaller step size, another start or more digits.");
    }
    long digits =
        chains()
            .mapToLong(c -> CsvIndex.count(draws.settings(c), StanCsv.DIGITS, 17))
            .min()
            .orElse(17);
    double coarse = 10 * Math.pow(10, 1.0 - (double) digits);
    List<Row> rounded =
        where(
            row ->
                row.sd() > 0
                    && row.sd() < coarse * Math.abs(row.mean())
                    && !row.name().equals("lp__"));
    if (!rounded.isEmpty() && digits < 16) {
      found.add(
          "The files' "
              + digits
              + " significant digits may hide the spread of "
              + names(rounded)
              + ". Write more digits, or subtract a constant in the model.");
    }
  }

  private void checkMixing() {
    // Chains stuck at two values have a finite ESS and no R-hat.
    List<Row> apart =
        where(row -> row.rhat() > MAX_RHAT || (Double.isNaN(row.rhat()) && row.essBulk() < 10));
    if (!apart.isEmpty()) {
      apart.sort(Comparator.comparingDouble(Row::rhat).reversed());
      double worst = apart.getFirst().rhat();
      boolean hopeless = !(worst < HOPELESS_RHAT);
      unusable |= hopeless;
      found.add(
          "R-hat is above 1.01 for "
              + names(apart)
              + " (up to "
              + Table.fixed(worst, 3)
              + "), so the chains or their halves disagree. "
              + (hopeless
                  ? "Look at the traces for a stuck chain or a second mode,"
                      + " and try a longer warm-up or tighter priors."
                  : "More draws usually cure this."));
    }
    int needed = MIN_ESS_PER_CHAIN * Marginal.countAtLeast(computed.lengths, 1);
    List<Row> scarce = where(row -> row.leastEss() < needed);
    if (!scarce.isEmpty()) {
      scarce.sort(Comparator.comparingDouble(Row::leastEss));
      double least = scarce.getFirst().leastEss();
      found.add(
          "The bulk or tail effective sample size is below "
              + needed
              + " for "
              + names(scarce)
              + " (down to "
              + Table.fixed(least, 0)
              + "), so estimates and their errors are unreliable. Try "
              + Table.fixed(Math.ceil(1.25 * needed / least), 0)
              + " times as many draws.");
    }
  }

  private void checkLengths() {
    int[] lengths = chains().map(draws::drawCount).toArray();
    var range = Arrays.stream(lengths).summaryStatistics();
    if (range.getMin() < range.getMax()) {
      int common = Marginal.commonLength(lengths);
      found.add(
          "The chains hold from "
              + range.getMin()
              + " to "
              + range.getMax()
              + " draws, so R-hat and ESS use the first "
              + common
              + " of each chain that has as many. Finish the run to use them all.");
    }
  }

  private void checkEnergy() {
    int[] poor = chains().filter(c -> computed.transitions[c].ebfmi() < MIN_EBFMI).toArray();
    if (poor.length > 0) {
      double least =
          Arrays.stream(poor).mapToDouble(c -> computed.transitions[c].ebfmi()).min().orElseThrow();
      found.add(
          "E-BFMI is below 0.3 in "
              + chainNames(poor)
              + " (down to "
              + Table.fixed(least, 2)
              + "), so the tails may be unexplored. This is typical of a funnel:"
              + " try the method transport or mcrmhmc, or reparameterise.");
    }
  }

  private void checkDivergences() {
    Map<String, Long> causes = new LinkedHashMap<>();
    for (int c = 0; c < draws.chainCount(); c++) {
      for (String key : draws.settings(c).keySet()) {
        long count =
            key.startsWith(StanCsv.REJECTED) ? CsvIndex.count(draws.settings(c), key, 0) : 0;
        if (count > 0) {
          causes.merge(key.substring(StanCsv.REJECTED.length()), count, Long::sum);
        }
      }
    }
    long marked = Arrays.stream(computed.transitions).mapToLong(t -> t.divergent).sum();
    long counted = causes.values().stream().mapToLong(Long::longValue).sum();
    if (marked == 0 && counted == 0) {
      return;
    }
    var text = new StringBuilder();
    text.append(marked).append(" of ").append(total).append(" draws diverged");
    if (counted > marked) {
      text.append(", and ").append(counted - marked).append(" more that were thinned out");
    }
    text.append(", so part of the posterior may be missing.");
    causes.forEach(
        (cause, n) -> text.append(" In ").append(n).append(" of them, ").append(advice(cause)));
    found.add(causes.isEmpty() ? text + " Try a smaller step size, or reparameterise." : "" + text);
  }

  private static String advice(String cause) {
    return switch (cause) {
      case "energy_error" ->
          "the energy error was too large: try a smaller step size, or for a funnel the method"
              + " transport or mcrmhmc.";
      case "no_convergence" -> "a solver did not converge: try a smaller step size or a larger u.";
      case "not_reversible" ->
          "a step could not be retraced: try a smaller step size, and check every step.";
      case "bad_pivot" ->
          "the latents' density was not log-concave: declare the latents at fault as parameters.";
      case "outside_support" ->
          "the density was zero or not finite: declare each bound as a constraint, or try a"
              + " smaller step size.";
      case "mode_not_unique" -> "the latents had a second mode: try the method mcrmhmc or nuts.";
      default -> "the cause was " + cause + ".";
    };
  }

  private void checkTreeDepth() {
    long saturated = Arrays.stream(computed.transitions).mapToLong(t -> t.atMaxDepth).sum();
    // A few cut trajectories cost a little efficiency and bias nothing.
    if (saturated > total / 100) {
      found.add(
          saturated
              + " of "
              + total
              + " draws reached the largest tree depth, so sampling is slow. Try a dense or"
              + " sparse mass matrix, the method transport or mcrmhmc, or reparameterise.");
    }
  }

  private void addChainsOwn() {
    Map<String, IntStream.Builder> chainsByText = new LinkedHashMap<>();
    for (int c = 0; c < draws.chainCount(); c++) {
      for (var setting : draws.settings(c).entrySet()) {
        if (setting.getKey().startsWith(StanCsv.WARNING)) {
          chainsByText.computeIfAbsent(setting.getValue(), _ -> IntStream.builder()).add(c);
        }
      }
    }
    chainsByText.forEach(
        (text, chains) ->
            found.add(
                "In "
                    + chainNames(chains.build().toArray())
                    + ": "
                    + (text.endsWith(".") ? text : text + ".")));
  }

  private IntStream chains() {
    return IntStream.range(0, draws.chainCount());
  }

  /** Names chains by their ids if those tell them apart, and by position otherwise. */
  private String chainNames(int[] chosen) {
    long[] ids = chains().mapToLong(c -> CsvIndex.count(draws.settings(c), "id", c + 1L)).toArray();
    boolean distinct = Arrays.stream(ids).distinct().count() == ids.length;
    return Arrays.stream(chosen)
        .mapToObj(c -> Long.toString(distinct ? ids[c] : c + 1L))
        .collect(Collectors.joining(", ", chosen.length == 1 ? "chain " : "chains ", ""));
  }

  private DoubleStream finite(ToDoubleFunction<Row> statistic) {
    return rows.stream().mapToDouble(statistic).filter(Double::isFinite);
  }

  private List<Row> where(Predicate<Row> test) {
    return rows.stream().filter(test).collect(Collectors.toCollection(ArrayList::new));
  }

  private static String names(List<Row> rows) {
    String first = rows.stream().limit(3).map(Row::name).collect(Collectors.joining(", "));
    return rows.size() > 3 ? first + " and " + (rows.size() - 3) + " more" : first;
  }
}

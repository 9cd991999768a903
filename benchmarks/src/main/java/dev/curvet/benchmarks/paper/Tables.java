package dev.curvet.benchmarks.paper;

import static dev.curvet.benchmarks.report.Table.figure;

import dev.curvet.benchmarks.paper.Paper.Ess;
import dev.curvet.benchmarks.paper.Paper.Method;
import dev.curvet.benchmarks.paper.Paper.Quantity;
import dev.curvet.benchmarks.paper.Paper.Row;
import dev.curvet.benchmarks.report.Result;
import dev.curvet.benchmarks.report.Table;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/** The paper's three tables, with its figures beside ours and a list of the disagreements. */
final class Tables {
  private static final double LEVEL = 0.01;

  private final List<Result> results;
  private final Size size;
  private final List<String> disagreements = new ArrayList<>();

  private Tables(List<Result> results, Size size) {
    this.results = results;
    this.size = size;
  }

  /** Returns the report, in Markdown, for the results of one size. */
  static String of(List<Result> results, Size size) {
    return new Tables(results, size).report();
  }

  private String report() {
    var text = new StringBuilder("Pairs are minimum / mean over replicas.");
    text.append(" In parentheses: the paper says that the sampler failed to explore the target.");
    text.append(" KS counts the replicas rejected at 1%, on all draws / on thinned draws.\n");
    if (size != Size.FULL) {
      text.append("Each ESS is multiplied by ").append(size.divisor);
      text.append(" to match the paper's lengths, which flatters chains that mix slowly.\n");
    }
    text.append("\n### Twisted AR(1)\n\n").append(ar1("twisted"));
    text.append("\n### Funnel AR(1)\n\n").append(ar1("funnel"));
    text.append("\n### CEV\n\n").append(cev());
    text.append("\n### Disagreements with the paper\n\n");
    disagreements.forEach(line -> text.append("- ").append(line).append('\n'));
    text.append(disagreements.isEmpty() ? "None in the rows that were run.\n" : "");
    List<String> missing =
        Paper.ROWS.stream().filter(row -> replicas(row).isEmpty()).map(Row::name).toList();
    if (!missing.isEmpty()) {
      text.append("\nNot run: ").append(String.join(", ", missing)).append(".\n");
    }
    return text.toString();
  }

  /** A replica that was run twice has the same draws, so it counts once. */
  private List<Result> replicas(Row row) {
    Map<Double, Result> latest = new TreeMap<>();
    for (Result result : results) {
      if (result.text("row").equals(row.name()) && result.text("size").equals(size.label())) {
        latest.put(result.number("replica"), result);
      }
    }
    return List.copyOf(latest.values());
  }

  private Table ar1(String model) {
    var table =
        new Table(
            "d",
            "method",
            "replicas",
            "CPU s",
            "paper",
            "min ESS(x)",
            "paper",
            "ESS(θ)",
            "paper",
            "min ESS(x)/s",
            "paper's mean",
            "ESS(θ)/s",
            "paper's mean",
            "accepted",
            "KS θ",
            "KS x");
    for (Row row : Paper.ROWS) {
      List<Result> replicas = replicas(row);
      if (!row.model().equals(model) || replicas.isEmpty()) {
        continue;
      }
      table.add(
          row.dimension(),
          row.method().label,
          replicas.size(),
          over(replicas, r -> r.number("cpu_seconds")).getAverage(),
          row.cpuSeconds(),
          ess(row, "x", row.latents()),
          pair(row, row.latents()),
          ess(row, "theta", row.theta()),
          pair(row, row.theta()),
          rate(replicas, "x", 1),
          row.latents().mean() / row.cpuSeconds(),
          rate(replicas, "theta", 1),
          row.theta().mean() / row.cpuSeconds(),
          over(replicas, r -> r.number("acceptance")).getAverage(),
          tests(row, "theta"),
          model.equals("funnel") ? tests(row, "x") : "-");
    }
    return table;
  }

  private Table cev() {
    var table =
        new Table(
            "method",
            "replicas",
            "CPU s",
            "paper",
            "quantity",
            "mean",
            "paper",
            "sd",
            "paper",
            "ESS",
            "paper",
            "ESS/hour",
            "paper's mean");
    for (Row row : Paper.ROWS.stream().filter(Row::isCev).toList()) {
      List<Result> replicas = replicas(row);
      for (Quantity quantity : Paper.CEV) {
        if (quantity.method() != row.method() || replicas.isEmpty()) {
          continue;
        }
        table.add(
            row.method().label,
            replicas.size(),
            over(replicas, r -> r.number("cpu_seconds")).getAverage(),
            row.cpuSeconds(),
            quantity.name(),
            moment(row, quantity, "mean", quantity.mean()),
            quantity.mean().toPlainString(),
            moment(row, quantity, "sd", quantity.sd()),
            quantity.sd().toPlainString(),
            ess(row, quantity.name(), quantity.ess()),
            pair(row, quantity.ess()),
            rate(replicas, quantity.name(), 3600),
            3600 * quantity.ess().mean() / row.cpuSeconds());
      }
    }
    return table;
  }

  private String ess(Row row, String name, Ess paper) {
    DoubleSummaryStatistics ours = over(replicas(row), r -> size.divisor * r.number("ess_" + name));
    if (!agrees(ours, paper)) {
      disagree(
          row,
          (name.equals("x") ? "the smallest ESS of x" : "the ESS of " + name)
              + (ours.getAverage() > paper.mean() ? " is higher: " : " is lower: ")
              + figure(ours.getAverage())
              + (" (" + figure(ours.getMin()) + " to " + figure(ours.getMax()) + ")")
              + (" against " + figure(paper.mean()) + " (minimum " + figure(paper.min()) + ")"));
    }
    return figure(ours.getMin()) + " / " + figure(ours.getAverage());
  }

  /**
   * Returns whether either mean lies within the other's spread. The paper gives no maximum, so its
   * spread is taken to be symmetric.
   */
  static boolean agrees(DoubleSummaryStatistics ours, Ess paper) {
    return (ours.getMin() <= paper.mean() && paper.mean() <= ours.getMax())
        || Math.abs(ours.getAverage() - paper.mean()) <= paper.mean() - paper.min();
  }

  /** A moment agrees within the paper's rounding and three Monte Carlo errors of both sides. */
  private double moment(Row row, Quantity quantity, String kind, BigDecimal paper) {
    List<Result> replicas = replicas(row);
    double ours = over(replicas, r -> r.number(kind + "_" + quantity.name())).getAverage();
    double ess = over(replicas, r -> r.number("ess_" + quantity.name())).getSum();
    double error =
        quantity.sd().doubleValue()
            * Math.sqrt(1 / ess + 1 / (Paper.REPLICAS * quantity.ess().mean()));
    if (!(Math.abs(ours - paper.doubleValue()) <= paper.ulp().doubleValue() / 2 + 3 * error)) {
      disagree(
          row,
          ("the posterior " + kind + " of " + quantity.name())
              + (" is " + figure(ours) + " against " + paper.toPlainString()));
    }
    return ours;
  }

  /**
   * The paper tests only MCRMHMC, which passes, and Stan, which fails in all cases. Of the others
   * it says whether they explore the target: those that do must pass once thinned.
   */
  private String tests(Row row, String name) {
    List<Result> replicas = replicas(row);
    long all = replicas.stream().filter(r -> r.number("ks_" + name) < LEVEL).count();
    long thinned = replicas.stream().filter(r -> r.number("ks_thinned_" + name) < LEVEL).count();
    long rejected = row.method() == Method.MCRMHMC || row.method() == Method.STAN ? all : thinned;
    double chance =
        BinomialDistribution.of(replicas.size(), LEVEL).survivalProbability((int) rejected - 1);
    if (row.explores() ? chance < LEVEL : row.method() == Method.STAN && all < replicas.size()) {
      disagree(
          row,
          ("the KS test rejects " + name + " in " + all + " of " + replicas.size() + " replicas")
              + (" (" + thinned + " once thinned), where the paper finds the sampler ")
              + (row.explores() ? "accurate" : "rejected in all"));
    }
    return all + " / " + thinned;
  }

  private void disagree(Row row, String text) {
    disagreements.add(row.name() + ": " + text + ".");
  }

  private static String rate(List<Result> replicas, String name, double seconds) {
    DoubleSummaryStatistics rate =
        over(replicas, r -> seconds * r.number("ess_" + name) / r.number("cpu_seconds"));
    return figure(rate.getMin()) + " / " + figure(rate.getAverage());
  }

  private static String pair(Row row, Ess ess) {
    String pair = figure(ess.min()) + " / " + figure(ess.mean());
    return row.explores() ? pair : "(" + pair + ")";
  }

  private static DoubleSummaryStatistics over(List<Result> all, ToDoubleFunction<Result> value) {
    return all.stream().mapToDouble(value).summaryStatistics();
  }
}

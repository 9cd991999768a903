package dev.curvet.draws;

import dev.curvet.draws.Finding.Severity;
import dev.curvet.draws.internal.Decimal;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.draws.statistics.Disagreement;
import dev.curvet.draws.statistics.Edge;
import dev.curvet.draws.statistics.Marginal;
import dev.curvet.draws.statistics.Transitions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The statistics and diagnostics of {@code lp__} and each variable, and a verdict on them.
 *
 * <p>Computing one takes at most a third of the heap and at most 512 MB, whatever the number of
 * draws. If a single column is too long for that, it is thinned, and the verdict says so.
 */
public final class Summary {
  private final List<Row> rows;
  private final Map<String, Row> rowByName = new HashMap<>();
  private final double[] ebfmi;
  private final long divergences;
  private final List<Finding> findings;
  private final List<String> warnings;
  private final String verdict;

  Summary(Summariser computed) {
    rows = List.of(computed.rows);
    rows.forEach(row -> rowByName.put(row.name, row));
    ebfmi = Arrays.stream(computed.transitions).mapToDouble(Transitions::ebfmi).toArray();
    divergences = Arrays.stream(computed.transitions).mapToLong(Transitions::divergent).sum();
    findings = Verdict.findings(computed);
    List<Finding> doubts = findings.stream().filter(f -> f.severity() != Severity.NOTE).toList();
    warnings = doubts.stream().map(Finding::message).toList();
    String conclusion =
        doubts.isEmpty()
            ? Wording.clean(
                finite(Row::rhat).max().orElse(Double.NaN),
                finite(Row::leastEss).min().orElse(Double.NaN),
                computed.essNeeded,
                computed.draws.variables().size(),
                computed.draws.columns().contains("divergent__"))
            : Wording.doubt(doubts);
    verdict = conclusion + Wording.thinning(computed.stride);
  }

  /** Summarises draws, on all processors. */
  public static Summary of(Draws draws) {
    return new Summary(new Summariser(draws, null, Summariser.defaultBudget()));
  }

  /** Summarises draws, and shows each row to a visitor on the way, which saves reading twice. */
  public static Summary of(Draws draws, Draws.Visitor visitor) {
    return new Summary(new Summariser(draws, visitor, Summariser.defaultBudget()));
  }

  /** Returns the rows, in the order of the columns. */
  public List<Row> rows() {
    return rows;
  }

  /**
   * Returns the row of a column, such as {@code x.3}.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Row get(String name) {
    Row row = rowByName.get(name);
    if (row == null) {
      throw StanCsv.unknown(name, rows.stream().map(Row::name).toList());
    }
    return row;
  }

  /** Returns how many of the draws are marked as divergent. */
  public long divergences() {
    return divergences;
  }

  /** Returns the E-BFMI of a chain, counted from 0, or NaN if its energies are unknown. */
  public double ebfmi(int chain) {
    return ebfmi[chain];
  }

  /** Returns all that bears on trust in the draws, the gravest first and the notes last. */
  public List<Finding> findings() {
    return findings;
  }

  /** Returns the messages of the findings that are no reason for doubt. */
  public List<String> notes() {
    return findings.stream().skip(warnings.size()).map(Finding::message).toList();
  }

  /** Returns what is wrong and what to try: the messages of all findings but the notes. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns whether there is any warning. */
  public boolean isDoubtful() {
    return !warnings.isEmpty();
  }

  /** Returns the conclusion, in a sentence or two. The wording may change. */
  public String verdict() {
    return verdict;
  }

  /** Returns a table for people: scalars first, and each long vector condensed to a few rows. */
  public String table() {
    return SummaryTable.of(rows);
  }

  /** Returns the table, the warnings, the notes and the verdict. */
  @Override
  public String toString() {
    var text = new StringBuilder(table()).append('\n');
    warnings.forEach(warning -> text.append("Warning: ").append(warning).append('\n'));
    notes().forEach(note -> text.append("Note: ").append(note).append('\n'));
    return text.append(verdict).toString();
  }

  /**
   * Writes every row to a CSV file, which is replaced whole or not at all.
   *
   * @throws UncheckedIOException if it cannot be written
   */
  public void writeCsv(Path file) {
    Path partial = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID() + ".tmp");
    try {
      try {
        writeRows(partial);
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("could not write " + file + ": " + e.getMessage(), e);
    }
  }

  private DoubleStream finite(ToDoubleFunction<Row> statistic) {
    return rows.stream().mapToDouble(statistic).filter(Double::isFinite);
  }

  private void writeRows(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("variable,mean,mcse,sd,q5,median,q95,ess_bulk,ess_tail,rhat");
      boolean labelled = rows.stream().anyMatch(row -> !row.label.isEmpty());
      out.write(labelled ? ",label\n" : "\n");
      for (Row row : rows) {
        out.write(StanCsv.cell(row.name));
        for (double value : row.values()) {
          out.write(',');
          out.write(Decimal.format(value, 12));
        }
        out.write(labelled ? "," + StanCsv.cell(row.label) + "\n" : "\n");
      }
    }
  }

  /** The statistics of one column. See {@link Diagnostics} for when a diagnostic is NaN. */
  public static final class Row {
    private final String name;
    private final String label;
    private final double mean;
    private final double mcse;
    private final double sd;
    private final double q5;
    private final double median;
    private final double q95;
    private final double essBulk;
    private final double essTail;
    private final double rhat;
    private final Disagreement mixing;
    private final double lean;
    private final Edge edge;
    private final Marginal.@Nullable HeavyTail heavyTail;
    private final double essWithin;

    Row(String name, String label, Marginal marginal, int essNeeded) {
      this.name = name;
      this.label = label;
      mean = marginal.mean();
      sd = marginal.sd();
      mcse = sd / Math.sqrt(marginal.essMean());
      q5 = marginal.quantile(0.05);
      median = marginal.quantile(0.5);
      q95 = marginal.quantile(0.95);
      Marginal.Ranked ranked = marginal.ranked();
      essBulk = ranked.essBulk();
      rhat = ranked.rhat();
      mixing = ranked.disagreement();
      lean = ranked.lean();
      essTail = marginal.essTail();
      edge = marginal.edge();
      heavyTail = marginal.heavyTail(MixingChecks.HEAVY_KURTOSIS).orElse(null);
      essWithin = leastEss() < essNeeded ? marginal.essWithin() : leastEss();
    }

    /** Returns the column's name. */
    public String name() {
      return name;
    }

    /** Returns what the column stands for, such as the level of a factor; empty if nothing. */
    public String label() {
      return label;
    }

    /** Returns the mean. */
    public double mean() {
      return mean;
    }

    /** Returns the Monte Carlo standard error of the mean. */
    public double mcse() {
      return mcse;
    }

    /** Returns the standard deviation. */
    public double sd() {
      return sd;
    }

    /** Returns the 5% quantile. */
    public double q5() {
      return q5;
    }

    /** Returns the median. */
    public double median() {
      return median;
    }

    /** Returns the 95% quantile. */
    public double q95() {
      return q95;
    }

    /** Returns the bulk effective sample size. */
    public double essBulk() {
      return essBulk;
    }

    /** Returns the tail effective sample size. */
    public double essTail() {
      return essTail;
    }

    /** Returns the rank-normalised split R-hat. */
    public double rhat() {
      return rhat;
    }

    @Override
    public String toString() {
      return SummaryTable.of(List.of(this));
    }

    boolean isVariable() {
      return !StanCsv.isSamplerColumn(name);
    }

    Disagreement mixing() {
      return mixing;
    }

    /** Returns how far the draws at which divergences begin lie to one side, in standard errors. */
    double lean() {
      return lean;
    }

    /** Returns {@link #leastEss}, but if that is too low, without the spread between halves. */
    double essWithin() {
      return essWithin;
    }

    Optional<Marginal.HeavyTail> heavyTail() {
      return Optional.ofNullable(heavyTail);
    }

    Edge edge() {
      return edge;
    }

    double[] values() {
      return new double[] {mean, mcse, sd, q5, median, q95, essBulk, essTail, rhat};
    }

    /** The tail ESS is undefined for a variable with few values, and must not hide the bulk's. */
    double leastEss() {
      return essTail < essBulk ? essTail : essBulk;
    }
  }
}

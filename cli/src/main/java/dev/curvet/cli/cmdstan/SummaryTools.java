package dev.curvet.cli.cmdstan;

import static java.util.Objects.requireNonNull;

import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import dev.curvet.draws.internal.Decimal;
import dev.curvet.draws.internal.StanCsv;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** {@code bin/stansummary} and {@code bin/diagnose}: Curvet's summary and its verdict. */
final class SummaryTools {
  /** Makes the median absolute deviation of a normal its standard deviation. */
  private static final double MAD_SCALE = 1.4826;

  private static final Map<String, String> VALUED =
      Map.of(
          "--percentiles", "--percentiles",
          "-p", "--percentiles",
          "--sig_figs", "--sig_figs",
          "-s", "--sig_figs",
          "--csv_filename", "--csv_filename",
          "-c", "--csv_filename",
          "--include_param", "--include_param",
          "-i", "--include_param");

  private SummaryTools() {}

  static void diagnose(List<String> words, PrintWriter out) {
    Summary summary = Summary.of(Draws.read(new ToolFlags(words, Map.of()).files));
    summary.warnings().forEach(warning -> out.println("Warning: " + warning));
    summary.notes().forEach(note -> out.println("Note: " + note));
    out.println(summary.verdict());
    // Scripts look for CmdStan's last line.
    out.println("\nProcessing complete" + (summary.isDoubtful() ? "." : ", no problems detected."));
  }

  static void stansummary(List<String> words, PrintWriter out) throws IOException {
    var flags = new ToolFlags(words, VALUED);
    Draws draws = Draws.read(flags.files);
    if (flags.has("--include_param")) {
      draws = draws.select(flags.list("--include_param", ""));
    }
    List<String> percents = flags.list("--percentiles", "5,50,95");
    double[] levels = percents.stream().mapToDouble(SummaryTools::level).toArray();
    List<double[]> rows = new ArrayList<>();
    Summary summary = Summary.of(draws, (_, _, row) -> rows.add(row.clone()));
    out.println(summary);
    if (!flags.has("--csv_filename")) {
      return;
    }
    int digits = Math.clamp(Integer.parseInt(flags.get("--sig_figs", "6")), 1, 17);
    try (Writer csv = Files.newBufferedWriter(Path.of(flags.get("--csv_filename", "")))) {
      csv.write(
          "name,Mean,MCSE,StdDev,MAD,"
              + String.join("%,", percents)
              + "%,ESS_bulk,ESS_tail,R_hat\n");
      Map<String, Integer> places = new HashMap<>();
      draws.columns().forEach(name -> places.put(name, places.size()));
      for (Summary.Row row : summary.rows()) {
        int column = requireNonNull(places.get(row.name()));
        double[] sorted = rows.stream().mapToDouble(values -> values[column]).sorted().toArray();
        double[] deviations =
            Arrays.stream(sorted).map(x -> Math.abs(x - row.median())).sorted().toArray();
        List<Double> cells =
            new ArrayList<>(
                List.of(row.mean(), row.mcse(), row.sd(), MAD_SCALE * quantile(deviations, 0.5)));
        Arrays.stream(levels).forEach(level -> cells.add(quantile(sorted, level)));
        cells.addAll(List.of(row.essBulk(), row.essTail(), row.rhat()));
        csv.write(StanCsv.cell(bracketed(row.name())));
        for (double cell : cells) {
          csv.write("," + Decimal.format(cell, digits));
        }
        csv.write('\n');
      }
    }
  }

  private static double level(String percent) {
    if (!percent.matches("\\d{1,2}(\\.\\d+)?|100")) {
      throw new IllegalArgumentException("a percentile is from 0 to 100, not " + percent + ".");
    }
    return Double.parseDouble(percent) / 100;
  }

  private static double quantile(double[] sorted, double level) {
    if (sorted.length == 0 || Double.isNaN(sorted[sorted.length - 1])) {
      return Double.NaN;
    }
    double place = level * (sorted.length - 1);
    double below = sorted[(int) place];
    double above = sorted[(int) Math.ceil(place)];
    return below == above ? below : below + (place - (int) place) * (above - below);
  }

  /** {@code x.1.2:3} becomes {@code x[1,2].3}. */
  private static String bracketed(String column) {
    return column.replaceAll("\\.([\\d.]+)", "[$1]").replace('.', ',').replace(':', '.');
  }
}

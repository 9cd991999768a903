package dev.curvet.cli.report;

import dev.curvet.draws.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps a bounded part of a few columns while the draws go by. Chains may arrive concurrently. */
final class Excerpt {
  private static final int SPREAD_DRAWS = 8_000;
  private static final int UNBROKEN_DRAWS = 20_000;
  private static final int DIVERGENT_DRAWS = 400;

  /** The sampler's columns that are added up over all of a chain's draws. */
  enum Total {
    STEP_SIZE("stepsize__"),
    STEPS("n_leapfrog__"),
    ACCEPTANCE("accept_stat__"),
    DIVERGENCES("divergent__");

    private final String column;

    Total(String column) {
      this.column = column;
    }
  }

  private final int[] totalColumns;
  private final double[][] totals;
  private final List<String> names;
  private final int[] columns;
  private final int divergentColumn;
  private final int stride;
  private final List<Part> parts;

  /** One chain's rows. The last value of a row is the number of its draw. */
  private record Part(List<double[]> spread, List<double[]> unbroken, List<double[]> divergent) {}

  Excerpt(Draws draws, List<String> names) {
    this.names = names;
    columns = names.stream().mapToInt(draws.columns()::indexOf).toArray();
    divergentColumn = draws.columns().indexOf("divergent__");
    totalColumns =
        Arrays.stream(Total.values()).mapToInt(t -> draws.columns().indexOf(t.column)).toArray();
    totals = new double[draws.chainCount()][totalColumns.length];
    long total = IntStream.range(0, draws.chainCount()).mapToLong(draws::drawCount).sum();
    stride = (int) Math.max(1, Math.ceilDiv(total, SPREAD_DRAWS));
    parts =
        IntStream.range(0, draws.chainCount())
            .mapToObj(_ -> new Part(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()))
            .toList();
  }

  void accept(int chain, int draw, double[] row) {
    for (int t = 0; t < totalColumns.length; t++) {
      totals[chain][t] += totalColumns[t] < 0 ? Double.NaN : row[totalColumns[t]];
    }
    Part part = parts.get(chain);
    double[] kept = new double[columns.length + 1];
    for (int c = 0; c < columns.length; c++) {
      kept[c] = row[columns[c]];
    }
    kept[columns.length] = draw + 1;
    if (draw % stride == 0) {
      part.spread().add(kept);
    }
    if (draw < Math.max(200, UNBROKEN_DRAWS / parts.size())) {
      part.unbroken().add(kept);
    }
    if (divergentColumn >= 0
        && row[divergentColumn] > 0
        && part.divergent().size() <= DIVERGENT_DRAWS / parts.size()) {
      part.divergent().add(kept);
    }
  }

  /** Returns a chain's sum of a column, or NaN if the draws lack that column. */
  @SuppressWarnings("EnumOrdinal")
  double total(int chain, Total which) {
    return totals[chain][which.ordinal()];
  }

  List<Series> series() {
    List<double[]> divergent = parts.stream().flatMap(part -> part.divergent().stream()).toList();
    return IntStream.range(0, names.size())
        .mapToObj(
            c ->
                new Series(
                    names.get(c),
                    stride,
                    parts.stream().map(part -> column(part.spread(), c)).toArray(double[][]::new),
                    parts.stream().map(part -> column(part.unbroken(), c)).toArray(double[][]::new),
                    column(divergent, c),
                    column(divergent, columns.length)))
        .toList();
  }

  private static double[] column(List<double[]> rows, int column) {
    double[] values = new double[rows.size()];
    Arrays.setAll(values, i -> rows.get(i)[column]);
    return values;
  }
}

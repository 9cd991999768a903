package dev.curvet.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.draws.Draws;
import dev.curvet.sparse.Pattern;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path folder;

  private static double[][][] noise(int chains, int draws, int columns) {
    var random = new Random(1);
    double[][][] rows = new double[chains][draws][columns];
    for (double[][] chain : rows) {
      for (double[] row : chain) {
        Arrays.setAll(row, _ -> random.nextGaussian());
      }
    }
    return rows;
  }

  private String page(Draws draws) throws IOException {
    Path file = folder.resolve("report.html");
    new Report(draws, Observed.NONE).write(file, List.of(), null);
    return Files.readString(file);
  }

  @Test
  void namesStayTextAndThePageRefersToNothing() throws IOException {
    var names = new ArrayList<>(List.of("<b>a</b>", "x\" y=\"&"));
    IntStream.rangeClosed(1, 30).forEach(i -> names.add("<b>v." + i));
    Map<String, String> settings = Map.of("model", "<b>m", "seed", "<b>", "id", "<b>");
    String page = page(Draws.of(names, noise(1, 50, names.size()), List.of(settings)));
    assertThat(page)
        .contains("&lt;b&gt;a&lt;/b&gt;", "x&quot; y=&quot;&amp;", "default-src 'none'")
        .doesNotContain("<b>", "x\" y=", "<script", "http:", "https:", "url(", " src=");
  }

  @Test
  void aStuckElementOfALongVectorIsChartedAndItsDivergenceMarked() throws IOException {
    var names = new ArrayList<>(List.of("divergent__", "mu"));
    IntStream.rangeClosed(1, 40).forEach(i -> names.add("x." + i));
    double[][][] rows = noise(2, 200, names.size());
    Arrays.stream(rows).flatMap(Arrays::stream).forEach(row -> row[0] = 0);
    Arrays.stream(rows[1]).forEach(row -> row[names.indexOf("x.7")] += 10);
    rows[0][17][0] = 1;
    assertThat(page(Draws.of(names, rows)))
        .contains("verdict doubtful", "Trace of x.7", "Intervals of x", "class=\"divergent\" d=\"M")
        .doesNotContain("Trace of x.8");
  }

  @Test
  void thePageDoesNotGrowWithTheDraws() throws IOException {
    List<String> names = List.of("a", "b");
    int shorter = page(Draws.of(names, noise(2, 4_000, 2))).length();
    assertThat(page(Draws.of(names, noise(2, 40_000, 2))))
        .contains("One draw in 10 is shown")
        .hasSizeLessThan(shorter * 11 / 10);
  }

  @Test
  void constantMissingAndEmptyDrawsStillMakeAPage() throws IOException {
    double[][][] rows = noise(3, 10, 4);
    for (double[][] chain : rows) {
      for (double[] row : chain) {
        row[0] = 2;
        row[1] = Double.NaN;
        row[2] *= 1e300;
      }
    }
    rows[0][3][3] = Double.POSITIVE_INFINITY;
    rows[2] = new double[0][];
    assertThat(page(Draws.of(List.of("a", "b", "c", "d"), rows)))
        .contains("verdict doubtful", "Trace of d")
        .doesNotContainPattern("d=\"[^\"]*(NaN|Inf|\\d{6})");
    assertThat(page(Draws.of(List.of("a"), new double[1][0][]))).contains("verdict doubtful");
  }

  @Test
  void ranksOfSeparatedChainsFillOneHalfEachAndTiesSpreadEvenly() {
    double[][] apart = Plots.rankShares(series(new double[] {1, 2}, new double[] {3, 4}));
    assertThat(Arrays.stream(apart[0]).limit(10).sum()).isCloseTo(1, within(1e-12));
    assertThat(Arrays.stream(apart[1]).limit(10).sum()).isZero();
    double[][] tied = Plots.rankShares(series(new double[] {1, 1}, new double[] {1, 1}));
    assertThat(tied[0]).containsOnly(new double[] {0.05}, within(1e-12));
  }

  private static Series series(double[]... chains) {
    return new Series("x", 1, chains, chains, new double[0], new double[0]);
  }

  @Test
  void theFactorsEntriesAreThoseOfDenseElimination() {
    var random = new Random(2);
    int n = 30;
    int[] rows = IntStream.range(0, 2 * n).map(k -> k % n).toArray();
    int[] columns = IntStream.range(0, 2 * n).map(k -> k < n ? k : random.nextInt(n)).toArray();
    var order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    Collections.shuffle(order, random);
    boolean[][] filled = new boolean[n][n];
    var distinct = new TreeSet<Integer>();
    for (int k = 0; k < rows.length; k++) {
      int i = order.indexOf(rows[k]);
      int j = order.indexOf(columns[k]);
      filled[Math.max(i, j)][Math.min(i, j)] = true;
      distinct.add(n * Math.max(rows[k], columns[k]) + Math.min(rows[k], columns[k]));
    }
    long entries = 0;
    for (int k = 0; k < n; k++) {
      for (int i = k; i < n; i++) {
        entries += filled[i][k] ? 1 : 0;
        for (int j = k + 1; j <= i; j++) {
          filled[i][j] |= filled[i][k] && filled[j][k];
        }
      }
    }
    Pattern pattern =
        Pattern.of(
            n,
            distinct.stream().mapToInt(e -> e / n).toArray(),
            distinct.stream().mapToInt(e -> e % n).toArray());
    assertThat(Sparsity.of(pattern, order.stream().mapToInt(i -> i).toArray()).factorEntries())
        .isEqualTo(entries);
  }
}

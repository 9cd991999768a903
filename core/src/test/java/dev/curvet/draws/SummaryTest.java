package dev.curvet.draws;

import static dev.curvet.draws.Chains.autoregressive;
import static dev.curvet.draws.Chains.filled;
import static dev.curvet.draws.Chains.summary;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.curvet.draws.statistics.Marginal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummaryTest {
  private static final double[][] GOOD = autoregressive(4, 500, 0, 1);

  @TempDir Path folder;

  @Test
  void healthyChainsGetNoWarning() {
    Summary summary = summary("energy__,divergent__,x", GOOD, filled(4, 500, 0), GOOD);
    assertThat(summary.isDoubtful()).isFalse();
    assertThat(summary.verdict()).startsWith("No problem").contains("no divergences");
    assertThat(summary.rows()).extracting(Summary.Row::name).containsExactly("x");
  }

  @Test
  void nanConstantAndStuckChainsAreEachNamedInAWarning() {
    double[][] stuck = autoregressive(4, 500, 0, 2);
    Arrays.fill(stuck[1], 0.2);
    Summary summary =
        summary("a,b,c,d", filled(4, 500, Double.NaN), filled(4, 500, 3), stuck, GOOD);
    assertThat(summary.warnings())
        .anyMatch(text -> text.contains("NaN or infinite draws of a."))
        .anyMatch(text -> text.contains("equal for b."))
        .anyMatch(text -> text.contains("R-hat is above 1.01 for c "));
    assertThat(summary.toString()).contains("Do not use these draws");
  }

  @Test
  void structuralZerosAndOnesAreDoubtfulOnlyIfNothingMoves() {
    double[][] zero = filled(4, 500, 0);
    double[][] one = filled(4, 500, 1);
    assertThat(summary("L.1.1,L.2.1,L.1.2", one, GOOD, zero).isDoubtful()).isFalse();
    assertThat(summary("a,b", one, zero).verdict()).startsWith("Do not use");
  }

  @Test
  void twoChainsStuckApartAreDoubtfulThoughRhatIsUndefined() {
    double[][] apart = {filled(1, 100, -1)[0], filled(1, 100, 1)[0]};
    assertThat(summary("x", apart).verdict()).startsWith("Do not use");
  }

  @Test
  void slowMixingAndLowEbfmiSayWhatToTry() {
    double[][] slow = autoregressive(4, 500, 0.95, 3);
    assertThat(summary("energy__,x", slow, slow).warnings())
        .anyMatch(text -> text.contains("below 400 for x") && text.contains("times as many draws"))
        .anyMatch(text -> text.contains("E-BFMI is below 0.3 in chains 1, 2, 3, 4"));
  }

  @Test
  void divergencesTreeDepthAndTheChainsOwnWarningsAreReported() {
    double[][] divergent = filled(4, 500, 0);
    Arrays.stream(divergent).forEach(chain -> chain[7] = 1);
    var settings = Map.of("max_depth", "8", "rejected_bad_pivot", "1", "warning_1", "mind the gap");
    Draws draws =
        Draws.of(
            List.of("divergent__", "treedepth__", "x"),
            Chains.rows(divergent, filled(4, 500, 8), GOOD),
            Collections.nCopies(4, settings));
    Summary summary = Summary.of(draws);
    assertThat(summary.divergences()).isEqualTo(4);
    assertThat(summary.warnings())
        .hasSize(3)
        .anyMatch(text -> text.startsWith("4 of 2000 draws diverged") && text.contains("concave"))
        .anyMatch(text -> text.startsWith("2000 of 2000 draws reached the largest tree depth"))
        .contains("In chains 1, 2, 3, 4: mind the gap.");
  }

  @Test
  void aSpreadThatRoundingWouldHideIsReported() {
    double[] far = Arrays.stream(GOOD[0]).map(value -> Math.rint(1e8 + value)).toArray();
    double[][][] rows = Chains.rows(new double[][] {far});
    assertThat(
            Summary.of(Draws.of(List.of("x"), rows, List.of(Map.of("sig_figs", "9")))).warnings())
        .anyMatch(text -> text.contains("9 significant digits"));
  }

  @Test
  void theTableLeadsWithParametersAndCondensesLongVectors() {
    List<String> names = new ArrayList<>(IntStream.range(1, 51).mapToObj(i -> "x." + i).toList());
    names.add("theta");
    double[][][] columns = Collections.nCopies(51, GOOD).toArray(double[][][]::new);
    columns[16] = autoregressive(4, 500, 0.9, 4);
    Summary summary = Summary.of(Draws.of(names, Chains.rows(columns)));
    assertThat(summary.table().lines().map(line -> line.split(" ", -1)[0]))
        .containsExactly("variable", "theta", "", "x", "x.1", "x.17", "x.50");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> summary.get("tau"))
        .withMessage("there is no column tau; there are x.*, theta");
  }

  @Test
  void smallBlocksOfAFileGiveTheSameSummaryAsMemory() throws IOException {
    List<String> names = new ArrayList<>(List.of("lp__", "energy__"));
    IntStream.rangeClosed(1, 70).forEach(i -> names.add("x." + i));
    double[][][] columns = new double[names.size()][][];
    Arrays.setAll(columns, k -> autoregressive(2, 61, 0.3, k));
    double[][][] rows = Chains.rows(columns);
    rows[1] = Arrays.copyOf(rows[1], 55);
    for (int c = 0; c < 2; c++) {
      var text = new StringBuilder(String.join(",", names)).append("\r\n");
      for (double[] row : rows[c]) {
        text.append(Arrays.stream(row).mapToObj(v -> "" + v).collect(Collectors.joining(",")));
        text.append("\r\n");
      }
      Files.writeString(folder.resolve(c + ".csv"), text);
    }
    var visits = new AtomicInteger();
    long sixteenColumns = 2L * 116 * Marginal.BYTES_PER_DRAW;
    Draws.Visitor visitor =
        (chain, draw, row) -> visits.addAndGet(Arrays.equals(row, rows[chain][draw]) ? 1 : 0);

    var blocked = new Summariser(Draws.read(folder), visitor, sixteenColumns);

    assertThat(blocked.stride).isOne();
    assertThat(visits).hasValue(116);
    assertThat(Arrays.stream(blocked.rows).map(Summary.Row::values).toArray())
        .isEqualTo(
            Summary.of(Draws.of(names, rows)).rows().stream().map(Summary.Row::values).toArray());
  }

  @Test
  void aColumnTooLongForTheBudgetIsThinnedAndTheVerdictSaysSo() {
    double[][] x = autoregressive(1, 3000, 0, 5);
    double[][] divergent = filled(1, 3000, 0);
    divergent[0][1] = 1;
    Draws draws = Draws.of(List.of("divergent__", "x"), Chains.rows(divergent, x));
    var summary = new Summary(new Summariser(draws, null, 2000L * Marginal.BYTES_PER_DRAW));
    double[] everyThird = IntStream.range(0, 1000).mapToDouble(i -> x[0][3 * i]).toArray();
    assertThat(summary.get("x").essBulk()).isEqualTo(Diagnostics.essBulk(everyThird));
    assertThat(summary.divergences()).isOne();
    assertThat(summary.verdict()).contains("one draw in 3");
  }

  @Test
  void namesStayTextInTheCsvFile() throws IOException {
    List<String> names = List.of("=1+1", "a,\"b\"", "two\nlines", "@x");
    Path file = folder.resolve("summary.csv");
    Summary.of(Draws.of(names, new double[][][] {{{1, 2, 3, -4}}})).writeCsv(file);
    assertThat(Files.readAllLines(file))
        .containsExactly(
            "variable,mean,mcse,sd,q5,median,q95,ess_bulk,ess_tail,rhat",
            "'=1+1,1,NaN,NaN,1,1,1,NaN,NaN,NaN",
            "\"a,\"\"b\"\"\",2,NaN,NaN,2,2,2,NaN,NaN,NaN",
            "two lines,3,NaN,NaN,3,3,3,NaN,NaN,NaN",
            "'@x,-4,NaN,NaN,-4,-4,-4,NaN,NaN,NaN");
  }
}

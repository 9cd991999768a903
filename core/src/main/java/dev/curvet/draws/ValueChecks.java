package dev.curvet.draws;

import dev.curvet.draws.Finding.Kind;
import dev.curvet.draws.Finding.Severity;
import dev.curvet.draws.Summary.Row;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.draws.statistics.Marginal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what is wrong with the stored numbers themselves. */
final class ValueChecks {
  private static final int EXACT_DIGITS = 16;

  private final Summariser computed;
  private final int variables;

  ValueChecks(Summariser computed) {
    this.computed = computed;
    variables = computed.draws.variables().size();
  }

  List<Finding> findings() {
    return Stream.of(notFinite(), constant(), rounded(), unequalLengths())
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Finding> notFinite() {
    List<Row> broken = computed.rows(row -> !Double.isFinite(row.mean()));
    return Verdict.about(Kind.NOT_FINITE, broken)
        .map(found -> broken.size() >= variables ? found.withSeverity(Severity.UNUSABLE) : found);
  }

  private Optional<Finding> constant() {
    String listed = computed.draws.settings(0).getOrDefault(StanCsv.DERIVED, "");
    Set<String> derived = Set.copyOf(List.of(listed.split(" ", -1)));
    // A flat density has a constant lp__, and a model may derive a constant on purpose.
    List<Row> sampled =
        computed.rows(
            r -> r.isVariable() && !derived.contains(StanCsv.word(StanCsv.baseName(r.name()))));
    List<Row> constant = sampled.stream().filter(row -> row.sd() == 0).toList();
    if (constant.size() == sampled.size()) {
      return Verdict.about(Kind.CONSTANT, constant).map(f -> f.withSeverity(Severity.UNUSABLE));
    }
    // Exact zeros and ones among moving variables are structural, as in a correlation factor.
    return Verdict.about(
        Kind.CONSTANT, constant.stream().filter(r -> r.mean() != 0 && r.mean() != 1).toList());
  }

  private Optional<Finding> rounded() {
    long digits =
        chains()
            .mapToLong(
                c -> CsvIndex.count(computed.draws.settings(c), StanCsv.DIGITS, EXACT_DIGITS))
            .min()
            .orElse(EXACT_DIGITS);
    double coarse = digits >= EXACT_DIGITS ? 0 : Math.pow(10, 2.0 - (double) digits);
    List<Row> hidden =
        computed.rows(r -> r.sd() > 0 && r.sd() < coarse * Math.abs(r.mean()) && r.isVariable());
    return Verdict.about(Kind.ROUNDED, hidden).map(found -> found.withNumbers((double) digits));
  }

  private Optional<Finding> unequalLengths() {
    int[] lengths = chains().map(computed.draws::drawCount).toArray();
    var range = Arrays.stream(lengths).summaryStatistics();
    return range.getMin() == range.getMax()
        ? Optional.empty()
        : Optional.of(
            Finding.of(Kind.UNEQUAL_LENGTHS)
                .withNumbers(range.getMin(), range.getMax(), Marginal.commonLength(lengths)));
  }

  private IntStream chains() {
    return IntStream.range(0, computed.draws.chainCount());
  }
}

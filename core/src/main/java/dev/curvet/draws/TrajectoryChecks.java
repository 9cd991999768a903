package dev.curvet.draws;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;

import dev.curvet.draws.Finding.Kind;
import dev.curvet.draws.Finding.Severity;
import dev.curvet.draws.Summary.Row;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.draws.statistics.Edge;
import dev.curvet.draws.statistics.Transitions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Judges how the chains moved: their divergences, energies, tree depths and standstills. */
final class TrajectoryChecks {
  private static final double MIN_EBFMI = 0.3;

  /** With this share diverging, whatever repels the chains lies within the posterior's bulk. */
  private static final double HOPELESS_SHARE = 0.1;

  /** A wall that holds back any mass to speak of ends at least this share of the trajectories. */
  private static final double WALL_SHARE = 0.02;

  /** Twice the {@link Edge#taper} of a density that stays level up to its end. */
  private static final double WALL_TAPER = 0.08;

  /** The share of runs in which divergences may be laid to a variable by chance. */
  private static final double FALSE_BLAME = 0.01;

  /** Even a chain that accepts one proposal in four stays this long once in a million draws. */
  private static final int LONGEST_STAY_BY_CHANCE = 50;

  private final Summariser computed;
  private final Transitions[] chains;
  private final long diverged;

  /** The abandoned trajectories by cause, thinned-out ones too. Stan's files give no causes. */
  private final Map<String, Long> causes = new TreeMap<>();

  TrajectoryChecks(Summariser computed) {
    this.computed = computed;
    chains = computed.transitions;
    diverged = Arrays.stream(chains).mapToLong(Transitions::divergent).sum();
    for (int c = 0; c < chains.length; c++) {
      Map<String, String> settings = computed.draws.settings(c);
      for (String key : settings.keySet()) {
        long count = key.startsWith(StanCsv.REJECTED) ? CsvIndex.count(settings, key, 0) : 0;
        if (count > 0) {
          causes.merge(key.substring(StanCsv.REJECTED.length()), count, Long::sum);
        }
      }
    }
  }

  List<Finding> findings() {
    return Stream.of(stuck(), wall(), divergences(), energy(), treeDepth())
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Finding> stuck() {
    int[] stuck =
        where(c -> chains[c].longestStay() >= Math.max(LONGEST_STAY_BY_CHANCE, length(c) / 10));
    boolean mostly = Arrays.stream(stuck).anyMatch(c -> chains[c].longestStay() >= length(c) / 2);
    return inChains(Kind.STUCK, stuck)
        .map(
            found ->
                found
                    .withSeverity(mostly ? Severity.UNUSABLE : Severity.CAUTION)
                    .withNumbers(
                        Arrays.stream(stuck).map(c -> chains[c].longestStay()).max().orElse(0)));
  }

  /**
   * Draws also stop abruptly at a declared bound, which does no harm. So an edge where bounds
   * usually lie is blamed last, and only if the divergences point to it.
   */
  private Optional<Finding> wall() {
    long outside = causes.isEmpty() ? diverged : causes.getOrDefault("outside_support", 0L);
    if (Math.min(outside, diverged) < WALL_SHARE * (double) computed.total) {
      return Optional.empty();
    }
    boolean everywhere = 2 * diverged > computed.total;
    return computed.rows(row -> row.isVariable() && row.edge().taper() < WALL_TAPER).stream()
        .filter(
            row ->
                !row.edge().isUsualBound()
                    || everywhere
                    || (!causes.isEmpty() && row.lean() * row.edge().side() > leanByChance()))
        .min(
            comparing((Row row) -> row.edge().isUsualBound())
                .thenComparingDouble(row -> row.edge().taper()))
        .map(
            row ->
                Finding.of(Kind.WALL)
                    .withVariables(List.of(row.name()))
                    .withNumbers(row.edge().at()));
  }

  private Optional<Finding> divergences() {
    long counted = causes.values().stream().mapToLong(Long::longValue).sum();
    if (diverged == 0 && counted == 0) {
      return Optional.empty();
    }
    // Where most draws diverge, a run of divergences begins wherever the rest are.
    Optional<Row> blamed =
        computed.rows(row -> row.isVariable() && Math.abs(row.lean()) > leanByChance()).stream()
            .max(comparingDouble(row -> Math.abs(row.lean())))
            .filter(_ -> 4 * diverged < computed.total);
    List<Map.Entry<String, Long>> byCount =
        causes.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .toList();
    var numbers =
        DoubleStream.concat(
            DoubleStream.of(
                (double) diverged,
                (double) computed.total,
                (double) Math.max(0, counted - diverged),
                blamed.map(row -> Math.signum(row.lean())).orElse(0.0)),
            byCount.stream().mapToDouble(Map.Entry::getValue));
    // Ten in a row fall to one of two like chains in only one run of 500.
    int[] alone =
        where(
            c ->
                chains.length > 1
                    && diverged >= 10
                    && chains[c].divergent() >= 0.9 * (double) diverged);
    boolean hopeless = (double) diverged >= HOPELESS_SHARE * (double) computed.total;
    return Optional.of(
        Finding.of(Kind.DIVERGENCES)
            .withSeverity(hopeless && diverged > 0 ? Severity.UNUSABLE : Severity.CAUTION)
            .withVariables(blamed.map(Row::name).stream().toList())
            .withChains(ids(alone))
            .withNumbers(numbers.toArray())
            .withDetail(String.join(" ", byCount.stream().map(Map.Entry::getKey).toList())));
  }

  /** A bound on the largest of the variables' leans, were they standard normal. */
  private double leanByChance() {
    return Math.sqrt(2 * Math.log(computed.rows.length / FALSE_BLAME));
  }

  private Optional<Finding> energy() {
    int[] poor = where(c -> chains[c].ebfmi() < MIN_EBFMI);
    double least = Arrays.stream(poor).mapToDouble(c -> chains[c].ebfmi()).min().orElse(0);
    return inChains(Kind.LOW_EBFMI, poor).map(found -> found.withNumbers(least));
  }

  private Optional<Finding> treeDepth() {
    long deepest = Arrays.stream(chains).mapToLong(Transitions::atMaxDepth).sum();
    // A few cut trajectories cost a little efficiency and bias nothing.
    return deepest > computed.total / 100
        ? Optional.of(
            Finding.of(Kind.TREE_DEPTH).withNumbers((double) deepest, (double) computed.total))
        : Optional.empty();
  }

  private Optional<Finding> inChains(Kind kind, int[] chosen) {
    return chosen.length == 0
        ? Optional.empty()
        : Optional.of(Finding.of(kind).withChains(ids(chosen)));
  }

  private List<Integer> ids(int[] chosen) {
    return Arrays.stream(chosen).mapToObj(computed.ids::get).toList();
  }

  private int[] where(IntPredicate test) {
    return IntStream.range(0, chains.length).filter(test).toArray();
  }

  private int length(int chain) {
    return computed.draws.drawCount(chain);
  }
}

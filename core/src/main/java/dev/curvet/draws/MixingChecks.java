package dev.curvet.draws;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;

import dev.curvet.draws.Finding.Kind;
import dev.curvet.draws.Finding.Severity;
import dev.curvet.draws.Summary.Row;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.draws.statistics.Marginal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Judges R-hat and the effective sample sizes, allowing for the number of variables.
 *
 * <p>Each vector is a family, and the scalars together are one more. Families share the risk of a
 * false alarm equally, so that thousands of latents do not blunt the test of a few parameters.
 */
final class MixingChecks {
  /** The share of healthy runs in which some R-hat may be taken for a disagreement. */
  private static final double FALSE_ALARMS = 0.01;

  /** From this R-hat on, the spread between chains is a fifth of that within them. */
  private static final double HOPELESS_RHAT = 1.1;

  /** If more of a family than this falls short of the ESS needed, it is not by chance. */
  private static final double UNLUCKY_SHARE = 0.02;

  /** No units put a value beyond this size, or below its reciprocal. */
  private static final double RUNAWAY = 1e50;

  /** A normal has 3. Below this, enough effective draws settle the standard deviation too. */
  static final double HEAVY_KURTOSIS = 5;

  /** A sampler that suits a tail leaves it within a few draws. Longer visits are also rarer. */
  private static final double LONG_VISIT = 6;

  private final Summariser computed;
  private final int needed;
  private final List<Row> apart = new ArrayList<>();
  private final List<Row> scarce = new ArrayList<>();
  private final List<Row> unexplored = new ArrayList<>();

  MixingChecks(Summariser computed) {
    this.computed = computed;
    needed = computed.essNeeded;
    Collection<List<Row>> families =
        Arrays.stream(computed.rows)
            .collect(groupingBy(MixingChecks::family, LinkedHashMap::new, Collectors.toList()))
            .values();
    for (List<Row> family : families) {
      // R-hat is the larger of two statistics.
      double level = FALSE_ALARMS / families.size() / family.size() / 2;
      family.stream().filter(r -> isHopeless(r) || r.mixing().chance() < level).forEach(apart::add);
      scarce.addAll(scarce(family));
      List<Row> slowTails = family.stream().filter(this::hasSlowTail).toList();
      unexplored.addAll(slowTails.size() > UNLUCKY_SHARE * family.size() ? slowTails : List.of());
    }
    apart.sort(comparingDouble(Row::rhat).reversed());
    unexplored.sort(comparingDouble(MixingChecks::sdError).reversed());
    scarce.sort(comparingDouble(Row::leastEss));
  }

  List<Finding> findings() {
    return Stream.of(improper(), disagreement(), lowEss().or(this::slowTail))
        .flatMap(Optional::stream)
        .toList();
  }

  private static String family(Row row) {
    String base = StanCsv.baseName(row.name());
    return base.equals(row.name()) ? "" : base;
  }

  /** Chains stuck at two values have a finite ESS and no R-hat. */
  private static boolean isHopeless(Row row) {
    return row.rhat() >= HOPELESS_RHAT || (Double.isNaN(row.rhat()) && row.essBulk() < 10);
  }

  /**
   * An estimated ESS of e has a relative error of about 2 / √e, and the least of n estimates lies
   * up to √(2 log n) such errors below the rest. Whether halves differ by chance is for R-hat to
   * say.
   */
  private List<Row> scarce(List<Row> family) {
    List<Row> low = family.stream().filter(row -> row.leastEss() < needed).toList();
    double unlucky = needed * Math.exp(-2 * Math.sqrt(2 * Math.log(family.size()) / needed));
    boolean byChance =
        low.size() <= UNLUCKY_SHARE * family.size()
            && low.stream().allMatch(row -> Math.max(row.leastEss(), row.essWithin()) >= unlucky);
    return byChance ? List.of() : low;
  }

  /**
   * A variable runs away if it is beyond all units, or if it drifts through the longest
   * trajectories while the density stays level. Chains in separate modes do neither.
   */
  private Optional<Finding> improper() {
    boolean level =
        !computed.rows(r -> !r.isVariable() && (r.sd() == 0 || r.rhat() < HOPELESS_RHAT)).isEmpty();
    long deepest = Arrays.stream(computed.transitions).mapToLong(t -> t.atMaxDepth()).sum();
    boolean unbounded = 4 * deepest > computed.total;
    List<Row> runaways = new ArrayList<>();
    for (Row row : apart) {
      double size = Math.max(Math.abs(row.q5()), Math.abs(row.q95()));
      boolean flat = level && row.mixing().drifts() && (unbounded || size < 1 / RUNAWAY);
      boolean huge = size > RUNAWAY && (level || row.mixing().strayChain() < 0);
      if (row.isVariable() && isHopeless(row) && (flat || huge)) {
        runaways.add(row);
      }
    }
    return Verdict.about(Kind.IMPROPER, runaways);
  }

  private Optional<Finding> disagreement() {
    if (apart.isEmpty()) {
      return Optional.empty();
    }
    Row worst = apart.getFirst();
    int stray = worst.mixing().strayChain();
    long blamingAnother =
        apart.stream()
            .mapToInt(row -> row.mixing().strayChain())
            .filter(chain -> chain >= 0 && chain != stray)
            .count();
    List<Integer> chains =
        stray >= 0 && blamingAnother == 0 ? List.of(computed.ids.get(stray)) : List.of();
    Severity severity = isHopeless(worst) ? Severity.UNUSABLE : Severity.CAUTION;
    return Verdict.about(Kind.HIGH_RHAT, apart)
        .map(found -> found.withSeverity(severity).withChains(chains).withNumbers(worst.rhat()));
  }

  /**
   * A thin wing of the posterior can hold too little mass for the tail ESS to see, and most of the
   * variance. Chains that rarely find their way into one have often missed another.
   */
  private boolean hasSlowTail(Row row) {
    double allowed = 1 / Math.sqrt(needed);
    return row.isVariable()
        && row.heavyTail().filter(t -> t.visit() > LONG_VISIT && t.error() > allowed).isPresent();
  }

  private Optional<Finding> slowTail() {
    return Verdict.about(Kind.SLOW_TAIL, unexplored)
        .map(found -> found.withNumbers(sdError(unexplored.getFirst())));
  }

  private static double sdError(Row row) {
    return row.heavyTail().map(Marginal.HeavyTail::error).orElse(0.0);
  }

  private Optional<Finding> lowEss() {
    return Verdict.about(Kind.LOW_ESS, scarce)
        .map(
            found -> {
              double least = scarce.getFirst().leastEss();
              return found.withNumbers(least, needed, Math.ceil(1.25 * needed / least));
            });
  }
}

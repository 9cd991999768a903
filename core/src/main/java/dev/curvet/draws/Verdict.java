package dev.curvet.draws;

import dev.curvet.draws.Finding.Kind;
import dev.curvet.draws.Finding.Severity;
import dev.curvet.draws.Summary.Row;
import dev.curvet.draws.statistics.Marginal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Weighs all the findings on a run together, since one changes what another means. */
final class Verdict {
  private static final int FEWEST_DRAWS = 6;

  /** Faults that a longer run would only repeat. */
  private static final Set<Kind> LASTING =
      EnumSet.of(
          Kind.IMPROPER,
          Kind.MODES_NOT_JOINED,
          Kind.LATENT_MODES,
          Kind.START_FAILED,
          Kind.STUCK,
          Kind.UNRESOLVED,
          Kind.WALL);

  /** Faults that make a reader ask whether another method would do better. */
  private static final Set<Kind> OF_THE_METHOD =
      EnumSet.of(Kind.DIVERGENCES, Kind.LOW_EBFMI, Kind.TREE_DEPTH, Kind.STUCK, Kind.LOW_ESS);

  private Verdict() {}

  /** Returns the findings, the gravest first and a cause before its symptoms. */
  static List<Finding> findings(Summariser computed) {
    List<Finding> found = new ArrayList<>(StoredFindings.of(computed.draws, computed.ids));
    for (Finding seen : fromDraws(computed)) {
      // Warm-up saw the model, and so knows better than the draws can show.
      if (found.stream().noneMatch(other -> covers(other, seen))) {
        found.add(seen);
      }
    }
    if (has(found, EnumSet.of(Kind.IMPROPER))) {
      // No tuning helps an improper posterior, and these would advise some.
      found.removeIf(f -> f.kind() == Kind.TREE_DEPTH || f.kind() == Kind.LOW_EBFMI);
    }
    if (found.stream().anyMatch(f -> f.kind() == Kind.MODES_JOINED)) {
      // A light mode looks like a tail, and the chains count their visits to each mode themselves.
      found.removeIf(f -> f.kind() == Kind.SLOW_TAIL);
    }
    boolean explained = has(found, EnumSet.of(Kind.IMPROPER, Kind.WALL));
    if (explained) {
      layDivergencesToTheModel(found);
    }
    if (explained || !has(found, OF_THE_METHOD)) {
      found.removeIf(f -> f.kind() == Kind.METHOD_FIXED);
    }
    if (has(found, LASTING) || found.stream().anyMatch(Verdict::outlastsMoreDraws)) {
      found.removeIf(f -> f.kind() == Kind.SLOW_TAIL);
      found.replaceAll(f -> f.kind() == Kind.LOW_ESS ? f.withNumbers(f.number(0), f.number(1)) : f);
    }
    found.sort(
        Comparator.comparing(Finding::severity)
            .reversed()
            .thenComparing(finding -> !LASTING.contains(finding.kind())));
    return List.copyOf(found);
  }

  /** Returns a finding that names these rows, if there are any. */
  static Optional<Finding> about(Kind kind, List<Row> rows) {
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(Finding.of(kind).withVariables(rows.stream().map(Row::name).toList()));
  }

  private static List<Finding> fromDraws(Summariser computed) {
    List<Finding> found = new ArrayList<>();
    if (Marginal.commonLength(computed.lengths) < FEWEST_DRAWS) {
      found.add(Finding.of(Kind.TOO_FEW_DRAWS).withNumbers((double) computed.total));
    } else {
      found.addAll(new ValueChecks(computed).findings());
      found.addAll(new MixingChecks(computed).findings());
      if (found.isEmpty() && computed.rows(row -> !Double.isNaN(row.essBulk())).isEmpty()) {
        found.add(Finding.of(Kind.NOTHING_CHECKED));
      }
    }
    found.addAll(new TrajectoryChecks(computed).findings());
    return found;
  }

  /** A wall is as grave as the divergences at it, and they need no advice of their own. */
  private static void layDivergencesToTheModel(List<Finding> found) {
    if (found.stream()
        .anyMatch(f -> f.kind() == Kind.DIVERGENCES && f.severity() == Severity.UNUSABLE)) {
      found.replaceAll(f -> f.kind() == Kind.WALL ? f.withSeverity(Severity.UNUSABLE) : f);
    }
    found.replaceAll(
        f ->
            f.kind() == Kind.DIVERGENCES
                ? f.withVariables(List.of()).withNumbers(f.number(0), f.number(1), f.number(2))
                : f);
  }

  private static boolean covers(Finding known, Finding seen) {
    return known.kind() == seen.kind()
        && (known.kind() == Kind.WALL || known.kind() == Kind.IMPROPER)
        && known.severity().compareTo(seen.severity()) >= 0;
  }

  private static boolean outlastsMoreDraws(Finding finding) {
    boolean stray = finding.kind() == Kind.HIGH_RHAT && !finding.chains().isEmpty();
    return stray || finding.severity() == Severity.UNUSABLE;
  }

  private static boolean has(List<Finding> found, Set<Kind> kinds) {
    return found.stream().anyMatch(f -> kinds.contains(f.kind()) && f.severity() != Severity.NOTE);
  }
}

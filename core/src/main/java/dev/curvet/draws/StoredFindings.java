package dev.curvet.draws;

import dev.curvet.draws.Finding.Kind;
import dev.curvet.draws.internal.StanCsv;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gathers the findings that came with the chains, and makes one of those that say the same. */
final class StoredFindings {
  private StoredFindings() {}

  static List<Finding> of(Draws draws, List<Integer> ids) {
    Map<Finding, Finding> merged = new LinkedHashMap<>();
    for (int c = 0; c < draws.chainCount(); c++) {
      for (Finding finding : read(draws.settings(c))) {
        merged.merge(gist(finding), finding.withChains(List.of(ids.get(c))), StoredFindings::join);
      }
    }
    draws.findings().forEach(found -> merged.merge(gist(found), found, StoredFindings::join));
    return List.copyOf(merged.values());
  }

  private static List<Finding> read(Map<String, String> settings) {
    List<Finding> found = new ArrayList<>();
    settings.forEach(
        (key, text) -> {
          if (key.startsWith(StanCsv.FINDING)) {
            found.add(Finding.parse(text));
          } else if (key.startsWith(StanCsv.WARNING)) {
            found.add(Finding.of(Kind.OTHER).withDetail(text));
          }
        });
    return found.stream().distinct().toList();
  }

  /** Returns what two findings must share to be one. */
  private static Finding gist(Finding finding) {
    return switch (finding.kind()) {
      case START_FAILED, LATENT_MODES, IMPROPER, UNRESOLVED -> Finding.of(finding.kind());
      case WALL -> Finding.of(Kind.WALL).withVariables(finding.variables());
      default -> finding.withChains(List.of());
    };
  }

  private static Finding join(Finding first, Finding next) {
    return first
        .withSeverity(Collections.max(List.of(first.severity(), next.severity())))
        .withVariables(union(first.variables(), next.variables()))
        .withChains(union(first.chains(), next.chains()).stream().sorted().toList());
  }

  private static <T> List<T> union(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}

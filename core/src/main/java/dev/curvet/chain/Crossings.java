package dev.curvet.chain;

import dev.curvet.draws.Finding;
import dev.curvet.dynamics.Vectors;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.Snapshot;
import dev.curvet.start.Mode;
import dev.curvet.start.Survey;
import dev.curvet.start.Survey.Divide;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts how often a chain reaches the modes that the survey found, and reports those it misses.
 */
final class Crossings {
  /** A mode is missed only if its weight promises at least this many draws. */
  private static final double PROMISED = 20;

  /** With fewer arrivals than this, neither the draws nor their diagnostics can weigh a mode. */
  private static final double FEWEST = 5;

  private final Survey survey;

  /** The number of draws, the arrivals in each mode, and the crossings of each divide. */
  private final double[] counts;

  private final double[] lastValues;

  Crossings(Survey survey) {
    this.survey = survey;
    counts = new double[1 + survey.modes().size() + survey.divides().size()];
    lastValues = new double[survey.divides().size()];
  }

  void arriveIn(int mode) {
    counts[1 + mode]++;
  }

  /** Notes where a trajectory begins. A jump between modes of the parameters crosses no divide. */
  void depart(double[] x) {
    for (int k = 0; k < lastValues.length; k++) {
      lastValues[k] = x[survey.divides().get(k).latent()];
    }
  }

  void land(double[] x) {
    counts[0]++;
    for (int k = 0; k < lastValues.length; k++) {
      Divide divide = survey.divides().get(k);
      counts[1 + survey.modes().size() + k] +=
          divide.separates(lastValues[k], x[divide.latent()]) ? 1 : 0;
    }
  }

  List<Finding> findings(AnalysedTarget problem) {
    List<Finding> findings = new ArrayList<>();
    List<Mode> modes = survey.modes();
    double[] weights = survey.weights();
    if (modes.size() > 1
        && survey.findings().stream().noneMatch(f -> f.kind() == Finding.Kind.MODES_NOT_JOINED)) {
      boolean missed =
          IntStream.range(0, modes.size())
              .anyMatch(k -> missed(Math.min(weights[k], 1 - weights[k]), 1 + k));
      findings.add(
          Finding.of(missed ? Finding.Kind.MODES_NOT_JOINED : Finding.Kind.MODES_JOINED)
              .withNumbers(weights)
              .withVariables(
                  List.of(problem.name(modes.getFirst().furthest(modes.get(1).anchor())))));
    }
    List<String> latents =
        IntStream.range(0, lastValues.length)
            .filter(k -> missed(survey.divides().get(k).share(), 1 + modes.size() + k))
            .mapToObj(k -> problem.name(survey.divides().get(k).latent()))
            .toList();
    if (!latents.isEmpty()) {
      findings.add(Finding.of(Finding.Kind.LATENT_MODES).withVariables(latents));
    }
    return findings;
  }

  private boolean missed(double share, int slot) {
    return share * counts[0] >= PROMISED && counts[slot] < FEWEST;
  }

  void save(Snapshot snapshot) {
    snapshot.put("crossings", counts);
  }

  void restore(Snapshot snapshot) {
    Vectors.copy(snapshot.array("crossings"), counts);
  }
}

package dev.curvet.chain;

import dev.curvet.problem.ChainContext;
import dev.curvet.sampling.Method;
import dev.curvet.target.internal.Kernels.Call;
import dev.curvet.tuning.SamplingMethod;
import dev.curvet.tuning.Tuning;
import dev.curvet.tuning.WarmupSchedule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * Chooses a chain's method by counted work, never by the clock, so that a seed fixes the choice.
 *
 * <p>Methods are warmed up one after another, the likeliest first. One is skipped if even at its
 * best it could not beat the leader, and dropped once it has cost as much as a short run of the
 * leader would.
 */
final class Contest {
  /** A method that abandons more of its trajectories than this is chosen only if all do. */
  private static final double HEALTHY = 0.03;

  /** A rival may work as much as the leader would for this many effective draws. */
  private static final double TRIAL = 200;

  private final ChainContext context;
  private final List<SamplingMethod> methods;
  private final List<Tuning> entrants = new ArrayList<>();

  Contest(ChainContext context, List<SamplingMethod> methods) {
    this.context = context;
    this.methods = methods;
  }

  List<Tuning> entrants() {
    return entrants;
  }

  /** Returns whether the user's settings leave only one method. */
  boolean decided() {
    return lineUp().size() == 1;
  }

  private List<SamplingMethod> lineUp() {
    List<SamplingMethod> claimants =
        methods.stream().filter(method -> claim(method).isPresent()).toList();
    return claimants.isEmpty()
        ? methods.stream().filter(method -> method.competes(context)).toList()
        : claimants;
  }

  private Optional<String> claim(SamplingMethod method) {
    Method asked = context.settings().method();
    if (asked == Method.AUTO) {
      return method.claim(context);
    }
    return asked == method.id() ? Optional.of("it was asked for") : Optional.empty();
  }

  /** Returns the entrant whose warm-up is under way. */
  Optional<Tuning> running() {
    return entrants.stream()
        .filter(t -> !finished(t) && admissible(t) && t.work <= budget())
        .findFirst();
  }

  /** Returns the next method that is worth a trial. */
  Optional<SamplingMethod> next() {
    double gradient = context.cost(Call.GRADIENT);
    double toBeat = leadersWork();
    return lineUp().stream()
        .filter(method -> entrants.stream().noneMatch(t -> t.method.equals(method)))
        .filter(method -> toBeat > gradient * method.leastWork())
        .findFirst();
  }

  double budget() {
    return TRIAL * leadersWork();
  }

  private double leadersWork() {
    return leader()
        .filter(Contest::healthy)
        .map(t -> t.workPerEffectiveDraw)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the best of the methods that have finished warming up. */
  Optional<Tuning> leader() {
    return entrants.stream()
        .filter(t -> finished(t) && admissible(t))
        .min(
            Comparator.comparingDouble((Tuning t) -> Math.max(t.failureRate, HEALTHY))
                .thenComparingDouble(t -> t.workPerEffectiveDraw));
  }

  private static boolean finished(Tuning tuning) {
    return tuning.round == WarmupSchedule.ROUNDS;
  }

  private static boolean healthy(Tuning tuning) {
    return tuning.failureRate <= HEALTHY;
  }

  /**
   * A method that the user named runs despite an objection, with a warning, if it can run at all.
   */
  private boolean admissible(Tuning tuning) {
    return tuning.objection == null || (decided() && tuning.runnable);
  }

  /** Says why the leader was chosen, or why nothing could be. */
  String reason() {
    if (decided() && leader().isPresent()) {
      return claim(lineUp().getFirst()).orElseThrow();
    }
    var reason = new StringJoiner("; ");
    for (Tuning tuning : entrants) {
      reason.add(tuning.method.word() + " " + verdict(tuning));
    }
    if (entrants.size() < lineUp().size()) {
      reason.add("no other method could be expected to do better");
    }
    return reason.toString();
  }

  private String verdict(Tuning tuning) {
    if (tuning.objection != null) {
      return "was ruled out, because " + tuning.objection;
    }
    if (!finished(tuning)) {
      return "was too slow to finish its trial";
    }
    if (!Double.isFinite(tuning.workPerEffectiveDraw)) {
      return "could not be measured";
    }
    String cost =
        String.format(
            Locale.ROOT,
            "took the work of %.0f gradients for an effective draw",
            tuning.workPerEffectiveDraw / context.cost(Call.GRADIENT));
    return healthy(tuning)
        ? cost
        : String.format(
            Locale.ROOT,
            "%s, and diverged in %.0f%% of trajectories",
            cost,
            100 * tuning.failureRate);
  }
}

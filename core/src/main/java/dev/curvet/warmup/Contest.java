package dev.curvet.warmup;

import dev.curvet.target.internal.Kernels.Call;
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

  /** The fewest gradients that a rival could hope to spend on an effective draw of such a model. */
  private static final double BEST_NUTS = 500;

  private static final double BEST_MCRMHMC = 5000;

  /** A rival may work as much as the leader would for this many effective draws. */
  private static final double TRIAL = 200;

  private final Context context;
  private final List<Tuning> entrants = new ArrayList<>();

  Contest(Context context) {
    this.context = context;
  }

  List<Tuning> entrants() {
    return entrants;
  }

  /** Returns whether the user's settings leave only one method. */
  boolean decided() {
    return lineUp().size() == 1;
  }

  private List<Algorithm> lineUp() {
    Settings settings = context.settings();
    Algorithm euclidean = settings.tunesLength() ? Algorithm.NUTS : Algorithm.HMC;
    if (settings.algorithm() != Algorithm.AUTO) {
      return List.of(settings.algorithm());
    }
    if (settings.logU() != null) {
      return List.of(Algorithm.MCRMHMC);
    }
    if (context.problem().latents() == 0 || settings.mass() != Mass.AUTO || !context.hasHessian()) {
      return List.of(euclidean);
    }
    return List.of(Algorithm.TRANSPORT, euclidean, Algorithm.MCRMHMC);
  }

  /** Returns the entrant whose warm-up is under way. */
  Optional<Tuning> running() {
    return entrants.stream()
        .filter(t -> !finished(t) && admissible(t) && t.work <= budget())
        .findFirst();
  }

  /** Returns the next method that is worth a trial. */
  Optional<Algorithm> next() {
    double gradient = context.cost(Call.GRADIENT);
    double toBeat = leadersWork();
    return lineUp().stream()
        .filter(method -> entrants.stream().noneMatch(t -> t.algorithm == method))
        .filter(
            method -> toBeat > gradient * (method == Algorithm.MCRMHMC ? BEST_MCRMHMC : BEST_NUTS))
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
    return tuning.round == Schedule.ROUNDS;
  }

  private static boolean healthy(Tuning tuning) {
    return tuning.failureRate <= HEALTHY;
  }

  /**
   * A method that the user named runs despite an objection, with a warning, if it can run at all.
   */
  private boolean admissible(Tuning tuning) {
    return tuning.objection.isEmpty() || (decided() && tuning.runnable);
  }

  /** Says why the leader was chosen, or why nothing could be. */
  String reason() {
    Settings settings = context.settings();
    if (decided() && leader().isPresent()) {
      if (settings.algorithm() != Algorithm.AUTO) {
        return "it was asked for";
      }
      if (settings.logU() != null) {
        return "log u was given";
      }
      if (settings.mass() != Mass.AUTO) {
        return "a mass matrix was named";
      }
      return context.problem().latents() == 0
          ? "the model has no latents"
          : "the Hessian is too dense to store";
    }
    var reason = new StringJoiner("; ");
    for (Tuning tuning : entrants) {
      reason.add(tuning.algorithm.flag() + " " + verdict(tuning));
    }
    if (entrants.size() < lineUp().size()) {
      reason.add("no other method could be expected to do better");
    }
    return reason.toString();
  }

  private String verdict(Tuning tuning) {
    if (!tuning.objection.isEmpty()) {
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

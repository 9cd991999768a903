package dev.curvet.chain;

import dev.curvet.problem.ChainContext;
import dev.curvet.sampling.Method;
import dev.curvet.target.internal.Kernels.Call;
import dev.curvet.tuning.SamplingMethod;
import dev.curvet.tuning.Tuning;
import dev.curvet.tuning.WarmupSchedule;
import dev.curvet.tuning.Watchlist;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * Chooses the run's method by counted work, never by the clock, so that a seed fixes the choice.
 *
 * <p>The likeliest method goes first. Another is tried only if it could beat the favourite, and all
 * rivals together get a fixed share of what a run of the favourite will cost.
 */
final class Contest {
  /** The last round only settles the step size, so a method can be judged before it. */
  static final int JUDGED = WarmupSchedule.ROUNDS - 1;

  /** From the end of this round on, a method's figures mean something. */
  private static final int MEASURED = 3;

  /** A method that abandons more of its trajectories than this is chosen only if all do. */
  private static final double HEALTHY = 0.03;

  /** The draws that a run is assumed to make. The true number must not change the chain. */
  private static final double DRAWS = 1000;

  /** The rivals' work over the favourite's, which keeps them under a third of the whole. */
  private static final double RIVALS = 0.4;

  /**
   * A method that costs this many of a rival's best draws before it is measured must let it try.
   */
  private static final double PATIENCE = 120;

  /** A trial that cannot afford this many of its best draws would show nothing. */
  private static final double FEWEST_DRAWS = 30;

  /**
   * Early figures improve, so before it is judged a method must be this much worse to be
   * challenged.
   */
  private static final double EARLY_DOUBT = 3;

  /** Below this many effective draws per draw, a user will have to run for longer. */
  private static final double USABLE = 0.1;

  /** The figures of one round are this uncertain, so a smaller lead does not overturn the order. */
  private static final double MARGIN = 1.5;

  /** A round to run, and the work at which its method must stop. */
  record Trial(Tuning tuning, double budget) {}

  private final ChainContext context;
  private final List<SamplingMethod> lineUp;
  private final Watchlist watchlist;
  private final List<Tuning> entrants;

  /** Takes the entrants so far, to which the caller adds. */
  Contest(
      ChainContext context,
      List<SamplingMethod> methods,
      Watchlist watchlist,
      List<Tuning> entrants) {
    this.context = context;
    this.watchlist = watchlist;
    this.entrants = entrants;
    List<SamplingMethod> claimants =
        methods.stream().filter(method -> claim(method).isPresent()).toList();
    lineUp =
        claimants.isEmpty()
            ? methods.stream()
                .filter(method -> method.competes(context))
                .sorted(Comparator.comparingDouble(method -> method.leastWork(context)))
                .toList()
            : claimants;
  }

  /** Returns the method, if the settings or the target leave only one. */
  Optional<SamplingMethod> uncontested() {
    return lineUp.size() == 1 ? Optional.of(lineUp.getFirst()) : Optional.empty();
  }

  private Optional<String> claim(SamplingMethod method) {
    Method asked = context.settings().method();
    if (asked == Method.AUTO) {
      return method.claim(context);
    }
    return asked == method.id() ? Optional.of("it was asked for") : Optional.empty();
  }

  /** Returns a method that should enter now. */
  Optional<SamplingMethod> challenger() {
    Optional<SamplingMethod> next = waiting();
    Tuning favourite = favourite().orElse(null);
    if (next.isEmpty() || favourite == null) {
      return next;
    }
    double least = least(next.get());
    boolean due;
    if (favourite.round < MEASURED) {
      due = favourite.work > PATIENCE * least;
    } else if (favourite.round < JUDGED) {
      due = workPerEffectiveDraw(favourite) > EARLY_DOUBT * least;
    } else {
      due = !healthy(favourite) || workPerEffectiveDraw(favourite) > least;
    }
    return due
            && rival(favourite).isEmpty()
            && allowance(favourite, next.get()) > FEWEST_DRAWS * least
        ? next
        : Optional.empty();
  }

  private Optional<SamplingMethod> waiting() {
    return lineUp.stream()
        .filter(method -> entrants.stream().noneMatch(t -> t.method.equals(method)))
        .findFirst();
  }

  private double least(SamplingMethod method) {
    return method.leastWork(context) * context.cost(Call.GRADIENT);
  }

  /**
   * Returns the next round to run; empty once the favourite has won. Of two methods, the one that
   * will then have cost less goes on, so neither runs away on the strength of early figures.
   */
  Optional<Trial> trial() {
    Tuning favourite = favourite().orElse(null);
    if (favourite == null) {
      return Optional.empty();
    }
    Tuning rival = rival(favourite).orElse(null);
    boolean judged = favourite.round >= JUDGED;
    if (rival != null && (judged || afterNextRound(rival) <= afterNextRound(favourite))) {
      return Optional.of(new Trial(rival, rival.work + allowance(favourite, rival.method)));
    }
    double patience = waiting().map(next -> PATIENCE * least(next)).orElse(0.0);
    boolean onTrial = rival == null && favourite.round < MEASURED && favourite.work < patience;
    return judged
        ? Optional.empty()
        : Optional.of(new Trial(favourite, onTrial ? patience : Double.POSITIVE_INFINITY));
  }

  private double afterNextRound(Tuning tuning) {
    return tuning.work
        + tuning.schedule(context.settings()).during(tuning.round) * tuning.workPerDraw;
  }

  private Optional<Tuning> rival(Tuning favourite) {
    return entrants.reversed().stream()
        .filter(
            t -> t.method.id() != favourite.method.id() && t.objection == null && t.round < JUDGED)
        .filter(t -> allowance(favourite, t.method) > untilMeasured(t) && !isHopeless(t, favourite))
        .findFirst();
  }

  /** A trial that cannot afford this would end with no figure. */
  private double untilMeasured(Tuning tuning) {
    WarmupSchedule schedule = tuning.schedule(context.settings());
    return Math.max(0, schedule.before(MEASURED) - schedule.before(tuning.round))
        * tuning.workPerDraw;
  }

  private boolean isHopeless(Tuning rival, Tuning favourite) {
    return rival.round > MEASURED
        && healthy(favourite)
        && waitPerEffectiveDraw(rival) > EARLY_DOUBT * waitPerEffectiveDraw(favourite);
  }

  /** Returns the work that the favourite's rivals have left for one of them. */
  private double allowance(Tuning favourite, SamplingMethod rival) {

    double efficiency = favourite.workPerDraw / workPerEffectiveDraw(favourite);
    double stretch =
        favourite.round < MEASURED || efficiency >= USABLE
            ? 1
            : Math.min(rival.longestTrial(), USABLE / efficiency);
    return RIVALS * planned(favourite, stretch * DRAWS) - rivalsWork(favourite);
  }

  /** Returns the work of a whole chain of this method. */
  private double planned(Tuning tuning, double draws) {
    WarmupSchedule schedule = tuning.schedule(context.settings());
    return tuning.work
        + (schedule.iterations() - schedule.before(tuning.round) + draws) * tuning.workPerDraw;
  }

  private double rivalsWork(Tuning favourite) {
    return entrants.stream()
        .filter(t -> t.method.id() != favourite.method.id())
        .mapToDouble(t -> t.work)
        .sum();
  }

  /**
   * Returns a factor for a winner's trajectories. No round is long enough to show a rare switch, as
   * of a sparse coefficient, so where the trials cost far more than the draws will, they may grow.
   */
  double lengthening(Tuning winner) {
    double share = rivalsWork(winner) / (DRAWS * winner.workPerDraw);
    return Double.isFinite(share) ? Math.max(1, RIVALS * share) : 1;
  }

  /** Returns the best method so far, or the first if none can be judged yet. */
  Optional<Tuning> favourite() {
    return entrants.stream()
        .filter(t -> t.objection == null)
        .min(
            Comparator.comparing((Tuning t) -> t.round < MEASURED)
                .thenComparingDouble(t -> t.round < MEASURED ? 0 : Math.max(t.failureRate, HEALTHY))
                .thenComparingDouble(t -> t.round < MEASURED ? 0 : waitPerEffectiveDraw(t)));
  }

  /** Adds what a draw costs under any method, and the margin that a later one must win by. */
  private double waitPerEffectiveDraw(Tuning tuning) {
    return workPerEffectiveDraw(tuning)
        * (1 + context.drawCost() / tuning.workPerDraw)
        * Math.pow(MARGIN, lineUp.indexOf(tuning.method));
  }

  /** A method that stays in one place understates the variances, so all are held to the widest. */
  private double workPerEffectiveDraw(Tuning tuning) {
    double[] variances = watchlist.leastVariances().clone();
    for (Tuning other : entrants) {
      double[] seen = other.efficiency.variances();
      for (int k = 0; k < seen.length && other.round >= MEASURED; k++) {
        variances[k] = Math.max(variances[k], seen[k] / Watchlist.DOUBT);
      }
    }
    double efficiency = tuning.efficiency.against(variances);
    return efficiency > 0 ? tuning.workPerDraw / efficiency : Double.POSITIVE_INFINITY;
  }

  private static boolean healthy(Tuning tuning) {
    return tuning.failureRate <= HEALTHY;
  }

  /** Says why the favourite was chosen, or why nothing could be. */
  String reason() {
    if (lineUp.size() == 1 && entrants.stream().allMatch(t -> t.objection == null)) {
      return claim(lineUp.getFirst()).orElse("no other method can run on this model");
    }
    var reason = new StringJoiner("; ");
    for (Tuning tuning : entrants) {
      reason.add(tuning.method.word() + " " + verdict(tuning));
    }
    if (entrants.size() < lineUp.size()) {
      reason.add("no other method could be expected to do better");
    }
    Tuning winner = favourite().orElse(null);
    if (winner != null && rivalsWork(winner) > 0) {
      double share = rivalsWork(winner) / (rivalsWork(winner) + planned(winner, DRAWS));
      reason.add(
          String.format(Locale.ROOT, "those that lost took %.0f%% of a chain's work", 100 * share));
    }
    return reason.toString();
  }

  private String verdict(Tuning tuning) {
    if (tuning.objection != null) {
      return "was ruled out, because " + tuning.objection;
    }
    if (tuning.round < MEASURED) {
      return "was too slow to finish its trial";
    }
    double work = workPerEffectiveDraw(tuning);
    if (!Double.isFinite(work)) {
      return "could not be measured";
    }
    String cost =
        String.format(
            Locale.ROOT,
            "took the work of %.0f gradients for an effective draw",
            work / context.cost(Call.GRADIENT));
    return healthy(tuning)
        ? cost
        : String.format(
            Locale.ROOT,
            "%s, and diverged in %.0f%% of trajectories",
            cost,
            100 * tuning.failureRate);
  }
}

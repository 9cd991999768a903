package dev.curvet.chain;

import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Monitor;
import dev.curvet.problem.Snapshot;
import dev.curvet.problem.Streams;
import dev.curvet.start.Mode;
import dev.curvet.start.ModeSearch;
import dev.curvet.start.StartingPoint;
import dev.curvet.start.Survey;
import dev.curvet.tuning.Round;
import dev.curvet.tuning.SamplingMethod;
import dev.curvet.tuning.Tuning;
import dev.curvet.tuning.WarmupSchedule;
import dev.curvet.tuning.Watchlist;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The stages from nothing to a tuned sampler, one round at a time: the survey of the modes, the
 * choice of method, and a tuning for each mode. The early stages are the same for all chains, and
 * run once, as chain 0.
 */
final class Warmup {
  private static final String ENTRANT = "entrant.";
  private static final String TUNED = "tuned.";

  private final ChainContext context;
  private final List<Tuning> entrants = new ArrayList<>();

  /** The chosen method's tuning in each mode. */
  private final List<Tuning> tuned = new ArrayList<>();

  private @Nullable Survey survey;
  private @Nullable StartingPoint start;
  private int id;

  /** The number of random streams used: one for each round and each draw. */
  private long streams;

  private long iterations;
  private long steps;

  Warmup(ChainContext context) {
    this.context = context;
  }

  /** Returns whether the next round is the same for all chains. */
  boolean isShared() {
    return id == 0;
  }

  /** Returns whether the chains must part here. Without a mode, they part as soon as they can. */
  boolean isAtFork() {
    if (survey == null) {
      return false;
    }
    if (survey.modes().isEmpty()) {
      return contest().uncontested().isPresent() || !tuned.isEmpty();
    }
    return tuned.size() == survey.modes().size()
        && tuned.stream().skip(1).allMatch(Warmup::isFinished);
  }

  /**
   * Makes this one chain's own. Where no mode was found, nothing is known of the posterior's shape,
   * so each further chain begins anew, and R-hat can tell if they end up apart.
   */
  void fork(int chain) {
    id = chain;
    if (survey().modes().isEmpty() && chain > 1) {
      tuned.clear();
      start = null;
    } else if (iterations == 0 && !tuned.isEmpty()) {
      Mode mode = survey().modes().stream().findFirst().orElse(null);
      if (mode != null) {
        tuned.getFirst().position =
            StartingPoint.at(mode, survey().followsUser(), context, nextStream()).position();
      }
    }
  }

  boolean isOver() {
    return !tuned.isEmpty() && isFinished(tuned.getFirst());
  }

  private static boolean isFinished(Tuning tuning) {
    return tuning.round == WarmupSchedule.ROUNDS || tuning.objection != null;
  }

  /** Runs one round, or one stage between rounds. */
  void advance(Monitor monitor) {
    UniformRandomProvider random = nextStream();
    Runnable poll = () -> monitor.iteration("start", 0, 1);
    if (survey == null) {
      poll.run();
      survey =
          StartingPoint.isWorthSearching(context)
              ? new ModeSearch(context, random, poll).run()
              : Survey.NONE;
    } else if (tuned.isEmpty()) {
      choose(random, monitor, poll);
    } else if (isShared() && (tuned.size() == 1 || isFinished(tuned.getLast()))) {
      StartingPoint there =
          StartingPoint.at(survey.modes().get(tuned.size()), false, context, random);
      tuned.add(Tuning.begin(tuned.getFirst().method, context, there, random));
    } else {
      Tuning tuning = isShared() ? tuned.getLast() : tuned.getFirst();
      if (tuning.round == Contest.JUDGED) {
        tuning.time *= contest().lengthening(tuning);
      }
      run(tuning, Double.POSITIVE_INFINITY, random, monitor);
    }
  }

  private void choose(UniformRandomProvider random, Monitor monitor, Runnable poll) {
    if (start == null) {
      start =
          survey().modes().isEmpty()
              ? StartingPoint.anywhere(context, random, poll)
              : StartingPoint.at(
                  survey().modes().getFirst(), survey().followsUser(), context, random);
      return;
    }
    Contest contest = contest();
    Optional<Tuning> favourite = contest.favourite();
    if (favourite.filter(Tuning::isScoresOnly).isPresent()) {
      tuned.add(Tuning.begin(favourite.get().method, context, start, random));
      return;
    }
    Optional<SamplingMethod> challenger = contest.challenger();
    Optional<Contest.Trial> trial = contest.trial();
    if (challenger.isPresent()) {
      // The favourite has already found the typical set.
      StartingPoint from = favourite.map(t -> t.position).map(start::movedTo).orElse(start);
      entrants.add(Tuning.begin(challenger.get(), context, from, random));
    } else if (trial.isPresent()) {
      run(trial.get().tuning(), trial.get().budget(), random, monitor);
    } else {
      tuned.add(
          favourite.orElseThrow(
              () -> new IllegalStateException("cannot sample: " + contest.reason())));
      entrants.replaceAll(Tuning::scores);
    }
  }

  private void run(Tuning tuning, double budget, UniformRandomProvider random, Monitor monitor) {
    var round =
        new Round(
            context, tuning, Watchlist.of(context.problem(), survey()), random, monitor, budget);
    round.run();
    iterations += round.iterations();
    steps += round.steps();
  }

  UniformRandomProvider nextStream() {
    return Streams.of(context.settings().seed(), id, streams++);
  }

  Contest contest() {
    return new Contest(context, Methods.ALL, Watchlist.of(context.problem(), survey()), entrants);
  }

  Survey survey() {
    return survey == null ? Survey.NONE : survey;
  }

  List<Tuning> tuned() {
    return tuned;
  }

  /** Returns a point at which the density is finite; empty before one is known. */
  double[] position() {
    return start == null ? new double[0] : start.position().clone();
  }

  long streams() {
    return streams;
  }

  long iterations() {
    return iterations;
  }

  long steps() {
    return steps;
  }

  void save(Snapshot snapshot) {
    snapshot.put("streams", (double) streams);
    snapshot.put("warmup", (double) iterations, (double) steps);
    snapshot.putFlag("shared", isShared());
    if (survey != null) {
      survey.save(snapshot.section("survey"));
    }
    if (start != null) {
      start.save(snapshot);
    }
    for (int k = 0; k < entrants.size(); k++) {
      entrants.get(k).save(snapshot.section(ENTRANT + k));
    }
    for (int k = 0; k < tuned.size(); k++) {
      tuned.get(k).save(snapshot.section(TUNED + k));
    }
  }

  static Warmup restore(ChainContext context, int chain, Snapshot snapshot) {
    var warmup = new Warmup(context);
    warmup.id = snapshot.flag("shared") ? 0 : chain;
    warmup.streams = (long) snapshot.number("streams");
    warmup.iterations = (long) snapshot.array("warmup")[0];
    warmup.steps = (long) snapshot.array("warmup")[1];
    if (snapshot.has("survey.findings")) {
      warmup.survey = Survey.restore(snapshot.section("survey"));
    }
    if (snapshot.has("origin.position")) {
      warmup.start = StartingPoint.restore(snapshot);
    }
    restore(snapshot, ENTRANT, warmup.entrants);
    restore(snapshot, TUNED, warmup.tuned);
    return warmup;
  }

  private static void restore(Snapshot snapshot, String prefix, List<Tuning> list) {
    while (snapshot.has(prefix + list.size() + ".algorithm")) {
      list.add(Tuning.restore(snapshot.section(prefix + list.size()), Methods::of));
    }
  }
}

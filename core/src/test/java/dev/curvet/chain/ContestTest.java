package dev.curvet.chain;

import static dev.curvet.model.Distributions.normal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Settings;
import dev.curvet.sampling.Method;
import dev.curvet.sparse.Backend;
import dev.curvet.target.internal.Kernels;
import dev.curvet.tuning.JumpEfficiency;
import dev.curvet.tuning.SamplingMethod;
import dev.curvet.tuning.Tuning;
import dev.curvet.tuning.Watchlist;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The choice of method, on invented scores. */
class ContestTest {
  private static final Model MODEL =
      Model.define(
          m -> {
            Real mu = m.parameter("mu");
            m.add(mu, normal(0, 1));
            m.add(m.latent("x", 3), normal(mu, 1));
          });

  private final AnalysedTarget problem = new AnalysedTarget(MODEL, Backend.JAVA);
  private final ChainContext context =
      new ChainContext(problem, Settings.FREE, problem.newKernels());
  private final double gradient = context.cost(Kernels.Call.GRADIENT);
  private final List<Tuning> entrants = new ArrayList<>();
  private final Contest contest =
      new Contest(context, Methods.ALL, new Watchlist(new int[1], new double[1]), entrants);

  /** Enters a method whose draws are independent, over the variance that it has seen. */
  private Tuning enter(Method method, int round, double gradientsPerDraw, double variance) {
    var tuning = new Tuning(Methods.of(method), null, new double[0], 1);
    tuning.round = round;
    tuning.approximated = true;
    tuning.workPerDraw = gradientsPerDraw * gradient;
    tuning.work = tuning.schedule(Settings.FREE).before(round) * tuning.workPerDraw;
    tuning.efficiency = new JumpEfficiency(new double[] {2 * variance}, new double[] {variance});
    entrants.add(tuning);
    return tuning;
  }

  @Test
  void aCheapFavouriteIsNotChallenged() {
    assertThat(contest.challenger().map(SamplingMethod::id)).contains(Method.TRANSPORT);
    enter(Method.TRANSPORT, Contest.JUDGED, 20, 1);
    assertThat(contest.challenger()).isEmpty();
    assertThat(contest.trial()).isEmpty();
  }

  @Test
  void rivalsGetUnderAThirdOfTheWork() {
    enter(Method.TRANSPORT, Contest.JUDGED, 10_000, 1);
    assertThat(contest.challenger().map(SamplingMethod::id)).contains(Method.HMC);
    Tuning rival = enter(Method.HMC, 0, 0, 1);
    double budget = contest.trial().orElseThrow().budget();
    assertThat(budget / (budget + 1250 * 10_000 * gradient)).isBetween(0.2, 1 / 3.0);
    rival.work = 1.001 * budget;
    assertThat(contest.trial()).isEmpty();
    assertThat(contest.challenger()).isEmpty();
    assertThat(contest.reason()).contains("hmc was too slow");
  }

  @Test
  void aFirstMethodIsStoppedForARivalAndTheCheaperGoesOn() {
    Tuning first = enter(Method.TRANSPORT, 0, 0, 1);
    double patience = contest.trial().orElseThrow().budget();
    assertThat(patience).isFinite();
    first.work = 1.001 * patience;
    first.workPerDraw = patience / 5;
    assertThat(contest.challenger()).isPresent();
    Tuning rival = enter(Method.HMC, 1, 100, 1);
    assertThat(contest.trial().orElseThrow().tuning()).isSameAs(rival);
    rival.work = 10 * patience;
    assertThat(contest.trial().orElseThrow().tuning()).isSameAs(first);
  }

  @Test
  void aRivalThatCannotAffordToBeMeasuredStopsAtOnce() {
    enter(Method.TRANSPORT, Contest.JUDGED, 10_000, 1);
    Tuning rival = enter(Method.HMC, 1, 10_000, 1);
    assertThat(contest.trial()).isPresent();
    rival.workPerDraw *= 10;
    assertThat(contest.trial()).isEmpty();
  }

  @Test
  void onlyATrialThatDwarfsTheDrawsLengthensThem() {
    Tuning loser = enter(Method.TRANSPORT, Contest.JUDGED, 100, 1);
    Tuning winner = enter(Method.HMC, Contest.JUDGED, 20, 1);
    assertThat(contest.lengthening(winner)).isOne();
    loser.work *= 20;
    assertThat(contest.lengthening(winner) * 1000 * winner.workPerDraw)
        .isBetween(loser.work / 4, loser.work / 2);
  }

  @Test
  void aSlightLeadDoesNotOverturnTheOrder() {
    Tuning first = enter(Method.TRANSPORT, Contest.JUDGED, 1e6, 1);
    Tuning rival = enter(Method.HMC, Contest.JUDGED, 0.8e6, 1);
    assertThat(contest.favourite()).containsSame(first);
    rival.workPerDraw /= 2;
    assertThat(contest.favourite()).containsSame(rival);
  }

  @Test
  void whereStepsCostNextToNothingTheBetterDrawsWin() {
    enter(Method.TRANSPORT, Contest.JUDGED, 10, 1).efficiency =
        new JumpEfficiency(new double[] {0.4}, new double[] {1});
    Tuning dearer = enter(Method.HMC, Contest.JUDGED, 300, 1);
    assertThat(contest.favourite()).containsSame(dearer);
  }

  @Test
  void aMethodThatSeesLessOfThePosteriorLoses() {
    enter(Method.TRANSPORT, Contest.JUDGED, 600, 0.01);
    Tuning wide = enter(Method.HMC, Contest.JUDGED, 2000, 1);
    assertThat(contest.favourite()).containsSame(wide);
  }

  @Test
  void aMethodThatDivergesLosesToOneThatDoesNot() {
    enter(Method.TRANSPORT, Contest.JUDGED, 100, 1).failureRate = 0.2;
    assertThat(contest.challenger()).isPresent();
    Tuning sound = enter(Method.HMC, Contest.JUDGED, 2000, 1);
    assertThat(contest.favourite()).containsSame(sound);
  }
}

package dev.curvet.sampling;

import static dev.curvet.sampling.Runs.MODEL;
import static dev.curvet.sampling.Runs.quick;
import static dev.curvet.sampling.Runs.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.draws.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SamplerTest {
  @Test
  void aSeedIsAllThatRightDrawsNeed() {
    Fit fit = Sampler.of(MODEL).seed(1).run();
    Summary.Row mu = fit.summary().get("mu");
    assertThat(mu.mean()).isCloseTo(MODEL.exactMeanOfMu(), within(4 * mu.mcse()));
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.isComplete()).isTrue();
    assertThat(fit.chains()).extracting(ChainReport::id).containsExactly(1, 2, 3, 4);
    ChainReport chain = fit.chains().getFirst();
    assertThat(chain.method()).isNotEqualTo(Method.AUTO);
    assertThat(chain.reason()).isNotBlank();
    assertThat(chain.flags()).contains("--method", "--step-size");
    assertThat(chain.warmupSteps()).isPositive();
    assertThat((double) chain.samplingSteps())
        .isEqualTo(Arrays.stream(fit.draws().column("n_leapfrog__")[0]).sum());
  }

  @Test
  void theSeedThatWasPickedGivesTheSameDrawsAgain() {
    Fit fit = Sampler.of(MODEL).chains(1).warmup(60).draws(100).logWarnings(false).run();
    assertThat(rows(quick().seed(fit.seed()).run())).isEqualTo(rows(fit));
  }

  @ParameterizedTest
  @EnumSource
  void drawsDependOnTheChainAndNotOnTheThreads(Method method) {
    double[][][] serial = rows(quick().method(method).chains(4).threads(1).run());
    assertThat(rows(quick().method(method).chains(4).threads(4).run())).isEqualTo(serial);
    assertThat(rows(quick().method(method).chainId(3).run())[0]).isEqualTo(serial[2]);
    assertThat(Arrays.stream(serial).map(Arrays::deepToString)).doesNotHaveDuplicates();
  }

  @Test
  void thinningAndKeepingPickFromTheSameChain() {
    double[] all = quick().run().draws().column("mu")[0];
    Fit fit = quick().draws(20).thin(5).keep("mu", "x.2").run();
    assertThat(fit.draws().variables()).containsExactly("x.2", "mu");
    double[] everyFifth = new double[20];
    Arrays.setAll(everyFifth, i -> all[5 * i + 4]);
    assertThat(fit.draws().column("mu")[0]).isEqualTo(everyFifth);
    assertThat(quick().keep("x").run().draws().variables()).containsExactly("x.1", "x.2", "x.3");
  }

  @Test
  void rejectionsAreCountedByCauseAndExplained() {
    Fit fit = quick().method(Method.HMC).stepSize(50).steps(5, 5).thin(2).run();
    assertThat(fit.chains().getFirst().rejections())
        .isEqualTo(Map.of(Rejection.ENERGY_ERROR, 200L));
    assertThat(fit.warnings())
        .anyMatch(text -> text.contains("100 more that were thinned") && text.contains("energy"));
  }

  @Test
  void theListenerFollowsWarmupAndSamplingToTheEnd() {
    List<Progress> seen = new ArrayList<>();
    quick().chainId(2).listener(seen::add).run();
    assertThat(seen).allMatch(progress -> progress.chainId() == 2);
    assertThat(seen.getFirst().isSampling()).isFalse();
    assertThat(seen.getLast().done()).isEqualTo(100);
    assertThat(seen.getLast().expected()).isEqualTo(100);
  }

  @Test
  void cancellingReturnsWhatHasBeenDrawn() {
    var sampling = new AtomicBoolean();
    var later = Runs.afterCalls(29);
    Fit fit =
        quick()
            .chains(2)
            .threads(1)
            .listener(progress -> sampling.set(progress.isSampling()))
            .cancelWhen(() -> sampling.get() && later.getAsBoolean())
            .run();
    assertThat(fit.isComplete()).isFalse();
    assertThat(rows(fit)[0]).isEqualTo(Arrays.copyOf(rows(quick().run())[0], 30));
    assertThat(rows(fit)[1]).isEmpty();
    assertThat(fit.warnings()).anyMatch(text -> text.contains("stopped short of 100 draws"));
  }

  @Test
  void anInterruptCancelsAndStaysSet() {
    Thread.currentThread().interrupt();
    Fit fit = quick().warmup(100_000_000).run();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(fit.toString()).contains("still warming up", "Do not use");
  }

  @Test
  void aFailureInOneChainStopsTheOthersAndIsThrown() {
    Listener failing =
        progress -> {
          if (progress.chainId() == 2) {
            throw new IllegalStateException("from the listener");
          }
        };
    assertThatIllegalStateException()
        .isThrownBy(quick().chains(2).threads(2).thin(999_999_999).listener(failing)::run)
        .withMessage("from the listener");
  }

  @Test
  void aDoubtfulResultIsLoggedOnceWithoutBeingAskedFor() {
    Logger logger = Logger.getLogger("dev.curvet");
    List<String> lines = new ArrayList<>();
    logger.setFilter(record -> !lines.add(record.getMessage()));
    try {
      quick().draws(2000).logWarnings(true).run();
      assertThat(lines).isEmpty();
      quick(Hierarchy.ofSize(300)).draws(10).logWarnings(true).run();
      assertThat(lines).singleElement().asString().contains("doubtful").doesNotContain("\n");
    } finally {
      logger.setFilter(null);
    }
  }

  @Test
  void badSettingsAreRefusedByName() {
    assertRefused(() -> quick().chains(0), "number of chains must be at least 1, but is 0");
    assertRefused(() -> quick().draws(-1), "number of draws");
    assertRefused(() -> quick().stepSize(Double.NaN), "step size");
    assertRefused(() -> quick().steps(5, 4), "most steps must be at least 5");
    assertRefused(() -> quick().logU(new double[5]).run(), "5 values for 4 variables");
    assertRefused(() -> quick().method(Method.NUTS).logU(0).run(), "log u");
    assertRefused(() -> quick().method(Method.MCRMHMC).mass(MassMatrix.DENSE).run(), "mass");
    assertRefused(() -> quick().keep("tau").run(), "no column tau; there are x.*, mu");
    assertRefused(() -> quick().init(Map.of("tau", 1.0)).run(), "tau");
    assertRefused(() -> quick().init(Map.of("mu", Double.NaN)), "start value of mu");
    assertRefused(() -> quick().chains(1000).draws(999_999_999).run(), "Set an output folder");
  }

  private static void assertRefused(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }
}

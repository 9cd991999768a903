package dev.curvet.sampling;

import static dev.curvet.sampling.Runs.quick;
import static dev.curvet.sampling.Runs.resume;
import static dev.curvet.sampling.Runs.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ResumeTest {
  @TempDir Path unbroken;
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void fiftyAndFiftyMoreAreTheSameHundredDraws(Method method) throws IOException {
    Fit whole = quick().method(method).chains(2).output(unbroken).run();
    quick().method(method).chains(2).draws(50).output(folder).run();
    Fit fit = resume(folder).draws(100).threads(1).run();
    assertThat(text(folder, 1)).isEqualTo(text(unbroken, 1));
    assertThat(text(folder, 2)).isEqualTo(text(unbroken, 2));
    assertThat(fit.chains().getLast().samplingSteps())
        .isEqualTo(whole.chains().getLast().samplingSteps());
  }

  @ParameterizedTest
  @EnumSource
  void aRunCancelledAgainAndAgainEndsTheSame(Method method) throws IOException {
    Sampler sampler =
        quick().method(method).chains(2).threads(1).thin(3).keep("mu").init(Map.of("x.1", 0.5));
    sampler.output(unbroken).run();
    Fit fit = sampler.output(folder).cancelWhen(() -> true).run();
    int resumes = 0;
    while (!fit.isComplete()) {
      fit = resume(folder).threads(1).cancelWhen(Runs.afterCalls(17 * ++resumes)).run();
    }
    assertThat(resumes).isGreaterThan(5);
    assertThat(text(folder, 1)).isEqualTo(text(unbroken, 1));
    assertThat(text(folder, 2)).isEqualTo(text(unbroken, 2));
  }

  @Test
  void resumingAFinishedRunChangesNothing() throws IOException {
    quick().output(folder).run();
    String before = text(folder, 1);
    assertThat(resume(folder).run().isComplete()).isTrue();
    assertThat(text(folder, 1)).isEqualTo(before);
  }

  @Test
  void aCancelledExtensionRemembersItsGoal() {
    quick().chains(2).draws(50).output(folder).run();
    resume(folder).draws(80).threads(1).cancelWhen(() -> true).run();
    assertThat(resume(folder).run().draws().column("mu")).hasDimensions(2, 80);
  }

  @Test
  void oneSlightlyChangedDatumAmongThousandsIsRefused() throws IOException {
    double[] y = Hierarchy.data(5000);
    quick(new Hierarchy(y)).method(Method.TRANSPORT).warmup(10).draws(2).output(folder).run();
    String before = text(folder, 1);
    y[1234] += 1e-6;
    assertChanged(new Hierarchy(y));
    assertThat(text(folder, 1)).isEqualTo(before);
  }

  @Test
  void aChangedModelIsRefused() {
    quick().output(folder).run();
    double[] y = Hierarchy.data(3);
    assertChanged(Hierarchy.ofSize(4));
    assertChanged(new Hierarchy(y[1], y[0], y[2]));
    assertChanged(
        new Hierarchy(y) {
          @Override
          public List<String> columns() {
            return List.of("a", "b", "c", "mu");
          }
        });
    assertChanged(
        new Hierarchy(y) {
          @Override
          public void record(double[] x, double[] row) {
            super.record(x, row);
            row[3] *= 2;
          }
        });
  }

  @Test
  void otherRoundingIsNotTakenForAChange() {
    quick().draws(50).output(folder).run();
    var rounded =
        new Hierarchy(Hierarchy.data(3)) {
          @Override
          public double logDensity(double[] x, double[] gradient) {
            double value = super.logDensity(x, gradient);
            gradient[0] *= 1 + 1e-13;
            gradient[3] += 1e-13;
            return value * (1 - 1e-13);
          }
        };
    assertThat(Sampler.resume(rounded, folder).draws(60).logWarnings(false).run().isComplete())
        .isTrue();
  }

  @Test
  void changedSettingsAndFewerDrawsAreRefused() {
    quick().output(folder).run();
    assertThatIllegalArgumentException()
        .isThrownBy(resume(folder).seed(8)::run)
        .withMessageContaining("seed was changed");
    assertThatIllegalArgumentException()
        .isThrownBy(resume(folder).chains(3)::run)
        .withMessageContaining("chains was changed");
    assertThatIllegalArgumentException()
        .isThrownBy(resume(folder).draws(99)::run)
        .withMessageContaining("already has 100 draws");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> resume(unbroken))
        .withMessageContaining("holds no checkpoint");
  }

  private void assertChanged(Hierarchy model) {
    assertThatIllegalArgumentException()
        .isThrownBy(Sampler.resume(model, folder).draws(200)::run)
        .withMessageContaining("the model or its data have changed");
  }
}

package dev.curvet.cli.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.curvet.examples.Examples;
import dev.curvet.model.Data;
import dev.curvet.sparse.Pattern;
import dev.curvet.target.Evaluator;
import dev.curvet.target.GradientTarget;
import dev.curvet.target.Target;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DerivativeCheckTest {
  /** The hand-written log density −Σ exp(x[i]) − x[0] x[1], with one planted error in x[at]. */
  private record Planted(int size, String bug, int at) implements Target, Evaluator {
    @Override
    public List<String> coordinates() {
      return IntStream.rangeClosed(1, size).mapToObj(i -> "x." + i).toList();
    }

    @Override
    public int latentCount() {
      return size;
    }

    @Override
    public boolean hasGaussianLatents() {
      return bug.equals("claim");
    }

    @Override
    public Pattern hessianPattern() {
      int entries = bug.equals("pattern") ? size : size + 1;
      return Pattern.of(
          size,
          IntStream.range(0, entries).map(k -> k % size).toArray(),
          IntStream.range(0, entries).map(k -> k < size ? k : 1).toArray());
    }

    @Override
    public Evaluator newEvaluator() {
      return this;
    }

    @Override
    public double logDensity(double[] x, double[] gradient) {
      Arrays.setAll(gradient, i -> -term("gradient", x, i) - (i < 2 ? x[1 - i] : 0));
      return bug.equals("support")
          ? Double.NaN
          : -Arrays.stream(x).map(Math::exp).sum() - x[0] * x[1] + (bug.equals("noise") ? 1e20 : 0);
    }

    @Override
    public void negativeHessian(double[] x, double[] values) {
      Arrays.setAll(values, k -> k < size ? term("hessian", x, k) : 1);
    }

    @Override
    public void thirdAlong(double[] x, double[] v, double[] result) {
      Arrays.setAll(
          result, i -> term("along", x, i) * v[i] * v[i] + (bug.equals("adds") ? result[i] : 0));
    }

    @Override
    public void thirdAgainst(double[] x, double[] weights, double[] result) {
      Arrays.setAll(result, i -> term("against", x, i) * weights[i]);
    }

    private double term(String call, double[] x, int i) {
      return Math.exp(x[i]) * (call.equals(bug) && i == at ? 1.001 : 1);
    }
  }

  @Test
  void aRightTargetPasses() {
    assertThat(DerivativeCheck.of(new Planted(5, "none", 0)).passed()).isTrue();
  }

  @Test
  void aFalseClaimOfGaussianLatentsFails() {
    DerivativeCheck check = DerivativeCheck.of(new Planted(5, "claim", 0));
    assertThat(check.passed()).isFalse();
    assertThat(check.lines().getLast()).contains("WRONG: the Hessian at (x.1, x.1) went from");
  }

  @Test
  void aTargetWithNoHessianHasItsGradientChecked() {
    var model =
        new GradientTarget() {
          @Override
          public List<String> coordinates() {
            return List.of("x.1", "x.2");
          }

          @Override
          public Gradient newGradient() {
            return new Planted(2, "none", 0)::logDensity;
          }
        };
    DerivativeCheck check = DerivativeCheck.of(model);
    assertThat(check.passed()).isTrue();
    assertThat(check.lines()).singleElement().asString().contains("agrees");
    assertThat(Structure.describe(model).getLast()).contains("only the gradient");
  }

  @Test
  void anErrorOfATenthOfAPercentIsFoundAndNamed() {
    finds(new Planted(5, "gradient", 3), Derivative.GRADIENT, "at x.4:");
    finds(new Planted(5, "hessian", 3), Derivative.HESSIAN, "at (x.4, x.4):");
    finds(new Planted(5, "along", 3), Derivative.THIRD_ALONG, "at x.4:");
    finds(new Planted(5, "against", 3), Derivative.THIRD_AGAINST, "at x.4:");
  }

  @Test
  void aFaultInALargeTargetIsNarrowedToItsCoordinate() {
    finds(new Planted(1200, "along", 777), Derivative.THIRD_ALONG, "at x.778:");
  }

  @Test
  void anEntryThatThePatternLacksIsFound() {
    finds(new Planted(5, "pattern", 0), Derivative.HESSIAN, "the pattern lacks this entry");
  }

  @Test
  void anOutputThatIsAddedToIsFound() {
    finds(new Planted(5, "adds", 0), Derivative.THIRD_ALONG, "NaN");
  }

  @Test
  void aDensityLostInRoundingDoesNotPass() {
    DerivativeCheck check = DerivativeCheck.of(new Planted(5, "noise", 0));
    assertThat(check.passed()).isFalse();
    assertThat(check.lines().getFirst()).contains("NOT TESTED");
  }

  @Test
  void aTargetWithNoSupportIsBadInput() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DerivativeCheck.of(new Planted(5, "support", 0)))
        .withMessageContaining("start values");
  }

  @Test
  void bundledModelsPass() {
    Data data =
        Data.builder()
            .put("y", new double[] {0.09, 0.08, 0.085})
            .put("sigma1", 0.5)
            .put("d", 6)
            .build();
    for (String name : List.of("funnel-ar1", "cev", "sv", "garch", "gauss-mix")) {
      DerivativeCheck check = DerivativeCheck.of(Examples.model(name, data));
      assertThat(check.passed()).as("%s: %s", name, check.lines()).isTrue();
    }
  }

  private static void finds(Target target, Derivative derivative, String text) {
    DerivativeCheck check = DerivativeCheck.of(target);
    assertThat(check.passed()).isFalse();
    assertThat(check.fault(derivative).orElseThrow()).contains(text);
  }
}

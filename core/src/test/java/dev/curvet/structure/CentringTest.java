package dev.curvet.structure;

import static dev.curvet.model.Constraints.between;
import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poissonLog;
import static dev.curvet.model.Distributions.studentT;
import static dev.curvet.model.Functions.dot;
import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.max;
import static dev.curvet.model.Functions.oneMinus;
import static dev.curvet.model.Functions.sin;
import static dev.curvet.model.Functions.sqrt;
import static dev.curvet.model.Functions.square;
import static dev.curvet.model.Functions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.model.Distribution;
import dev.curvet.model.Model;
import dev.curvet.model.ModelBuilder;
import dev.curvet.model.Real;
import dev.curvet.model.Reals;
import dev.curvet.target.Target;
import dev.curvet.target.internal.SplitTarget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class CentringTest {
  private static final int N = 60;

  /** The parameters of a series: free, positive, and between −1 and 1. */
  private record Parameters(Real mu, Real sd, Real phi) {}

  private interface Step {
    Real next(Parameters p, Real last, Real beforeLast, Real z);
  }

  private static final Step WALK = (p, x, _, z) -> x.plus(p.sd.times(z));

  private static final List<Step> LINEAR =
      List.of(
          WALK,
          (_, x, _, z) -> x.minus(z.negate().times(0.3)),
          (p, x, _, z) -> z.div(p.sd).minus(x),
          (p, x, _, z) -> p.mu.plus(p.phi.times(x.minus(p.mu))).plus(p.sd.times(z)),
          (p, x, _, z) -> p.sd.times(z).plus(p.phi.times(x)).plus(p.mu),
          (p, x, _, z) -> p.phi.times(x).plus(sqrt(oneMinus(square(p.phi))).times(z)),
          (p, x, y, z) -> exp(p.mu).times(z).plus(p.phi.times(x)).minus(y.times(0.4)),
          (_, x, y, z) -> dot(new double[] {0.5, -0.2, 0.3}, Reals.of(x, z, y)));

  @Test
  void linearRecursionsBecomeSparseWithTheSameDensity() {
    for (Step step : LINEAR) {
      assertCentred(m -> series(m, step, normal(0, 1), _ -> true), 1);
    }
  }

  @Test
  void whateverIsCentredKeepsItsDensity() {
    int centred = 0;
    for (int seed = 0; seed < 60; seed++) {
      int form = seed;
      Step step = (p, x, y, z) -> randomStep(new Random(31L * form * form), p, x, y, z);
      Model model = Model.define(m -> series(m, step, normal(0, 1), t -> (t + form) % 7 > 0));
      SplitTarget view = SplitTarget.found(model);
      if (view.split().centred().length > 0) {
        assertSameDensity(model, view);
        centred++;
      }
    }
    assertThat(centred).isBetween(15, 55);
  }

  /** Joins the parts in any order, each through a few operations, which now and then bend. */
  private static Real randomStep(Random random, Parameters p, Real x, Real y, Real z) {
    var parts =
        new ArrayList<>(
            List.of(x.times(0.2), y.times(0.1), z, p.mu, z.times(p.phi))
                .subList(0, random.nextInt(3, 6)));
    Collections.shuffle(parts, random);
    Real total = Real.of(0);
    for (Real part : parts) {
      Real changed =
          switch (random.nextInt(12)) {
            case 0 -> sin(part);
            case 1, 2 -> part.times(p.phi);
            case 3, 4 -> part.times(p.sd);
            case 5, 6 -> part.div(p.sd.plus(1));
            case 7, 8 -> p.mu.minus(part);
            default -> part;
          };
      total = random.nextBoolean() ? total.plus(changed) : changed.minus(total);
    }
    return total;
  }

  @Test
  void statesWithNoObservationAreCentredToo() {
    assertCentred(m -> series(m, LINEAR.get(3), normal(0, 1), t -> t < 20 || t > 50), 1);
  }

  @Test
  void aSeriesMayRunBackwardsAndBeSummedTwice() {
    assertCentred(
        m -> {
          Reals z = innovations(m, "z");
          Real sd = m.parameter("sd", positive());
          Real slope = Real.of(0);
          Real level = m.parameter("level");
          for (int t = N - 1; t >= 0; t--) {
            slope = slope.plus(z.get(t));
            level = level.plus(slope);
            m.add(0.3, normal(sd.times(level), 100));
          }
        },
        1);
  }

  @Test
  void aTrendAndItsVolatilityAreBothCentred() {
    SplitTarget view =
        assertCentred(
            m -> {
              Reals z = innovations(m, "z");
              Reals u = innovations(m, "u");
              Real sd = m.parameter("sd", positive());
              Real h = Real.of(0);
              Real trend = Real.of(0);
              for (int t = 0; t < N; t++) {
                h = h.plus(sd.times(u.get(t)).times(0.1));
                trend = trend.plus(exp(h).times(z.get(t)));
                m.add(Math.sin(t), normal(trend, 1));
              }
            },
            2);
    assertThat(view.split().description())
        .contains("Innovations: z (60), u (60)", "Latents: z (60)", "Outer layer: u (60)");
  }

  /** Checkpoints hold these coordinates, so their meaning must stay. */
  @Test
  void aCoordinateIsTheStateOfItsOwnTime() {
    Model model = Model.define(m -> series(m, WALK, normal(0, 1), _ -> true));
    double[] x = new Random(1).doubles(model.dimension(), -1, 1).toArray();
    double[] centred = SplitTarget.found(model).fromModel(x);
    double state = 0;
    for (int t = 0; t < N - 1; t++) {
      state += Math.exp(x[model.coordinates().indexOf("sd")]) * x[t];
      assertThat(centred[t]).isCloseTo(state, within(1e-12));
    }
  }

  @Test
  void aScaleThatCanBeZeroIsNeverDividedBy() {
    List<UnaryOperator<Real>> scales =
        List.of(
            mu -> mu,
            mu -> square(mu),
            mu -> sqrt(square(mu)),
            mu -> max(mu, 0),
            mu -> oneMinus(sin(mu)),
            mu -> square(oneMinus(exp(mu))));
    for (UnaryOperator<Real> scale : scales) {
      Step step = (p, x, _, z) -> x.plus(scale.apply(p.mu).times(z));
      assertLeftAlone(m -> series(m, step, normal(0, 1), _ -> true));
    }
  }

  @Test
  void innovationsMayHaveAnyPrior() {
    assertCentred(m -> series(m, WALK, studentT(3, 0, 1), _ -> true), 1);
  }

  @Test
  void aRecursionThatBendsIsLeftAlone() {
    assertLeftAlone(m -> series(m, (_, x, _, z) -> sin(x).plus(z), normal(0, 1), _ -> true));
  }

  @Test
  void sumsAndContrastsAreNoRecursion() {
    assertLeftAlone(
        m -> {
          Reals z = innovations(m, "z");
          Real sd = m.parameter("sd", positive());
          Real total = Real.of(0);
          for (int t = 1; t < N; t++) {
            m.add(1, poissonLog(sd.times(z.get(t)).minus(sd.times(z.get(t - 1)))));
            total = total.plus(z.get(t));
          }
          m.add(total, normal(0, 1));
          m.add(sum(z), normal(0, 1));
        });
  }

  @Test
  void latentsThatAreAskedForStayAsWritten() {
    Model model = Model.define(m -> series(m, WALK, normal(0, 1), _ -> true));
    assertThat(SplitTarget.withLatents(model, List.of("z")).split().centred()).isEmpty();
  }

  @Test
  void startValuesOfTheParametersSurviveWithoutThoseOfTheInnovations() {
    Model model = Model.define(m -> series(m, WALK, normal(0, 1), _ -> true));
    SplitTarget view = SplitTarget.found(model);
    double[] start = view.start(Map.of("sd", 2.0));
    assertThat(start[view.coordinates().indexOf("sd")]).isCloseTo(Math.log(2), within(1e-15));
    assertThat(start[0]).isNaN();
  }

  private static Reals innovations(ModelBuilder m, String name) {
    Reals z = m.parameter(name, N);
    m.add(z, normal(0, 1));
    return z;
  }

  private static void series(ModelBuilder m, Step step, Distribution prior, IntPredicate seen) {
    Reals z = m.parameter("z", N);
    var p =
        new Parameters(
            m.parameter("mu"), m.parameter("sd", positive()), m.parameter("phi", between(-1, 1)));
    m.add(z, prior);
    m.add(Reals.of(p.mu, p.sd, p.phi), normal(0, 1));
    Real last = Real.of(0);
    Real beforeLast = last;
    for (int t = 0; t < N; t++) {
      Real state = step.next(p, last, beforeLast, z.get(t));
      beforeLast = last;
      last = state;
      if (seen.test(t)) {
        m.add(t % 3, poissonLog(state.times(0.1)));
      }
    }
    m.derived("last", last);
  }

  private static void assertLeftAlone(Consumer<ModelBuilder> definition) {
    assertThat(SplitTarget.found(Model.define(definition)).split().centred()).isEmpty();
  }

  private static SplitTarget assertCentred(Consumer<ModelBuilder> definition, int variables) {
    Model model = Model.define(definition);
    SplitTarget view = SplitTarget.found(model);
    assertThat(view.split().centred()).hasSize(variables);
    assertThat(view.hessianPattern().entryCount()).isLessThan(8 * model.dimension());
    assertSameDensity(model, view);
    return view;
  }

  /** Holds the view to the model, with a dense Jacobian from finite differences. */
  private static void assertSameDensity(Model model, SplitTarget view) {
    int n = model.dimension();
    double[] x = new Random(1).doubles(n, -1, 1).toArray();
    double[] z = view.fromModel(x);
    double[] back = new double[n];
    view.toModel(z, back);
    assertThat(back).containsExactly(x, within(1e-11));

    double[][] jacobian = new double[n][n];
    for (int j = 0; j < n; j++) {
      for (double step : new double[] {1e-5, -1e-5}) {
        double[] moved = z.clone();
        moved[j] += step;
        view.toModel(moved, back);
        for (int i = 0; i < n; i++) {
          jacobian[j][i] += back[i] / (2 * step);
        }
      }
    }
    double logJacobian = Math.log(Math.abs(CommonOps_DDRM.det(new DMatrixRMaj(jacobian))));
    assertThat(view.newEvaluator().logDensity(z, new double[n]))
        .isCloseTo(model.newEvaluator().logDensity(x, new double[n]) + logJacobian, within(1e-4));
    assertThat(row(view, z)).containsExactly(row(model, x), within(1e-10));
  }

  private static double[] row(Target target, double[] x) {
    double[] row = new double[target.columns().size()];
    target.newEvaluator().record(x, row);
    return row;
  }
}

package dev.curvet.structure;

import static dev.curvet.model.Constraints.between;
import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.bernoulliLogit;
import static dev.curvet.model.Distributions.beta;
import static dev.curvet.model.Distributions.binomial;
import static dev.curvet.model.Distributions.categoricalLogit;
import static dev.curvet.model.Distributions.gammaRate;
import static dev.curvet.model.Distributions.logNormal;
import static dev.curvet.model.Distributions.logistic;
import static dev.curvet.model.Distributions.mixture;
import static dev.curvet.model.Distributions.negativeBinomialLog;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poisson;
import static dev.curvet.model.Distributions.poissonLog;
import static dev.curvet.model.Distributions.studentT;
import static dev.curvet.model.Distributions.weibullScale;
import static dev.curvet.model.Fields.randomWalk;
import static dev.curvet.model.Functions.dot;
import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.invLogit;
import static dev.curvet.model.Functions.log;
import static dev.curvet.model.Functions.normalCdf;
import static dev.curvet.model.Functions.oneMinus;
import static dev.curvet.model.Functions.square;
import static dev.curvet.model.Functions.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.model.Distribution;
import dev.curvet.model.Model;
import dev.curvet.model.ModelBuilder;
import dev.curvet.model.Real;
import dev.curvet.model.RealMatrix;
import dev.curvet.model.Reals;
import dev.curvet.sparse.Backend;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.Target;
import dev.curvet.target.internal.CoordinateMap;
import dev.curvet.target.internal.LatentKind;
import dev.curvet.target.internal.SplitTarget;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SplitTest {
  private static final int N = 40;

  @Test
  void eachFamilyIsProvedOrNotAsItsShapeDeserves() {
    observed((e, s) -> normal(e, s), LatentKind.GAUSSIAN);
    observed((e, s) -> logNormal(e, s), LatentKind.GAUSSIAN);
    observed((e, s) -> normal(0, exp(e).times(s)), LatentKind.LOG_CONCAVE);
    observed((e, _) -> poissonLog(e), LatentKind.LOG_CONCAVE);
    observed((e, _) -> poisson(exp(e).times(2)), LatentKind.LOG_CONCAVE);
    observed((e, _) -> bernoulliLogit(e), LatentKind.LOG_CONCAVE);
    observed((e, _) -> binomial(3, normalCdf(e)), LatentKind.LOG_CONCAVE);
    observed((e, s) -> negativeBinomialLog(e, s), LatentKind.LOG_CONCAVE);
    observed((e, s) -> gammaRate(s, s.div(exp(e))), LatentKind.LOG_CONCAVE);
    observed((e, s) -> weibullScale(s, exp(e)), LatentKind.LOG_CONCAVE);
    observed((e, s) -> logistic(e, s), LatentKind.LOG_CONCAVE);
    observed((e, s) -> studentT(4, 0, exp(e).times(s)), LatentKind.LOG_CONCAVE);
    observed((e, s) -> categoricalLogit(Reals.of(0, e, e.times(s))), LatentKind.LOG_CONCAVE);
    observed((e, s) -> studentT(4, e, s), LatentKind.UNPROVED);
    observed((e, s) -> normal(square(e), s), LatentKind.UNPROVED);
    observed((e, s) -> mixture(0.5, normal(e, s), normal(0, 1)), LatentKind.UNPROVED);
    observed((e, _) -> poisson(e), LatentKind.UNPROVED);
  }

  @Test
  void handWrittenTermsAreJudgedByWhatTheyAre() {
    written((m, e) -> m.addLogDensity(e.minus(log(exp(e).plus(1)))), LatentKind.LOG_CONCAVE);
    written(
        (m, e) -> m.addLogDensity(log(invLogit(oneMinus(e)).minus(invLogit(Real.of(0).minus(e))))),
        LatentKind.LOG_CONCAVE);
    written((m, e) -> m.addLogDensity(log(exp(e).plus(1))), LatentKind.UNPROVED);
    written((m, e) -> m.require(e.lessThan(3)), LatentKind.UNPROVED);
    written((m, e) -> m.addLogDensity(where(e.lessThan(0), e, e.negate())), LatentKind.UNPROVED);
  }

  @Test
  void aJacobianMakesUpForAPriorThatIsNotConcave() {
    SplitTarget view =
        found(
            m -> {
              Reals p = m.parameter("p", N, between(0, 1));
              m.add(p, beta(m.parameter("a", positive()), m.parameter("b", positive())));
            });
    assertLatents(view, LatentKind.LOG_CONCAVE, "p");
  }

  @Test
  void aScaleStaysOutsideWhatItScalesWhateverIsMarked() {
    for (boolean marked : new boolean[] {false, true}) {
      SplitTarget view =
          found(
              m -> {
                Reals h = marked ? m.latent("h", N + 1) : m.parameter("h", N + 1);
                Reals x = marked ? m.latent("x", N) : m.parameter("x", N);
                m.add(h, randomWalk(m.parameter("s", positive())));
                for (int t = 0; t < N; t++) {
                  m.add(x.get(t), normal(0, exp(h.get(t))));
                  m.add(t % 3, poissonLog(x.get(t)));
                }
              });
      assertLatents(view, LatentKind.LOG_CONCAVE, "x");
      assertThat(view.split().blockSizes()).containsExactly(N + 1);
      assertThat(view.coordinates().get(N)).isEqualTo("h.1");
      assertThat(view.split().description()).contains("Not latent: h (41); they set the scale");
      assertThat(view.model().latentCount()).isEqualTo(marked ? 2 * N + 1 : 0);
    }
  }

  @Test
  void oneColumnOfANonCentredMatrixIsLatentAndTheOtherALayer() {
    SplitTarget view =
        found(
            m -> {
              RealMatrix z = m.parameter("z", N, 2);
              Reals sd = m.parameter("sd", 2, positive());
              m.add(z, normal(0, 1));
              for (int i = 0; i < 3 * N; i++) {
                Real mean = sd.get(0).times(z.get(i % N, 0));
                m.add(Math.sin(i), normal(mean, exp(sd.get(1).times(z.get(i % N, 1)))));
              }
            });
    assertThat(view.split().description())
        .contains("Latents: z[:, 1] (40); Gaussian", "Outer layer: z[:, 2] (40)");
  }

  @Test
  void aPlainRegressionHasNoLatentsAndADenseOneGetsALayer() {
    assertThat(found(m -> regression(m, 10, 1)).latentCount()).isZero();
    assertThat(found(m -> regression(m, 10, m.parameter("s", positive()))).latentCount())
        .isEqualTo(10);
    SplitTarget dense = found(m -> regression(m, 500, m.parameter("s", positive())));
    assertThat(dense.latentCount()).isZero();
    assertThat(dense.split().blockSizes()).containsExactly(500);
    assertThat(dense.split().description()).contains("cost too much");
  }

  @Test
  void moreVariablesThanAMaskHoldsAreStillSplit() {
    SplitTarget view =
        found(
            m -> {
              Real sd = m.parameter("sd", positive());
              for (int i = 0; i < 200; i++) {
                m.add(m.latent("x" + i), normal(0, sd));
              }
            });
    assertThat(view.latentCount()).isEqualTo(200);
  }

  @Test
  void aSoftSumKeepsTheFactorSparseAndTheDensityTheSame() {
    int side = 20;
    Model model =
        Model.define(
            m -> {
              Real sd = m.parameter("sd", positive());
              Reals x = m.parameter("x", side * side + 3);
              for (int i = side; i < side * side; i++) {
                m.add(x.get(i).minus(x.get(i - 1)), normal(0, sd));
                m.add(x.get(i).minus(x.get(i - side)), normal(0, sd));
              }
              double[] weights = new Random(1).doubles(x.length(), 0.5, 2).toArray();
              Real mean = dot(weights, x).div(x.length());
              m.observe("y", new int[x.length()], i -> poissonLog(x.get(i).minus(mean)));
              m.add(dot(weights, x), normal(1, 0.4));
            });
    SplitTarget view = SplitTarget.found(model);
    int n = view.latentCount();
    assertThat(Plan.of(view.hessianPattern(), n, new int[0], Backend.JAVA).factorEntries())
        .isLessThan(n * n / 10);

    CoordinateMap map = view.split().map();
    double[] x = new Random(2).doubles(n + 1, -1, 1).toArray();
    double[] z = new double[x.length];
    map.fromModel(x, z);
    double[][] own = evaluate(model, x);
    double[][] seen = evaluate(view, z);
    double[] mapped = new double[x.length];
    map.gradientToModel(seen[1], mapped);
    double logJacobian = -new Random(1).doubles(n, 0.5, 2).map(Math::log).sum();
    assertThat(seen[0][0]).isCloseTo(own[0][0] + logJacobian, within(1e-8));
    assertThat(mapped).containsExactly(own[1], within(1e-8));
    assertThat(seen[2]).containsExactly(own[2], within(1e-11));
    map.toModel(z, mapped);
    assertThat(mapped).containsExactly(x, within(1e-11));
  }

  @Test
  void aBoundedSeriesGetsRampsWhoseJacobianIsCounted() {
    Model model =
        Model.define(
            m -> {
              m.add(m.parameter("x", N, between(2, 5)), randomWalk(m.parameter("sd", positive())));
              m.add(m.parameter("p", N, between(0, 1)), beta(m.parameter("a", positive()), 2));
            });
    SplitTarget view = SplitTarget.found(model);
    CoordinateMap map = view.split().map();
    assertThat(map.ramps()).containsExactly(IntStream.range(0, N).toArray());
    double[] x = new Random(1).doubles(model.dimension(), -9, 9).toArray();
    x[N] = 0;
    double[] z = new double[x.length];
    map.fromModel(x, z);
    double[] ahead = new double[x.length];
    double[] behind = new double[x.length];
    map.toModel(Arrays.stream(z).map(v -> v + 1e-5).toArray(), ahead);
    map.toModel(Arrays.stream(z).map(v -> v - 1e-5).toArray(), behind);
    double logJacobian =
        IntStream.range(0, N).mapToDouble(i -> Math.log((ahead[i] - behind[i]) / 2e-5)).sum();
    double[][] own = evaluate(model, x);
    double[][] seen = evaluate(view, z);
    assertThat(seen[0][0]).isCloseTo(own[0][0] + logJacobian, within(1e-5));
    assertThat(seen[2]).containsExactly(own[2], within(1e-9));
  }

  @Test
  void aDesignWithSomeZerosDoesNotMakeItsCoefficientsLatent() {
    var random = new Random(1);
    SplitTarget view =
        found(
            m -> {
              Reals beta = m.parameter("beta", N);
              Real sigma = m.parameter("sigma", positive());
              m.add(beta, normal(0, 1));
              m.observe(
                  "y",
                  new double[100],
                  _ -> {
                    Real mean = beta.get(0);
                    for (int j = 1; j < N; j++) {
                      mean = random.nextInt(4) == 0 ? mean : mean.plus(beta.get(j).times(j));
                    }
                    return normal(mean, sigma);
                  });
            });
    assertThat(view.latentCount()).isZero();
  }

  @Test
  void anUnknownLatentIsRefusedWithTheNamesThatThereAre() {
    Model model = Model.define(m -> regression(m, 3, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SplitTarget.withLatents(model, List.of("bet")))
        .withMessageContainingAll("'bet'", "beta, sigma");
  }

  private static double[][] evaluate(Target target, double[] x) {
    double[] gradient = new double[x.length];
    double[] row = new double[target.columns().size()];
    target.newEvaluator().record(x, row);
    return new double[][] {{target.newEvaluator().logDensity(x, gradient)}, gradient, row};
  }

  private static void regression(ModelBuilder m, int size, Number sd) {
    var random = new Random(1);
    Reals beta = m.parameter("beta", size);
    Real sigma = m.parameter("sigma", positive());
    m.add(beta, normal(0, sd));
    m.observe("y", new double[30], _ -> normal(dot(random.doubles(size).toArray(), beta), sigma));
  }

  private static void observed(BiFunction<Real, Real, Distribution> family, LatentKind kind) {
    SplitTarget view =
        found(
            m -> {
              Real s = m.parameter("s", positive());
              effects(m).forEach(e -> m.add(1, family.apply(e, s)));
              m.add(s, normal(0, 1));
            });
    assertLatents(view, kind, "e");
  }

  private static void written(BiConsumer<ModelBuilder, Real> term, LatentKind kind) {
    assertLatents(found(m -> effects(m).forEach(e -> term.accept(m, e))), kind, "e");
  }

  private static Reals effects(ModelBuilder m) {
    Reals e = m.parameter("e", N);
    m.add(e, normal(m.parameter("mu"), m.parameter("tau", positive())));
    return e;
  }

  private static SplitTarget found(Consumer<ModelBuilder> definition) {
    return SplitTarget.found(Model.define(definition));
  }

  private static void assertLatents(SplitTarget view, LatentKind kind, String name) {
    assertThat(view.kind()).isEqualTo(kind);
    assertThat(view.coordinates().subList(0, view.latentCount()))
        .hasSize(N)
        .allMatch(coordinate -> coordinate.startsWith(name + "."));
  }
}
